package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Witness;
import dev.prevet.audit.internal.print.Names;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.BooleanLiteral;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.OpAnd;
import org.springframework.expression.spel.ast.OpEQ;
import org.springframework.expression.spel.ast.OpNE;
import org.springframework.expression.spel.ast.OpOr;
import org.springframework.expression.spel.ast.OperatorNot;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.Ternary;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.security.core.Authentication;
import org.springframework.util.StringUtils;

/** Reads an expression against the root that its handler really builds, which knows the prefix and the hierarchy. */
public final class Expressions {
    private static final SpelExpressionParser PARSER = new SpelExpressionParser();
    private static final Pattern STATE =
            Pattern.compile("(?:is(?=\\p{Lu}))?([aA]nonymous|[rR]ememberMe|[aA]uthenticated|[fF]ullyAuthenticated)");
    private static final Pattern NAMES = Pattern.compile("has(Any|All)?(Roles?|Authority|Authorities)");
    private static final Pattern ASKS_FOR_NAMES = Pattern.compile("(?<![\\w.])(#root\\.)?" + NAMES + "\\(");

    private final Logic logic;
    private final Names names;
    private final CallerTests tests;
    private final Managers managers;

    /** Null where only what format 1 knew is read. */
    private final @Nullable Checkers checkers;

    private final IdentityHashMap<Object, EvaluationContext> stockContexts = new IdentityHashMap<>();

    Expressions(Logic logic, Names names, CallerTests tests, Managers managers, @Nullable Checkers checkers) {
        this.checkers = checkers;
        this.logic = logic;
        this.names = names;
        this.tests = tests;
        this.managers = managers;
    }

    /** The secured object is what the handler takes. The parameters give each {@code #name} its position. */
    public Access read(String text, Object wrappedHandler, Object secured, List<String> parameters) {
        Object handler = Reflect.unwrap(wrappedHandler);
        EvaluationContext context = Reflect.stockName(handler).isEmpty()
                ? contextOf(handler, secured)
                : stockContexts.computeIfAbsent(handler, unused -> contextOf(handler, secured));
        Object root = Objects.requireNonNull(context.getRootObject().getValue());
        if (checkers != null) {
            checkers.noteHandler(handler);
        }
        if (!Reflect.extendsStock(root, "SecurityExpressionRoot")
                || SpringMethod.GET_EXPRESSION_PARSER.result(handler).getClass() != SpelExpressionParser.class) {
            return logic.unread(text + " by " + names.of(handler));
        }
        Access access = read(
                PARSER.parseRaw(text).getAST(),
                root,
                secured,
                new ExpressionText(parameters, context, checkers == null ? null : checkers.secrets()));
        return logic.rename(
                access,
                name -> ASKS_FOR_NAMES.matcher(name).find()
                        ? name + (checkers == null ? settingsOf(root) : decidersOf(root))
                        : name,
                UnaryOperator.identity());
    }

    /** What applies to a role that is no constant: the prefix, the hierarchy, and what a factory demands besides. */
    private String decidersOf(Object root) {
        Object factory = SpringField.AUTHORIZATION_MANAGER_FACTORY.optional(root);
        if (factory != null && !Reflect.stockName(factory).equals("DefaultAuthorizationManagerFactory")) {
            return " by " + names.of(factory);
        }
        Object hierarchy = SpringField.ROLE_HIERARCHY.optional(factory == null ? root : factory);
        Object besides = factory == null ? null : SpringField.ADDITIONAL_AUTHORIZATION.nullable(factory);
        return prefixOf(root)
                + (hierarchy == null || Reflect.stockName(hierarchy).equals("NullRoleHierarchy")
                        ? ""
                        : " under " + names.of(hierarchy))
                + (besides == null ? "" : " with " + names.of(besides));
    }

    private static String prefixOf(Object root) {
        Object factory = SpringField.AUTHORIZATION_MANAGER_FACTORY.optional(root);
        Object prefix = factory == null
                ? SpringField.DEFAULT_ROLE_PREFIX.optional(root)
                : SpringField.ROLE_PREFIX.optional(factory);
        return "ROLE_".equals(prefix) ? "" : " with prefix '" + Objects.toString(prefix, "") + "'";
    }

