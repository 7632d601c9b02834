package dev.prevet.processor.check;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.tree.Traces;
import dev.prevet.processor.type.TypeChecker;
import dev.prevet.processor.type.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds what a filter is applied to, and checks that Spring can filter it. */
public final class FilterCheck {
    private final SourceTypes sources;
    private final Traces traces;
    private final Setup setup;
    private final Model model;
    private final TypeChecker typeChecker;

    public FilterCheck(Model model, SourceTypes sources, Traces traces, Setup setup, TypeChecker typeChecker) {
        this.sources = sources;
        this.traces = traces;
        this.setup = setup;
        this.model = model;
        this.typeChecker = typeChecker;
    }

    /** Gives the type of {@code filterObject}. */
    Value check(SecuredMethod method, RuleKind kind, String target, List<Problem> problems) {
        TypeMirror filtered =
                kind == RuleKind.POST_FILTER ? method.type().getReturnType() : target(method, target, problems);
        if (filtered == null) {
            return Value.UNKNOWN;
        }
        String display = Model.display(method.method());
        TypeMirror type = model.upperBound(filtered);
        boolean pre = kind == RuleKind.PRE_FILTER;
        boolean customHandler = setup.customization().hasHandler();
        if (model.isA(type, Spring.PUBLISHER) && (setup.isReactive() || !setup.isStackKnown())) {
            return Value.of(model.typeArgument(type, Spring.PUBLISHER, 0));
        }
        if (pre && model.isA(type, Stream.class)) {
            problems.add(Message.FILTERED_STREAM
                    .with(display)
                    .hint("Take a Collection.")
                    .probableIf(customHandler));
        } else if (pre && target.isEmpty() && model.isA(type, Map.class) && setup.uses(Stack.VOTER_CHAIN)) {
            problems.add(Message.MAP_NEEDS_TARGET.with(display).probableIf(setup.uses(Stack.MANAGER_STACK)));
        } else if (!isFilterable(type, pre)) {
            problems.add(Message.UNFILTERABLE
                    .with(
                            "@" + kind.annotation(),
                            (pre ? "the parameter type " : "the return type ") + Model.display(type),
                            display)
                    .hint(
                            pre
                                    ? "It filters a Collection or a Map."
                                    : "It filters a Collection, an array of objects, a Map or a Stream.")
                    .probableIf(DecisionCheck.mayImplementMore(Value.of(filtered), model, sources, traces, setup))
                    .probableIf(customHandler
                            && type.getKind() != TypeKind.VOID
                            && !(pre && type.getKind() == TypeKind.ARRAY)));
            return Value.UNKNOWN;
        }
        return typeChecker.elementOf(type);
    }

    private boolean isFilterable(TypeMirror type, boolean pre) {
        if (type.getKind() == TypeKind.ARRAY) {
            return !pre && !((ArrayType) type).getComponentType().getKind().isPrimitive();
        }
        TypeElement element = Model.elementOf(type);
        if (element == null) {
            return type.getKind() == TypeKind.INTERSECTION || type.getKind() == TypeKind.ERROR;
        }
        return isContainer(element)
                || model.isErasedSubtype(model.typeOf(ArrayList.class), type)
                || sources.subtypesOf(element).stream().anyMatch(this::isContainer);
    }

    private boolean isContainer(TypeElement type) {
        return Stream.of(Collection.class, Map.class, Stream.class)
                .anyMatch(container -> model.isA(type.asType(), container));
    }

    private @Nullable TypeMirror target(SecuredMethod method, String name, List<Problem> problems) {
        List<? extends TypeMirror> parameters = method.type().getParameterTypes();
        String display = Model.display(method.method());
        if (name.isEmpty()) {
            if (parameters.size() == 1) {
                return parameters.get(0);
            }
            problems.add(
                    parameters.isEmpty()
                            ? Message.NOTHING_TO_FILTER.with(display)
                            : Message.AMBIGUOUS_TARGET.with(display));
            return null;
        }
        int position = method.names().positionOf(name);
        if (position < 0 && method.names().known()) {
            problems.add(Message.UNKNOWN_TARGET
                    .with(name, display)
                    .hint(Suggestions.didYouMean(name, method.names().visible(), "'", "'"))
                    .probableIf(Model.has(method.method(), Modifier.ABSTRACT)
                            && !sources.subtypesOf(Model.ownerOf(method.method()))
                                    .isEmpty()));
        }
        return position < 0 ? null : parameters.get(position);
    }
}
