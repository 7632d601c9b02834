package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.expression.RuleHandler;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.security.authorization.method.AuthorizationAdvisor;

/** Replaces each interceptor bean of {@code @EnableMethodSecurity} with a {@link RuleAdvisor}. */
public final class ManagerStackWiring implements StackWiring {
    private static final Map<String, Kind> BEANS = Map.of(
            "preFilterAuthorizationMethodInterceptor", Kind.PRE_FILTER,
            "preAuthorizeAuthorizationMethodInterceptor", Kind.PRE_AUTHORIZE,
            "postAuthorizeAuthorizationMethodInterceptor", Kind.POST_AUTHORIZE,
            "postFilterAuthorizationMethodInterceptor", Kind.POST_FILTER,
            "securedAuthorizationMethodInterceptor", Kind.SECURED,
            "jsr250AuthorizationMethodInterceptor", Kind.JSR250);

    private static final String REACTIVE_CONFIGURATION = "_reactiveMethodSecurityConfiguration";
    private static final String ASPECT = "preAuthorizeAspect$0";
    private static final String OBSERVATIONS = Hidden.SECURITY + "authorization.ObservationAuthorizationManager";
    private static final String OBSERVED =
            "Micrometer observes each decision, as it does with Actuator, and that takes most"
                    + " of a call's time; a SecurityObservationSettings bean can turn it off.";
    private static final String WRAPPED = "An ObjectPostProcessor wraps Spring's authorization managers, so they"
            + " run around the generated code; without it they are skipped.";
    private static final String WOVEN =
            "Under AspectJ, Spring's interceptors run around the generated code; with proxies they are skipped.";
    private static final String REACTIVE = "reactive method security is enforced by Spring";

    private final Enforcement enforcement;
    private final ConfigurableListableBeanFactory beans;
    private final List<RuleAdvisor> advisors = new CopyOnWriteArrayList<>();
    private final List<Object> ownInterceptors = new CopyOnWriteArrayList<>();
    private final Set<String> obstacles = new ConcurrentSkipListSet<>();

    public ManagerStackWiring(Enforcement enforcement, ConfigurableListableBeanFactory beans) {
        this.enforcement = enforcement;
        this.beans = beans;
    }

    @Override
    public Stack stack() {
        return Stack.MANAGER_STACK;
    }

    @Override
    public Object postProcess(Object bean, String name) {
        Kind kind = BEANS.get(name);
        String type = bean.getClass().getName();
        // Reactive method security gives its interceptors the same names, and the same wrapper.
        if (kind != null && beans.containsLocalBean(REACTIVE_CONFIGURATION)) {
            obstacles.add(REACTIVE);
        } else if (kind != null && Hidden.Managers.OBSTACLE != null) {
            obstacles.add(Hidden.Managers.OBSTACLE);
        } else if (kind != null && Hidden.Managers.DEFERRING.isClassOf(bean)) {
            return replace(kind, bean);
        } else if (kind != null) {
            obstacles.add("the bean '" + name + "' is not set up as Prevet expects");
        } else if (type.startsWith(Hidden.MANAGERS)
                && type.endsWith("MethodInterceptor")
                && !type.contains("AuthorizeReturnObject")) {
            obstacles.add(
                    type.contains("Reactive")
                            ? REACTIVE
                            : "the application built the interceptor '" + name + "' itself");
            if (Hidden.Managers.OBSTACLE == null) {
                ownInterceptors.add(bean);
            }
        }
        return bean;
    }

    private Object replace(Kind kind, Object interceptor) {
        RuleAdvisor advisor = new RuleAdvisor(kind, (AuthorizationAdvisor) interceptor, enforcement, beans);
        advisors.add(advisor);
        return advisor;
    }

    /** An aspect calls a copy of the interceptor bean, so no call would reach an advisor and have it wrap the handler. */
    @Override
    public void finish() {
        if (!advisors.isEmpty()
                && beans.containsBeanDefinition(ASPECT)
                && !configurations().isEmpty()) {
            advisors.stream().filter(advisor -> advisor.kind().hasExpression()).forEach(RuleAdvisor::wrapHandler);
        }
    }

