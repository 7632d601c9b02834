package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.tree.Traces;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import org.springframework.expression.spel.SpelNode;
import org.springframework.util.StringUtils;

/** Decides what to say, if anything, of a member that a declared type does not have. */
final class UnknownMembers {
    private final Model model;
    private final Scope scope;
    private final Assignments assignments;
    private final ExpressionProblems problems;
    private final PublicMembers members;
    private final SourceTypes sources;
    private final Traces traces;
    private final Setup setup;
    private final Beans beans;

    UnknownMembers(
            ExpressionContext context,
            PublicMembers members,
            SourceTypes sources,
            Traces traces,
            Setup setup,
            Beans beans) {
        this.model = context.model();
        this.scope = context.scope();
        this.assignments = context.assignments();
        this.problems = context.problems();
        this.members = members;
        this.sources = sources;
        this.traces = traces;
        this.setup = setup;
        this.beans = beans;
    }

    Use about(Node target, MemberAccessTyper.Receiver receiver, SpelNode node, String name, boolean property) {
        return new Use(target, receiver, node, name, property);
    }

    /** One use of a property or method. */
    final class Use {
        private final Node target;
        private final MemberAccessTyper.Receiver receiver;
        private final SpelNode node;
        private final String name;
        private final boolean property;

        private Use(Node target, MemberAccessTyper.Receiver receiver, SpelNode node, String name, boolean property) {
            this.target = target;
            this.receiver = receiver;
            this.node = node;
            this.name = name;
            this.property = property;
        }

        void report() {
            if (hasRivals(List.of()) || isAssignedTo()) {
                return;
            }
            if (target instanceof Node.Root) {
                problems.report(node, onRoot().slipIf(isSlip()).probableIf(mayHaveUnseenRoot()));
            } else if (receiver.openness() != Openness.OPEN) {
                problems.report(node, onClosedType().slipIf(isSlip()).probableIf(mayHaveMore()));
            } else if (!Model.isExactly(receiver.type(), Object.class)) {
                String known = Suggestions.nearMiss(name, knownNames(receiver.element()));
                if (known != null) {
                    problems.report(
                            node,
                            Check.MISSPELLED_MEMBER
                                    .with(receiver.element().getSimpleName(), name)
                                    .hint("Did you mean " + known + "?"));
                }
            }
        }

        void reportMismatch(Problem problem, List<ExecutableElement> known) {
            if (receiver.openness() != Openness.OPEN && !hasRivals(known)) {
                problems.report(
                        node,
                        problem.probableIf(
                                target instanceof Node.Root
                                        ? mayHaveUnseenRoot()
                                        : receiver.openness() == Openness.LOOSE));
            }
        }

        /** Whether a subclass in the compilation, or {@code Class} for {@code T(..)}, has a further member of the name. */
        boolean hasRivals(List<ExecutableElement> known) {
            List<TypeElement> others = receiver.statics()
                    ? List.of(Objects.requireNonNull(model.find("java.lang.Class")))
                    : target instanceof Node.Root ? List.of() : sources.subtypesOf(receiver.element());
            return isInAnonymousSubclass()
                    || others.stream()
                            .anyMatch(other -> property
                                    ? members.property(other, name, false) != null
                                    : members.methods(other, name).size() > (receiver.statics() ? 0 : known.size()));
        }

        private boolean isInAnonymousSubclass() {
            List<String> spellings = property ? PublicMembers.getterNames(name) : List.of(name);
            return !receiver.statics()
                    && !(target instanceof Node.Root)
                    && traces.subclassed.entrySet().stream()
                            .filter(subclass -> !Collections.disjoint(subclass.getValue(), spellings))
                            .map(subclass -> model.find(subclass.getKey()))
                            .anyMatch(extended -> extended != null
                                    && model.hierarchy(extended).contains(receiver.element()));
        }

