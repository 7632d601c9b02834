package dev.prevet.processor.read;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.tree.Traces;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.springframework.util.StringUtils;

/** The application's own parts of method security, and what each could make of a rule that seems wrong. */
public final class Customization {
    private static final String WEB_HANDLER = Spring.security("access.expression.SecurityExpressionHandler");
    private static final String PREFIX_BEAN = Spring.security("config.core.GrantedAuthorityDefaults");
    private static final String HIERARCHY = Spring.security("access.hierarchicalroles.RoleHierarchy");
    private static final List<String> INTERCEPTORS = List.of(
            Spring.framework("aop.Advisor"), "org.aopalliance.intercept.MethodInterceptor", Spring.METADATA_SOURCE);
    private static final List<String> VOTERS =
            List.of(Spring.security("access.AccessDecisionVoter"), Spring.security("access.AccessDecisionManager"));

    /** The methods by which a handler changes its context, and the mistakes that each may make right. */
    private static final Map<String, Set<Check>> EXPLAINED = Map.of(
            "setTypeConverter|getSharedInstance",
            Set.of(Check.ARGUMENT_MISMATCH, Check.INVALID_LITERAL, Check.INVALID_OPERAND),
            "setTypeLocator|registerImport",
            Set.of(Check.UNKNOWN_TYPE),
            "(add|set|get)(PropertyAccessor|IndexAccessor)s?",
            Set.of(Check.UNKNOWN_PROPERTY, Check.UNKNOWN_CONSTANT, Check.INACCESSIBLE_MEMBER, Check.INVALID_OPERAND),
            "(add|set|get)(MethodResolver|ConstructorResolver)s?",
            Set.of(Check.UNKNOWN_METHOD, Check.UNKNOWN_FUNCTION, Check.INACCESSIBLE_MEMBER, Check.ARGUMENT_MISMATCH),
            "setOperatorOverloader|setTypeComparator",
            Set.of(Check.INVALID_OPERAND),
            "setBeanResolver",
            Set.of(Check.UNKNOWN_METHOD, Check.UNKNOWN_PROPERTY),
            "setParameterNameDiscoverer",
            Set.of(
                    Check.UNKNOWN_VARIABLE,
                    Check.RENAMED_PARAMETER,
                    Check.HIDDEN_PARAMETER,
                    Check.INVALID_FILTER_TARGET));

    private final Model model;
    private final Traces traces;
    private final List<TypeElement> roots = new ArrayList<>();
    private final List<String> beanTypes = new ArrayList<>();
    private boolean handler;
    private boolean handlerBean;
    private boolean handlerCreated;
    private boolean foreignHandler;
    private boolean webHandler;
    boolean interceptors;
    boolean voters;
    boolean prefix;
    boolean replacesManagers;
    private boolean hierarchy;
    private boolean propagation;

    Customization(Model model, Traces traces, Set<TypeElement> inSource) {
        this.model = model;
        this.traces = traces;
        for (TypeElement type : inSource) {
            noteHandler(type, inSource);
        }
        traces.subclassed.keySet().stream()
                .map(model::find)
                .filter(Objects::nonNull)
                .forEach(type -> noteHandler(type, inSource));
        for (String name : traces.created) {
            TypeElement type = model.find(name);
            handlerCreated |= type != null && model.inherits(type, Spring.METHOD_HANDLER);
            if (type != null && !isStock(type)) {
                noteHandler(type, inSource);
            }
        }
        prefix = handlerCreated && traces.used.contains("setDefaultRolePrefix");
        propagation = Stream.of(traces.created, traces.used, traces.subclassed.keySet())
                        .flatMap(Set::stream)
                        .anyMatch(
                                name -> name.matches(
                                        ".*(DelegatingSecurityContext.*|MODE_INHERITABLETHREADLOCAL|MODE_GLOBAL|ContextPropagatingTaskDecorator)"))
                || (!Collections.disjoint(traces.used, Set.of("setContext", "setAuthentication"))
                        && traces.used.contains("setTaskDecorator"));
    }

    private static boolean isStock(TypeElement type) {
        return Model.name(type).startsWith(Spring.security("access.expression."))
                || Model.name(type).startsWith(Spring.security("web.access.expression."));
    }