    /** The same, as format 1 wrote it. */
    private static String settingsOf(Object root) {
        Object factory = SpringField.AUTHORIZATION_MANAGER_FACTORY.optional(root);
        Object hierarchy = SpringField.ROLE_HIERARCHY.optional(factory == null ? root : factory);
        String ranks = hierarchy == null ? "" : OpaqueNames.settingsOf(hierarchy, 0);
        return prefixOf(root) + (ranks.isEmpty() ? "" : " under hierarchy " + OpaqueNames.hashOf(ranks));
    }

    /** The manager stack passes a supplier, and the voters the caller itself. */
    private static EvaluationContext contextOf(Object handler, Object secured) {
        Authentication caller = Witness.PLAIN.toAuthentication();
        return (EvaluationContext) SpringMethod.CREATE_EVALUATION_CONTEXT.result(
                handler,
                secured instanceof Lazily ? (Supplier<Authentication>) () -> caller : caller,
                secured instanceof Lazily lazily ? lazily.secured() : secured);
    }

    /** Marks a secured object whose handler is given a supplier of the caller. */
    public record Lazily(Object secured) {}

    private Access read(SpelNode node, Object root, Object secured, ExpressionText text) {
        Function<SpelNode, Access> operand = child -> read(child, root, secured, text);
        if (node instanceof OpAnd || node instanceof OpOr) {
            // A long run leans to the left, and would overflow the stack if it were walked by recursion.
            Deque<SpelNode> run = new ArrayDeque<>();
            SpelNode left = node;
            for (; left.getClass() == node.getClass(); left = left.getChild(0)) {
                run.push(left.getChild(1));
            }
            run.push(left);
            return run.stream()
                    .map(operand)
                    .reduce(node instanceof OpAnd ? Access::and : Access::or)
                    .orElseThrow();
        }
        if (node instanceof OperatorNot) {
            return operand.apply(node.getChild(0)).not();
        }
        if (node instanceof Ternary) {
            Access test = operand.apply(node.getChild(0));
            return test.and(operand.apply(node.getChild(1))).or(test.not().and(operand.apply(node.getChild(2))));
        }
        if (node instanceof BooleanLiteral literal) {
            return logic.constant(Boolean.TRUE.equals(literal.getLiteralValue().getValue()));
        }
        if (node instanceof OpEQ || node instanceof OpNE) {
            Access equal = equality(node, root, secured, text);
            return node instanceof OpEQ ? equal : equal.not();
        }
        Access function = function(node, root, secured, text);
        return function == null ? named(text.of(node), node, root, secured, text) : function;
    }

    private Access named(String name, SpelNode node, Object root, Object secured, ExpressionText text) {
        Object call = secured instanceof Lazily lazily ? lazily.secured() : secured;
        return logic.impersonal(logic.named(
                checkers == null
                        ? name
                        : checkers.describe(
                                name,
                                node,
                                root,
                                call instanceof MethodInvocation invocation ? invocation : null,
                                text)));
    }

    private Access equality(SpelNode node, Object root, Object secured, ExpressionText text) {
        for (int side = 0; side < 2; side++) {
            Access function = node.getChild(side) instanceof BooleanLiteral
                    ? function(node.getChild(1 - side), root, secured, text)
                    : null;
            if (function != null) {
                return Boolean.TRUE.equals(text.constantOf(node.getChild(side))) ? function : function.not();
            }
        }
        return named(
                Stream.of(node.getChild(0), node.getChild(1))
                        .map(text::of)
                        .sorted()
                        .collect(Collectors.joining(" == ")),
                node,
                root,
                secured,
                text);
    }