    /** Spring's configuration of the four expression interceptors, if it exists already. */
    private List<Object> configurations() {
        return Arrays.stream(beans.getBeanNamesForType(Hidden.Managers.PRE_POST_CONFIGURATION, false, false))
                .filter(beans::containsSingleton)
                .map(beans::getBean)
                .toList();
    }

    @Override
    public Set<Kind> servedKinds() {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        for (RuleAdvisor advisor : advisors) {
            kinds.add(advisor.kind());
        }
        return kinds;
    }

    @Override
    public Set<Kind> enforcedKinds() {
        Set<Kind> kinds = obstacles.isEmpty() ? servedKinds() : EnumSet.allOf(Kind.class);
        // Under lazy initialization, nothing may have asked for an interceptor yet.
        BEANS.keySet().stream().filter(beans::containsLocalBean).map(BEANS::get).forEach(kinds::add);
        return kinds;
    }

    @Override
    public @Nullable SpringLookup lookupOf(Kind kind) {
        return advisors.stream()
                .filter(advisor -> advisor.kind() == kind)
                .findFirst()
                .map(RuleAdvisor::lookup)
                .orElse(null);
    }

    /** Spring gives its four interceptors the same handler and the same template defaults. It gives the application's nothing. */
    @Override
    public List<Evaluator> evaluators() {
        List<Object> managers = new ArrayList<>();
        if (servedKinds().contains(Kind.PRE_AUTHORIZE)) {
            configurations().forEach(each -> managers.add(Hidden.Managers.CONFIGURED_PRE.require(each)));
        }
        for (Object own : ownInterceptors) {
            managers.add(
                    Hidden.Managers.BEFORE.isClassOf(own)
                            ? Hidden.Managers.BEFORE_MANAGER.require(own)
                            : Hidden.Managers.AFTER.isClassOf(own) ? Hidden.Managers.AFTER_MANAGER.require(own) : own);
        }
        managers.removeIf(each ->
                Hidden.Managers.SECURED_MANAGER.isClassOf(each) || Hidden.Managers.JSR250_MANAGER.isClassOf(each));
        List<Evaluator> read = managers.stream()
                .map(ManagerStackWiring::evaluatorOf)
                .filter(Objects::nonNull)
                .toList();
        // One that cannot be read may have whatever the others lack.
        return read.size() == managers.size() ? read : List.of();
    }

    private static @Nullable Evaluator evaluatorOf(Object manager) {
        boolean pre = Hidden.Managers.PRE_MANAGER.isClassOf(manager);
        if (!pre && !Hidden.Managers.POST_MANAGER.isClassOf(manager)) {
            return null;
        }
        Object registry = (pre ? Hidden.Managers.PRE_REGISTRY : Hidden.Managers.POST_REGISTRY).require(manager);
        Object scanner = (pre ? Hidden.Managers.PRE_SCANNER : Hidden.Managers.POST_SCANNER).require(registry);
        return new Evaluator(
                RuleHandler.unwrap(Hidden.Managers.REGISTRY_HANDLER.require(registry)),
                scanner.getClass().getSimpleName().startsWith("ExpressionTemplate"));
    }

    @Override
    public boolean owns(Advisor advisor) {
        String type = advisor.getClass().getName();
        return advisors.contains(advisor)
                || type.startsWith(Hidden.CONFIGURATION + "MethodSecurityAdvisorRegistrar$")
                || type.equals(Hidden.MANAGERS + "AuthorizeReturnObjectMethodInterceptor");
    }

    @Override
    public List<String> slowPaths() {
        Stream<String> wrapped = advisors.stream()
                .map(RuleAdvisor::wrapper)
                .filter(Objects::nonNull)
                .map(manager -> manager.getClass().getName().equals(OBSERVATIONS) ? OBSERVED : WRAPPED);
        return Stream.concat(wrapped, beans.containsBeanDefinition(ASPECT) ? Stream.of(WOVEN) : Stream.empty())
                .distinct()
                .toList();
    }

    @Override
    public Set<String> obstacles() {
        return obstacles;
    }
}
