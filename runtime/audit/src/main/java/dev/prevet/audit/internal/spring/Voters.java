package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.print.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.expression.Expression;

/** Reads what an {@code AccessDecisionManager} makes of a list of attributes, for methods and for URLs alike. */
public final class Voters {
    private static final Map<String, String> STATES =
            Map.of("IS_AUTHENTICATED_FULLY", "fullyAuthenticated", "IS_AUTHENTICATED_REMEMBERED", "authenticated");

    private final Logic logic;
    private final Names names;
    private final CallerTests tests;
    private final Expressions expressions;

    public Voters(Logic logic, Names names, CallerTests tests, Expressions expressions) {
        this.logic = logic;
        this.names = names;
        this.tests = tests;
        this.expressions = expressions;
    }

    /** The interceptor demands an {@code Authentication} before it asks anyone. */
    public Access read(Object interceptor, Collection<?> attributes, Object secured, List<String> parameters) {
        if (attributes.isEmpty()) {
            return logic.constant(!(Boolean) SpringField.REJECT_PUBLIC_INVOCATIONS.get(interceptor));
        }
        Object manager = SpringField.ACCESS_DECISION_MANAGER.get(interceptor);
        String kind = Reflect.stockName(manager);
        // A consensus cannot be counted with a voter that may abstain unseen.
        if (!kind.matches("(Affirmative|Unanimous)Based")
                && !(kind.equals("ConsensusBased")
                        && SpringField.DECISION_VOTERS.list(manager).stream().allMatch(Voters::isKnown))) {
            return logic.personal(logic.unknown(describe(attributes) + " by " + names.of(manager)));
        }
        List<Collection<?>> ballots = kind.equals("UnanimousBased")
                ? attributes.stream()
                        .<Collection<?>>map(attribute -> List.of(attribute))
                        .toList()
                : List.of(attributes);
        List<Formula> votes = new ArrayList<>();
        for (Object voter : SpringField.DECISION_VOTERS.list(manager)) {
            for (Collection<?> ballot : ballots) {
                Formula grants = voteOf(voter, ballot, secured, parameters);
                if (grants != null) {
                    votes.add(grants);
                }
            }
        }
        if (votes.isEmpty()) {
            return logic.personal(
                    logic.factory.constant((Boolean) SpringField.ALLOW_IF_ALL_ABSTAIN_DECISIONS.get(manager)));
        }
        return logic.personal(
                switch (kind) {
                    case "AffirmativeBased" -> logic.factory.or(votes);
                    case "UnanimousBased" -> logic.factory.and(votes);
                    default ->
                        atLeast(
                                (Boolean) SpringField.ALLOW_IF_EQUAL_GRANTED_DENIED_DECISIONS.get(manager)
                                        ? (votes.size() + 1) / 2
                                        : votes.size() / 2 + 1,
                                votes);
                });
    }

    private Formula atLeast(int count, List<Formula> votes) {
        if (count == 0 || count > votes.size()) {
            return logic.factory.constant(count == 0);
        }
        List<Formula> others = votes.subList(1, votes.size());
        return logic.factory.or(logic.factory.and(votes.get(0), atLeast(count - 1, others)), atLeast(count, others));
    }

    private static boolean isKnown(Object voter) {
        return Reflect.stockName(voter)
                .matches(
                        "(Role|RoleHierarchy|Authenticated|Jsr250|WebExpression|PreInvocationAuthorizationAdvice)Voter");
    }

    /** When the voter grants, or null if it abstains. */
    private @Nullable Formula voteOf(Object voter, Collection<?> attributes, Object secured, List<String> parameters) {
        String name = Reflect.stockName(voter);
        if (!isKnown(voter)) {
            return logic.unknown(describe(attributes) + " by " + names.of(voter));
        }
        List<?> own = attributes.stream()
                .filter(attribute -> (Boolean) SpringMethod.SUPPORTS.result(voter, attribute))
                .toList();
        if (own.isEmpty()) {
            return null;
        }
        List<String> texts = own.stream().map(Voters::textOf).toList();
        return switch (name) {
            case "RoleVoter", "RoleHierarchyVoter" -> tests.anyOf(texts, SpringField.ROLE_HIERARCHY.optional(voter));
            case "AuthenticatedVoter" ->
                logic.factory.or(texts.stream()
                        .map(text -> STATES.containsKey(text)
                                ? tests.state(STATES.get(text), SpringField.AUTHENTICATION_TRUST_RESOLVER.get(voter))
                                : logic.factory.verum())
                        .toList());
            case "Jsr250Voter" ->
                texts.get(0).matches(".*\\.annotation\\.security\\.(Permit|Deny)All")
                        ? logic.factory.constant(texts.get(0).endsWith("PermitAll"))
                        : tests.anyOf(texts, null);
            case "WebExpressionVoter" ->
                expressions
                        .read(texts.get(0), SpringField.EXPRESSION_HANDLER.get(voter), secured, parameters)
                        .grants();
            default ->
                byAdvice(
                        SpringField.PRE_ADVICE.get(voter),
                        own.get(0),
                        SpringField.AUTHORIZE_EXPRESSION,
                        secured,
                        parameters);
        };
    }

    /** One expression of an attribute, as an advice before or after the call evaluates it. */
    public Formula byAdvice(
            Object advice, Object attribute, SpringField field, Object secured, List<String> parameters) {
        if (!Reflect.stockName(advice).startsWith("ExpressionBased")
                || Reflect.stockName(attribute).isEmpty()) {
            return logic.unknown(textOf(attribute) + " by " + names.of(advice));
        }
        return field.nullable(attribute) instanceof Expression expression
                ? expressions
                        .read(
                                expression.getExpressionString(),
                                SpringField.EXPRESSION_HANDLER.get(advice),
                                secured,
                                parameters)
                        .grants()
                : logic.factory.verum();
    }

    public static String describe(Collection<?> attributes) {
        return attributes.stream().map(Voters::textOf).collect(Collectors.joining(", "));
    }

    private static String textOf(Object attribute) {
        if (SpringField.AUTHORIZE_EXPRESSION.optional(attribute) instanceof Expression expression) {
            return expression.getExpressionString();
        }
        return Objects.toString(
                SpringMethod.GET_ATTRIBUTE.call(attribute), attribute.getClass().getSimpleName());
    }
}
