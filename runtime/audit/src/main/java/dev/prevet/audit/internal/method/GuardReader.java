package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.spring.Expressions;
import dev.prevet.audit.internal.spring.OpaqueNames;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import dev.prevet.audit.internal.spring.Voters;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationConfigurationException;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.expression.Expression;
import org.springframework.security.access.prepost.PreFilter;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;
import org.springframework.util.ReflectionUtils;

/** Reads what the security interceptors of a proxy do with one call. */
final class GuardReader {
    private static final ParameterNameDiscoverer NAMES = new DefaultSecurityParameterNameDiscoverer();

    private static final int LONGEST_TEXT = 150;
    private static final Set<String> INTERCEPTORS = Set.of(
            "AuthorizationManagerBeforeMethodInterceptor",
            "AuthorizationManagerAfterMethodInterceptor",
            "PreFilterAuthorizationMethodInterceptor",
            "PostFilterAuthorizationMethodInterceptor",
            "AuthorizeReturnObjectMethodInterceptor");

    private final Readers readers;
    private final Logic logic;
    private final Method specific;
    private final Map<String, String> enforced = new TreeMap<>();
    private Access access;
    private Access starts;
    private Access accepts;
    private Access returns;
    private boolean runsAs;
    private final List<Advice> others = new ArrayList<>();

    GuardReader(Readers readers, Method specific) {
        this.readers = readers;
        this.logic = readers.logic();
        this.specific = specific;
        this.access = logic.constant(true);
        this.starts = access;
        this.accepts = access;
        this.returns = access;
    }

    static boolean isSecurity(Object advice) {
        return Reflect.extendsStock(advice, "AbstractSecurityInterceptor")
                || INTERCEPTORS.contains(Reflect.stockName(advice));
    }

    Guard guard(Class<?> type) {
        return guard(type, Guard.Interception.POSSIBLE, "");
    }

    Guard guard(Class<?> type, Guard.Interception interception, String obstacle) {
        return new Guard(
                type,
                specific,
                asWritten(access, type),
                asWritten(starts, type),
                asWritten(accepts, type),
                asWritten(returns, type),
                enforced,
                runsAs,
                interception,
                obstacle,
                List.copyOf(others));
    }

    /** What cannot be read may go by the method's annotations, so a change to those has to change its name. */
    private Access asWritten(Access rule, Class<?> type) {
        return logic.rename(rule, UnaryOperator.identity(), name -> {
            String written = WrittenRules.textOf(specific, specific.getDeclaringClass(), type);
            return written.isEmpty()
                    ? name
                    : name + ", for "
                            + (readers.formatOne() || written.length() <= LONGEST_TEXT
                                    ? written
                                    : "annotations " + Fingerprint.hashOf(written));
        });
    }

    void add(Object interceptor, MethodInvocation call) {
        try {
            switch (Reflect.stockName(interceptor)) {
                case "MethodSecurityInterceptor" -> addVoters(interceptor, call);
                case "PreFilterAuthorizationMethodInterceptor" ->
                    accepts = accepts.and(inTarget(expression("PreFilter", interceptor, call)));
                case "PostFilterAuthorizationMethodInterceptor" ->
                    returns = returns.and(expression("PostFilter", interceptor, call));
                case "AuthorizeReturnObjectMethodInterceptor" -> addReturnedObject();
                case "" -> addUnknown(logic.unread(readers.names().of(interceptor)));
                default -> addManager(Reflect.unwrap(SpringField.AUTHORIZATION_MANAGER.get(interceptor)), call);
            }
        } catch (AnnotationConfigurationException competing) {
            enforced.put(WrittenRules.ANY, "competing rules, on which every call fails");
            require(logic.constant(false));
        } catch (RuntimeException | LinkageError failure) {
            addUnknown(readers.unread("the rule of " + Guard.signatureOf(specific), failure));
        }
    }

    /** An aspect behind a cache is not asked once the cache has the answer. */
    void add(Advice other) {
        Check check = other.check();
        others.add(
                other.isCache() || others.stream().noneMatch(Advice::isCache)
                        ? other
                        : new Advice(
                                new Check(
                                        check.name(),
                                        (check.inputs() + " behind a cache").strip(),
                                        check.context(),
                                        check.pinned()),
                                other.mayAnswer(),
                                other.setsCaller()));
    }

