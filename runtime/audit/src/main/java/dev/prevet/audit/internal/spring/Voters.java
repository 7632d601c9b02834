package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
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
    private final OpaqueNames names;
    private final CallerTests tests;
    private final Expressions expressions;

    public Voters(Logic logic, OpaqueNames names, CallerTests tests, Expressions expressions) {
        this.logic = logic;
        this.names = names;
        this.tests = tests;
        this.expressions = expressions;
    }

    /** The interceptor demands an {@code Authentication} before it asks anyone. */
    public Access read(Object interceptor, Collection<?> attributes, Object secured, List<String> parameters) {
        if (attributes.isEmpty()) {
            return logic.constant(!(Boolean) Reflect.get(interceptor, "rejectPublicInvocations"));
        }
        Object manager = Reflect.get(interceptor, "accessDecisionManager");
        String kind = Reflect.stockName(manager);
        // A consensus cannot be counted with a voter that may abstain unseen.
        if (!kind.matches("(Affirmative|Unanimous)Based")
                && !(kind.equals("ConsensusBased")
                        && Reflect.list(manager, "decisionVoters").stream().allMatch(Voters::isKnown))) {
            return logic.personal(logic.unknown(describe(attributes) + " by " + names.of(manager)));
        }
        List<Collection<?>> ballots = kind.equals("UnanimousBased")
                ? attributes.stream()
                        .<Collection<?>>map(attribute -> List.of(attribute))
                        .toList()
                : List.of(attributes);
        List<Formula> votes = new ArrayList<>();
        for (Object voter : Reflect.list(manager, "decisionVoters")) {
            for (Collection<?> ballot : ballots) {
                Formula grants = voteOf(voter, ballot, secured, parameters);
                if (grants != null) {
                    votes.add(grants);
                }
            }
        }
        if (votes.isEmpty()) {
            return logic.personal(logic.factory.constant((Boolean) Reflect.get(manager, "allowIfAllAbstainDecisions")));
        }
        return logic.personal(
                switch (kind) {
                    case "AffirmativeBased" -> logic.factory.or(votes);
                    case "UnanimousBased" -> logic.factory.and(votes);
                    default ->
                        atLeast(
                                (Boolean) Reflect.get(manager, "allowIfEqualGrantedDeniedDecisions")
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
                .filter(attribute -> (Boolean) Reflect.result(voter, "supports", attribute))
                .toList();
        if (own.isEmpty()) {
            return null;
        }
        List<String> texts = own.stream().map(Voters::textOf).toList();
        return switch (name) {
            case "RoleVoter", "RoleHierarchyVoter" -> tests.anyOf(texts, Reflect.optional(voter, "roleHierarchy"));
            case "AuthenticatedVoter" ->
                logic.factory.or(texts.stream()
                        .map(text -> STATES.containsKey(text)
                                ? tests.state(STATES.get(text), Reflect.get(voter, "authenticationTrustResolver"))
                                : logic.factory.verum())
                        .toList());
            case "Jsr250Voter" ->
                texts.get(0).matches(".*\\.annotation\\.security\\.(Permit|Deny)All")
                        ? logic.factory.constant(texts.get(0).endsWith("PermitAll"))
                        : tests.anyOf(texts, null);
            case "WebExpressionVoter" ->
                expressions
                        .read(texts.get(0), Reflect.get(voter, "expressionHandler"), secured, parameters)
                        .grants();
            default ->
                byAdvice(Reflect.get(voter, "preAdvice"), own.get(0), "authorizeExpression", secured, parameters);
        };
    }

    /** One expression of an attribute, as an advice before or after the call evaluates it. */
    public Formula byAdvice(Object advice, Object attribute, String field, Object secured, List<String> parameters) {
        if (!Reflect.stockName(advice).startsWith("ExpressionBased")
                || Reflect.stockName(attribute).isEmpty()) {
            return logic.unknown(textOf(attribute) + " by " + names.of(advice));
        }
        return Reflect.nullable(attribute, field) instanceof Expression expression
                ? expressions
                        .read(
                                expression.getExpressionString(),
                                Reflect.get(advice, "expressionHandler"),
                                secured,
                                parameters)
                        .grants()
                : logic.factory.verum();
    }

    public static String describe(Collection<?> attributes) {
        return attributes.stream().map(Voters::textOf).collect(Collectors.joining(", "));
    }

    private static String textOf(Object attribute) {
        if (Reflect.optional(attribute, "authorizeExpression") instanceof Expression expression) {
            return expression.getExpressionString();
        }
        return Objects.toString(
                Reflect.call(attribute, "getAttribute"), attribute.getClass().getSimpleName());
    }
}
