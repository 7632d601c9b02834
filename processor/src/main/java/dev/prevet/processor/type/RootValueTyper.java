package dev.prevet.processor.type;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.Customization;
import dev.prevet.processor.read.OptionTypes;
import dev.prevet.processor.read.Options;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;

/** Gives the root's untyped getters the types that the secured method and the options tell. */
final class RootValueTyper {
    private final Model model;
    private final Scope scope;
    private final SpelNode tree;
    private final ExpressionProblems problems;
    private final Setup setup;
    private final OptionTypes optionTypes;

    RootValueTyper(ExpressionContext context, Setup setup, OptionTypes optionTypes) {
        this.model = context.model();
        this.scope = context.scope();
        this.tree = context.tree();
        this.problems = context.problems();
        this.setup = setup;
        this.optionTypes = optionTypes;
    }

    /** Null for a member whose declared type is all there is to know. */
    @Nullable
    Value of(Element member, Node target, SpelNode node) {
        boolean root = target instanceof Node.Root;
        String name = Model.name(member);
        if (name.equals("getPrincipal")
                && member instanceof ExecutableElement getter
                && Model.isExactly(getter.getReturnType(), Object.class)
                && (root || model.isA(target.value().type(), Spring.AUTHENTICATION))) {
            return declared(Options.PRINCIPAL);
        }
        SecuredType type = scope.type();
        if (!root) {
            return null;
        }
        return switch (name) {
            case "getAuthentication" -> declared(Options.AUTHENTICATION);
            case "getReturnObject" -> returnObject(node);
            case "getFilterObject" -> filterObject(node);
            case "getThis" -> type == null ? null : self(type.element());
            default -> null;
        };
    }

    /** A root of the application's may answer with anything, and often answers with itself. */
    private Value self(TypeElement type) {
        Customization own = setup.customization();
        Value value = Value.nonNull(type.asType());
        return own.roots(false).isEmpty() && !own.hasHandler() ? value : value.as(Openness.OPEN);
    }

    private @Nullable Value declared(String option) {
        TypeMirror type = optionTypes.namedBy(option);
        return type == null ? null : Value.of(type).as(Openness.CLOSED);
    }

    private Value returnObject(SpelNode node) {
        SecuredMethod method = scope.method();
        RuleKind kind = scope.kind();
        if (method == null || kind == null) {
            return Value.UNKNOWN;
        }
        TypeMirror returned = method.type().getReturnType();
        if (kind != RuleKind.POST_AUTHORIZE) {
            String hint = kind.isFilter() ? "Did you mean filterObject?" : "Only @PostAuthorize has it.";
            problems.report(
                    node,
                    Message.NO_RETURN_OBJECT.with("in @" + kind.annotation()).hint(hint));
            return Value.UNKNOWN;
        }
        if (returned.getKind() == TypeKind.VOID) {
            Rule rule = Objects.requireNonNull(scope.rule());
            // A rule for several methods may allow for those that return nothing.
            if (!(rule.isClassLevel() || rule.isMeta())
                    || NullVariable.in(tree, "returnObject") != NullVariable.TESTED) {
                problems.report(
                        node, Message.NO_RETURN_OBJECT.with("for the void method " + Model.display(method.method())));
            }
            return Value.UNKNOWN;
        }
        // Reactive method security sets what the publisher emits.
        if (model.isA(returned, Spring.PUBLISHER)) {
            return setup.isReactive() ? Value.of(model.typeArgument(returned, Spring.PUBLISHER, 0)) : Value.UNKNOWN;
        }
        return Value.of(returned, method.method());
    }

    private Value filterObject(SpelNode node) {
        RuleKind kind = scope.kind();
        SecuredMethod method = scope.method();
        // The voter chain's root keeps the last element of the filter before the rule.
        RuleKind filter = kind == RuleKind.PRE_AUTHORIZE ? RuleKind.PRE_FILTER : RuleKind.POST_FILTER;
        boolean kept =
                method != null && method.on(Stack.VOTER_CHAIN).rules().stream().anyMatch(rule -> rule.kind() == filter);
        if (kind != null && !kind.isFilter() && !(kept && setup.uses(Stack.VOTER_CHAIN))) {
            String hint = kind == RuleKind.POST_AUTHORIZE
                    ? "Did you mean returnObject?"
                    : "Only @PreFilter and @PostFilter have it.";
            problems.report(
                    node,
                    Message.NO_FILTER_OBJECT.with("in @" + kind.annotation()).hint(hint));
        }
        return scope.filterObject();
    }
}