    /** Of several collections, a filter leaves all but its target alone. */
    private Access inTarget(Access filter) {
        long collections = Arrays.stream(specific.getParameterTypes())
                .filter(type -> type.isArray()
                        || Stream.of(Collection.class, Map.class, Stream.class)
                                .anyMatch(each -> each.isAssignableFrom(type)))
                .count();
        if (readers.formatOne() || filter.isOpen() || collections < 2) {
            return filter;
        }
        PreFilter written = AnnotatedElementUtils.findMergedAnnotation(specific, PreFilter.class);
        int target = written == null ? -1 : parameters().indexOf(written.filterTarget());
        return target < 0
                ? filter
                : filter.orElse(logic.impersonal(logic.named("filterObject is not from #p" + target)));
    }

    private void require(Access rule) {
        access = access.and(unlessSkipped(rule));
        starts = starts.and(unlessSkipped(rule));
    }

    private void requireAfterwards(Access rule) {
        access = access.and(unlessSkipped(rule));
    }

    /** What stands before a rule may answer without it, or run it as another caller. */
    private Access unlessSkipped(Access rule) {
        return others.stream()
                .filter(other -> other.mayAnswer() || other.setsCaller())
                .map(other -> logic.impersonal(logic.named(other.check().name() + " answers first")))
                .reduce(rule, Access::orElse);
    }

    void addUnknown(Access unknown) {
        enforced.put(WrittenRules.ANY, "a rule that is not known");
        require(unknown);
    }

    /** Whoever uses the result, a serializer too, meets its rules. Which of them is not followed. */
    private void addReturnedObject() {
        Set<Class<?>> types = new HashSet<>();
        collectReturned(ResolvableType.forMethodReturnType(specific), types, new HashSet<>());
        if (!types.isEmpty()) {
            String rules = types.stream()
                    .flatMap(type -> Stream.concat(
                            Stream.of(type.getName() + WrittenRules.textOf(type)),
                            Arrays.stream(ReflectionUtils.getAllDeclaredMethods(type))
                                    .filter(method ->
                                            !WrittenRules.textOf(method).isEmpty() || proxiesResult(method))
                                    .map(method -> type.getName()
                                            + Guard.signatureOf(method)
                                            + WrittenRules.textOf(method)
                                            + (!readers.formatOne() && Modifier.isFinal(method.getModifiers())
                                                    ? " final"
                                                    : ""))))
                    .sorted()
                    .collect(Collectors.joining());
            enforced.put("AuthorizeReturnObject", "the rules of its result");
            requireAfterwards(logic.unread("the rules of its result, "
                    + (readers.formatOne()
                            ? "with hash " + OpaqueNames.hashOf(rules)
                            : "by "
                                    + readers.deciders()
                                            .add(
                                                    Decider.Kind.CHECKER,
                                                    "@AuthorizeReturnObject",
                                                    new Fingerprint(
                                                            Fingerprint.hashOf(readers.prints()
                                                                    .withBeansOf(rules)),
                                                            "")))));
        }
    }

    private static void collectReturned(ResolvableType type, Set<Class<?>> types, Set<Type> seen) {
        Class<?> raw = type.toClass();
        if (raw.isPrimitive() || !seen.add(type.getType())) {
            return;
        }
        for (ResolvableType inner :
                raw.isArray() ? new ResolvableType[] {type.getComponentType()} : type.getGenerics()) {
            collectReturned(inner, types, seen);
        }
        if (!raw.isArray() && (raw == Object.class || !Classes.isFramework(raw)) && types.add(raw)) {
            Arrays.stream(raw.getMethods())
                    .filter(GuardReader::proxiesResult)
                    .forEach(method -> collectReturned(ResolvableType.forMethodReturnType(method, raw), types, seen));
        }
    }

    private static boolean proxiesResult(Method method) {
        return Stream.of(method, method.getDeclaringClass())
                .anyMatch(element -> MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                        .isPresent(Reflect.SECURITY + "authorization.method.AuthorizeReturnObject"));
    }

    private void addManager(Object manager, MethodInvocation call) {
        String name = Reflect.stockName(manager).replace("AuthorizationManager", "");
        switch (name) {
            case "PreAuthorize" -> require(expression(name, manager, call));
            case "PostAuthorize" -> requireAfterwards(expression(name, manager, call));
            case "Secured", "Jsr250" -> {
                Access roles = readers.managers().readRoles(manager, call);
                if (roles != null) {
                    enforced.put(
                            name.equals("Secured") ? name : WrittenRules.JSR250,
                            ConditionText.of(roles.grants(), logic));
                    require(roles);
                }
            }
            default -> {
                enforced.put(WrittenRules.ANY, readers.names().of(manager));
                require(readers.managers()
                        .read(
                                manager,
                                call,
                                other -> logic.unread(readers.names().of(other))));
            }
        }
    }