        /** A map's keys are no members, so a key that is near the name of one is no slip. */
        private boolean isSlip() {
            boolean keyed = property && model.isA(receiver.type(), Map.class);
            return !keyed
                    && Suggestions.isSlip(
                            name, target instanceof Node.Root ? rootNames() : knownNames(receiver.element()));
        }

        private Set<String> rootNames() {
            Set<String> known = new HashSet<>(knownNames(receiver.element()));
            setup.customization().roots(scope.isUrlRule()).forEach(root -> known.addAll(knownNames(root)));
            return known;
        }

        /** A setter alone makes a property writable. */
        private boolean isAssignedTo() {
            return property
                    && assignments.any()
                    && !members.methods(receiver.element(), "set" + StringUtils.capitalize(name))
                            .isEmpty();
        }

        private boolean mayHaveUnseenRoot() {
            return scope.isUrlRule()
                    ? setup.customization().hasWebHandler()
                            && setup.customization().roots(true).isEmpty()
                    : setup.customization().hasHandler()
                            && setup.customization().roots(false).isEmpty();
        }

        /** A handler can add an accessor that reads a map's keys as properties. */
        private boolean mayHaveMore() {
            return receiver.openness() == Openness.LOOSE
                    || (model.isA(receiver.type(), Map.class)
                            && setup.customization().hasHandler());
        }

        private Problem onClosedType() {
            TypeElement type = receiver.element();
            Name display = type.getSimpleName();
            Element hidden = members.hidden(type, name, property);
            if (hidden != null) {
                return Message.NOT_PUBLIC
                        .with(display, Model.display(hidden))
                        .hint(hidden.getKind().isField() ? "Add a public getter." : "Make it public.");
            }
            if (receiver.statics() && has(type, property)) {
                return Message.NOT_STATIC.with(display, name);
            }
            if (property && receiver.statics() && (type.getKind() == ElementKind.ENUM || isUpperCase(name))) {
                return Check.UNKNOWN_CONSTANT
                        .with(display, name)
                        .hint(Suggestions.didYouMean(name, knownNames(type), "", ""));
            }
            String hint = Suggestions.didYouMean(name, knownNames(type), "", "");
            if (has(type, !property)) {
                hint = property
                        ? "It is a method; give it its arguments."
                        : "It is a property; leave the brackets out.";
            } else if (property && model.isA(receiver.type(), Map.class)) {
                hint = "Read a map's entry with ['" + name + "'].";
            }
            return (property ? Message.NO_PROPERTY.with(display, name) : Check.UNKNOWN_METHOD.with(display, name))
                    .hint(hint);
        }

        private Problem onRoot() {
            String hint = Suggestions.didYouMean(name, rootNames(), "", "");
            SecuredMethod method = scope.method();
            if (method != null && name.equals("hasIpAddress")) {
                hint = "hasIpAddress exists only in URL rules.";
            } else if (name.matches("has(Any|All)?Scopes?")) {
                hint = ReferenceTyper.SCOPE_HINT;
            } else if (property && method != null && method.names().positionOf(name) >= 0) {
                hint = "Did you mean the parameter #" + name + "?";
            } else if (property && beans.find(name) != null) {
                hint = "Did you mean the bean @" + name + "?";
            } else if (property && isUpperCase(name)) {
                hint = "If it is a role, quote it: '" + name + "'.";
            } else if (hint == null) {
                hint = "If the application's own root has it, name that class with -Aprevet.root.";
            }
            return (property ? Message.NO_ROOT_PROPERTY.with(name) : Check.UNKNOWN_FUNCTION.with(name)).hint(hint);
        }

        private boolean has(TypeElement type, boolean asProperty) {
            return asProperty
                    ? members.property(type, name, false) != null
                    : !members.methods(type, name).isEmpty();
        }

        private Set<String> knownNames(TypeElement type) {
            return property ? members.propertyNames(type) : members.methodNames(type);
        }
    }

    private static boolean isUpperCase(String name) {
        return name.matches("\\p{Lu}[\\p{Lu}\\d_]*");
    }
}