    private void noteHandler(TypeElement type, Set<TypeElement> inSource) {
        boolean forMethods = model.inherits(type, Spring.METHOD_HANDLER);
        handler |= forMethods;
        handlerCreated |= forMethods;
        webHandler |= !forMethods && model.inherits(type, WEB_HANDLER);
        foreignHandler |= forMethods
                && model.hierarchy(type).stream()
                        .anyMatch(each -> model.inherits(each, Spring.METHOD_HANDLER)
                                && !isStock(each)
                                && !inSource.contains(each));
    }

    /** Notes the roots that an option names. */
    void noteRoots(List<String> names) {
        names.stream()
                .map(model::findBinary)
                .filter(root -> root != null && !roots.contains(root))
                .forEach(roots::add);
    }

    void noteClass(TypeElement type) {
        if (!roots.contains(type)
                && (model.inherits(type, Spring.ROOT_BASE) || model.inherits(type, Spring.METHOD_OPERATIONS))) {
            roots.add(type);
        }
        interceptors |= model.inherits(type, Spring.METADATA_SOURCE);
        noteInstance(type);
    }

    /** Notes what a {@code @Bean} method returns. */
    void noteBean(TypeElement made) {
        beanTypes.add(Model.name(made));
        interceptors |= INTERCEPTORS.stream().anyMatch(interceptor -> model.inherits(made, interceptor));
        prefix |= model.inherits(made, PREFIX_BEAN);
        handlerBean |= model.inherits(made, Spring.METHOD_HANDLER);
        handler |= model.inherits(made, Spring.METHOD_HANDLER) && !isStock(made);
        noteInstance(made);
    }

    private void noteInstance(TypeElement type) {
        voters |= VOTERS.stream().anyMatch(voter -> model.inherits(type, voter));
        hierarchy |= model.inherits(type, HIERARCHY);
        propagation |= model.inherits(type, Spring.framework("core.task.TaskDecorator"))
                && (!traces.complete || !Collections.disjoint(traces.used, Set.of("setContext", "setAuthentication")));
    }

    /** Whether the application has a handler whose code cannot be read. */
    private boolean hasUnreadHandler() {
        return foreignHandler || (handler && !traces.complete) || (handlerBean && traces.complete && !handlerCreated);
    }

    /** Whether the application's handler could make right what the check finds. */
    boolean mayExplain(Check check) {
        return (handler || handlerBean || handlerCreated)
                && EXPLAINED.entrySet().stream()
                        .filter(entry -> entry.getValue().contains(check))
                        .anyMatch(entry -> hasUnreadHandler()
                                || traces.used.stream().anyMatch(name -> name.matches(entry.getKey())));
    }

    boolean hasParser() {
        return handlerCreated && traces.used.contains("setExpressionParser");
    }

    /** Whether a handler or root of the application's may add variables, functions and filter types. */
    public boolean hasHandler() {
        return handler || hasUnreadHandler();
    }

    /** Whether its handler is seen to add the variable or function. */
    public boolean addsVariable(String name) {
        return handler && traces.variables.contains(name);
    }

    public boolean hasWebHandler() {
        return webHandler;
    }

    /** Whether the application may enforce annotations that the enabling annotation leaves off. */
    public boolean hasInterceptors() {
        return interceptors;
    }

    /** Whether the application is seen to build one of Spring's interceptors, managers or sources for the kind of rule. */
    public boolean buildsInterceptorFor(RuleKind kind) {
        String name = kind.family() == Family.JSR250 ? "Jsr250" : kind.annotation();
        String readers = ".*\\.(" + name + "(Authorization|MethodSecurity|AnnotationSecurity)\\w+|PrevetMetadataSource"
                + (kind.hasExpression() ? "|PrePostAnnotationSecurityMetadataSource)" : ")");
        return interceptors
                && (traces.interceptors.contains(StringUtils.uncapitalize(name))
                        || Stream.concat(traces.created.stream(), beanTypes.stream())
                                .anyMatch(type -> type.matches(readers)));
    }

    public boolean hasVoters() {
        return voters;
    }

    public boolean hasRoleHierarchy() {
        return hierarchy || traces.created.contains(HIERARCHY + "Impl") || traces.used.contains("setRoleHierarchy");
    }

    /** Whether the application takes its security context along to other threads. */
    public boolean propagatesContext() {
        return propagation;
    }

    /** The application's own root classes, for method rules or for URL rules. */
    public List<TypeElement> roots(boolean web) {
        return roots.stream()
                .filter(root -> model.inherits(root, Spring.WEB_ROOT) == web)
                .toList();
    }
}
