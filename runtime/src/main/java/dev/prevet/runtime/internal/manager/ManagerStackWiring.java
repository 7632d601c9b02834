package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Release;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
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
    private static final String REACTIVE = "reactive method security is enforced by Spring";

    private final Catalog catalog;
    private final ConfigurableListableBeanFactory beans;
    private final boolean failClosed;
    private final List<RuleAdvisor> advisors = new CopyOnWriteArrayList<>();
    private final Set<String> obstacles = new ConcurrentSkipListSet<>();

    public ManagerStackWiring(Catalog catalog, ConfigurableListableBeanFactory beans, boolean failClosed) {
        this.catalog = catalog;
        this.beans = beans;
        this.failClosed = failClosed;
    }

    /** Looks up all that this stack reaches by reflection. */
    public static void lookUpMembers() {
        StockInterceptor.isSupported(Kind.PRE_AUTHORIZE);
    }

    @Override
    public Stack stack() {
        return Stack.MANAGER_STACK;
    }

    /** Only Spring's own bean is known to match by the annotation alone. */
    @Override
    public void prepare(Object bean, String name) {
        if (name.equals("authorizeReturnObjectMethodInterceptor")
                && (Release.CURRENT == Release.V6_5 || Release.CURRENT == Release.V7)
                && beans.containsBeanDefinition(name)
                && (Hidden.SECURITY + "config.annotation.method.configuration.AuthorizationProxyConfiguration")
                        .equals(beans.getBeanDefinition(name).getBeanClassName())) {
            ReturnObjectPointcut.install(bean, catalog);
        }
    }

    @Override
    public Object postProcess(Object bean, String name) {
        Kind kind = BEANS.get(name);
        String type = bean.getClass().getName();
        // Reactive method security gives its interceptors the same names, and the same wrapper.
        if (kind != null && beans.containsLocalBean(REACTIVE_CONFIGURATION)) {
            obstacles.add(REACTIVE);
        } else if (kind != null && type.equals(Hidden.DEFERRING_INTERCEPTOR) && StockInterceptor.isSupported(kind)) {
            RuleAdvisor advisor = new RuleAdvisor(kind, (AuthorizationAdvisor) bean, catalog, beans, failClosed);
            advisors.add(advisor);
            return advisor;
        } else if (kind != null && (Release.CURRENT == Release.V6_5 || Release.CURRENT == Release.V7)) {
            obstacles.add("the bean '" + name + "' is not set up as Prevet expects");
        } else if (kind != null) {
            obstacles.add("it does not know the manager stack of Spring Security " + Release.VERSION);
        } else if (type.startsWith(Hidden.MANAGERS)
                && type.endsWith("MethodInterceptor")
                && !type.contains("AuthorizeReturnObject")) {
            obstacles.add(
                    type.contains("Reactive")
                            ? REACTIVE
                            : "the application built the interceptor '" + name + "' itself");
        }
        return bean;
    }

    @Override
    public void finish() {
        // Under lazy initialization, nothing may have asked for the interceptors yet.
        for (String name : BEANS.keySet()) {
            if (beans.containsLocalBean(name)) {
                beans.getBean(name);
            }
        }
        for (RuleAdvisor advisor : advisors) {
            advisor.settle();
        }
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
        return obstacles.isEmpty() ? servedKinds() : EnumSet.allOf(Kind.class);
    }

    @Override
    public Set<String> obstacles() {
        return obstacles;
    }
}
