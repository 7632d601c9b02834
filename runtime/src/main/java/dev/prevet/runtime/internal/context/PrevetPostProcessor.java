package dev.prevet.runtime.internal.context;

import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.manager.ManagerStackWiring;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Installed;
import dev.prevet.runtime.internal.verify.Verifier;
import dev.prevet.runtime.internal.voter.VoterChainWiring;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.env.Environment;

/** Shows each bean to the wiring of both stacks. It runs first, because Spring builds advisors very early. */
public final class PrevetPostProcessor
        implements BeanPostProcessor,
                PriorityOrdered,
                BeanFactoryAware,
                EnvironmentAware,
                SmartInitializingSingleton,
                ApplicationListener<ContextRefreshedEvent>,
                DisposableBean {
    static final boolean HAS_VOTER_CHAIN =
            Installed.has(Hidden.SECURITY + "access.intercept.aopalliance.MethodSecurityInterceptor");

    private final Catalog catalog = new Catalog();
    private final List<StackWiring> wirings = new ArrayList<>();
    private @Nullable ConfigurableListableBeanFactory beans;
    private @Nullable Verification verification;
    private boolean strict;
    private boolean slice;
    private boolean failClosed;

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        beans = (ConfigurableListableBeanFactory) beanFactory;
    }

    @Override
    public void setEnvironment(Environment environment) {
        if (!environment.getProperty("prevet.enabled", Boolean.class, true)) {
            return;
        }
        strict = environment.getProperty("prevet.strict", Boolean.class, false);
        failClosed = environment.getProperty("prevet.fail-closed", Boolean.class, false);
        // Boot's test slices turn general auto-configuration off, and import Prevet's by name.
        slice = !environment.getProperty("spring.boot.enableautoconfiguration", Boolean.class, true);
        Verifier verifier =
                environment.getProperty("prevet.verify", Boolean.class, false) ? new Verifier(catalog, strict) : null;
        verification = verifier == null ? null : new Verification(verifier, catalog, wirings);
        Enforcement enforcement = new Enforcement(catalog, failClosed, verifier);
        if (HAS_VOTER_CHAIN) {
            wirings.add(new VoterChainWiring(enforcement, Objects.requireNonNull(beans)));
        }
        wirings.add(new ManagerStackWiring(enforcement, Objects.requireNonNull(beans)));
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        Object wired = bean;
        for (StackWiring wiring : wirings) {
            wired = wiring.postProcess(wired, name);
        }
        return wired;
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (!wirings.isEmpty()) {
            wirings.forEach(StackWiring::finish);
            new StartupReport(catalog, wirings, Objects.requireNonNull(beans)).publish(strict, failClosed, slice);
            if (verification != null) {
                verification.start(strict);
            }
        }
    }

    /** Spring finishes its handlers only after all singletons exist. What is found here never fails the start. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public void onApplicationEvent(ContextRefreshedEvent event) {
        if (!wirings.isEmpty()
                && beans != null
                && event.getApplicationContext().getAutowireCapableBeanFactory() == beans) {
            new StartupReport(catalog, wirings, beans).publishHoles(slice);
        }
    }

    @Override
    public void destroy() {
        if (verification != null) {
            verification.close();
        }
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