    /** The holder is a manager or a filtering interceptor. Security 5.7 keeps the handler there, and later ones in its registry. */
    private Access expression(String annotation, Object holder, MethodInvocation call) {
        Object registry = SpringField.REGISTRY.get(holder);
        Object attribute = SpringMethod.GET_ATTRIBUTE.call(registry, call);
        if (attribute == null || !(SpringField.EXPRESSION.nullable(attribute) instanceof Expression expression)) {
            return logic.constant(true);
        }
        enforced.put(annotation, expression.getExpressionString());
        boolean lazy = !SpringField.EXPRESSION_HANDLER.isIn(holder);
        Access read = readers.expressions()
                .read(
                        expression.getExpressionString(),
                        SpringField.EXPRESSION_HANDLER.get(lazy ? registry : holder),
                        lazy ? new Expressions.Lazily(call) : call,
                        parameters());
        Object onDenial = SpringField.HANDLER.optional(attribute);
        if (onDenial != null && !Reflect.stockName(onDenial).startsWith("Throwing")) {
            return read.orElse(logic.impersonal(logic.named((readers.formatOne()
                            ? "its denial handler"
                            : readers.deciders().of(Decider.Kind.HANDLER, onDenial))
                    + " answers in its place")));
        }
        return lazy ? read : logic.personal(read.grants());
    }

    private void addVoters(Object interceptor, MethodInvocation call) {
        Object found = SpringMethod.GET_ATTRIBUTES.call(SpringField.SECURITY_METADATA_SOURCE.get(interceptor), call);
        Collection<?> attributes = found == null ? List.of() : (Collection<?>) found;
        require(readers.voters().read(interceptor, attributes, call, parameters()));
        for (Object attribute : attributes) {
            switch (Reflect.stockName(attribute)) {
                case "PreInvocationExpressionAttribute" -> {
                    note(attribute, "Pre");
                    Object advice = adviceIn(
                            SpringField.ACCESS_DECISION_MANAGER.get(interceptor),
                            SpringField.DECISION_VOTERS,
                            SpringField.PRE_ADVICE);
                    accepts = accepts.and(inTarget(byAdvice(advice, attribute, SpringField.FILTER_EXPRESSION, call)));
                }
                case "PostInvocationExpressionAttribute" -> {
                    note(attribute, "Post");
                    Object advice = adviceIn(
                            SpringField.AFTER_INVOCATION_MANAGER.nullable(interceptor),
                            SpringField.PROVIDERS,
                            SpringField.POST_ADVICE);
                    requireAfterwards(byAdvice(advice, attribute, SpringField.AUTHORIZE_EXPRESSION, call));
                    returns = returns.and(byAdvice(advice, attribute, SpringField.FILTER_EXPRESSION, call));
                }
                case "Jsr250SecurityConfig" -> enforced.put(WrittenRules.JSR250, Voters.describe(attributes));
                default -> {
                    enforced.put("Secured", Voters.describe(attributes));
                    runsAs |= Voters.describe(List.of(attribute)).startsWith("RUN_AS_");
                }
            }
        }
    }

    private void note(Object attribute, String when) {
        Map.of(SpringField.AUTHORIZE_EXPRESSION, "Authorize", SpringField.FILTER_EXPRESSION, "Filter")
                .forEach((field, what) -> {
                    if (field.nullable(attribute) instanceof Expression expression) {
                        enforced.put(when + what, expression.getExpressionString());
                    }
                });
    }

    private static @Nullable Object adviceIn(@Nullable Object manager, SpringField list, SpringField field) {
        return manager == null || !list.isIn(manager)
                ? null
                : list.list(manager).stream()
                        .map(each -> field.optional(each))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    private Access byAdvice(@Nullable Object advice, Object attribute, SpringField field, MethodInvocation call) {
        if (!(field.nullable(attribute) instanceof Expression expression)) {
            return logic.constant(true);
        }
        return advice == null
                ? logic.unread(expression.getExpressionString() + " by an advice that cannot be found")
                : logic.personal(readers.voters().byAdvice(advice, attribute, field, call, parameters()));
    }

    private List<String> parameters() {
        return Arrays.asList(Objects.requireNonNullElse(NAMES.getParameterNames(specific), new String[0]));
    }
}