    /** Null unless the node is one of Spring's own functions, with constant arguments. */
    private @Nullable Access function(SpelNode written, Object root, Object secured, ExpressionText text) {
        SpelNode node = written instanceof CompoundExpression
                        && written.getChildCount() == 2
                        && written.getChild(0).toStringAST().equals("#root")
                ? written.getChild(1)
                : written;
        String name = node instanceof MethodReference call
                ? call.getName()
                : node instanceof PropertyOrFieldReference property ? property.getName() : "";
        Matcher state = STATE.matcher(name);
        Object factory = SpringField.AUTHORIZATION_MANAGER_FACTORY.optional(root);
        if (isRedefined(name, root)) {
            return null;
        }
        if (checkers != null
                && name.equals("hasPermission")
                && Stream.ofNullable(SpringField.PERMISSION_EVALUATOR.optional(root))
                        .map(Reflect::stockName)
                        .anyMatch("DenyAllPermissionEvaluator"::equals)) {
            return logic.personal(logic.factory.falsum());
        }
        if (node.getChildCount() == 0 && (name.equals("permitAll") || name.equals("denyAll"))) {
            return factory == null || node instanceof PropertyOrFieldReference
                    ? logic.constant(name.equals("permitAll"))
                    : made(factory, name, secured);
        }
        if (node.getChildCount() == 0 && state.matches() && name.startsWith("is") == node instanceof MethodReference) {
            return factory == null
                    ? logic.personal(tests.state(state.group(1), SpringField.TRUST_RESOLVER.get(root)))
                    : made(factory, StringUtils.uncapitalize(state.group(1)), secured);
        }
        String[] given = node instanceof MethodReference && NAMES.matcher(name).matches() && Reflect.offers(root, name)
                ? argumentsOf(node, text)
                : null;
        boolean several = name.startsWith("hasAny") || name.startsWith("hasAll");
        if (given == null || (!several && given.length != 1)) {
            return null;
        }
        String prefix = name.contains("Role")
                ? Objects.requireNonNullElse((String) SpringField.DEFAULT_ROLE_PREFIX.nullable(root), "")
                : "";
        if (factory == null) {
            return logic.personal(tests.anyOf(
                    Arrays.stream(given)
                            .map(each -> each.startsWith(prefix) ? each : prefix + each)
                            .toList(),
                    SpringField.ROLE_HIERARCHY.nullable(root)));
        }
        boolean strips =
                !name.startsWith("hasAll") && Reflect.stockName(factory).equals("DefaultAuthorizationManagerFactory");
        String[] bare = Arrays.stream(given)
                .map(each -> strips && each.startsWith(prefix) ? each.substring(prefix.length()) : each)
                .toArray(String[]::new);
        return made(factory, name, secured, several ? new Object[] {bare} : new Object[] {bare[0]});
    }

    private static boolean isRedefined(String name, Object root) {
        return Reflect.stockName(root).isEmpty()
                && Arrays.stream(root.getClass().getMethods())
                        .anyMatch(method -> method.getName().matches("(?i)(is|get)?" + Pattern.quote(name))
                                && !method.getDeclaringClass().getName().startsWith(Reflect.SECURITY));
    }

    /** Null unless all are constant text. Framework 5.3 splits a lone argument at its commas. */
    private static String @Nullable [] argumentsOf(SpelNode call, ExpressionText constants) {
        if (call.getChildCount() == 1
                && call.toStringAST().matches("(?s)has(Any|All).*")
                && constants.constantOf(call.getChild(0)) instanceof String[] all) {
            return all;
        }
        String[] arguments = new String[call.getChildCount()];
        for (int i = 0; i < arguments.length; i++) {
            if (!(constants.constantOf(call.getChild(i)) instanceof String text)
                    || (arguments.length == 1
                            && text.contains(",")
                            && call.toStringAST().startsWith("hasAny"))) {
                return null;
            }
            arguments[i] = text;
        }
        return arguments;
    }

    /** From Security 7 on, the root asks a factory for the manager of each question. */
    private Access made(Object factory, String question, Object secured, Object... arguments) {
        return managers.read(
                Reflect.result(factory, question, arguments),
                secured instanceof Lazily lazily ? lazily.secured() : secured,
                manager -> logic.unread(names.of(manager)));
    }
}
