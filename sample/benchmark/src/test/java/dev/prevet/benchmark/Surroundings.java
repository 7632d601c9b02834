package dev.prevet.benchmark;

import io.micrometer.observation.ObservationRegistry;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.expression.EvaluationContext;
import org.springframework.security.access.expression.SecurityExpressionRoot;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.core.Authentication;

/** What an application has around its rules. */
enum Surroundings {
    PLAIN,
    HIERARCHY,
    HANDLER_SUBCLASS,
    OWN_ROOT,
    OBSERVATIONS;

    static final RoleHierarchy ROLES =
            RoleHierarchyImpl.fromHierarchy("ROLE_ROOT > ROLE_ADMIN\nROLE_ADMIN > ROLE_USER\nROLE_USER > ROLE_GUEST");

    void register(AnnotationConfigApplicationContext context) {
        switch (this) {
            case PLAIN -> {}
            case HIERARCHY -> context.registerBean(RoleHierarchy.class, () -> ROLES);
            case HANDLER_SUBCLASS -> context.register(Subclass.class);
            case OWN_ROOT -> context.register(WithOwnRoot.class);
            case OBSERVATIONS -> context.registerBean(ObservationRegistry.class, Surroundings::observations);
        }
    }

    /** Its handler does nothing, which leaves the largest share of the time to the check. */
    static ObservationRegistry observations() {
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig().observationHandler(context -> true);
        return registry;
    }

    static class Subclass extends DefaultMethodSecurityExpressionHandler {
        Subclass() {
            setPermissionEvaluator(new Documents.Permissions());
        }
    }

    static class WithOwnRoot extends DefaultMethodSecurityExpressionHandler {
        @Override
        protected MethodSecurityExpressionOperations createSecurityExpressionRoot(
                Authentication caller, MethodInvocation call) {
            return new Root(caller, call);
        }

        @Override
        public EvaluationContext createEvaluationContext(
                Supplier<? extends Authentication> caller, MethodInvocation call) {
            return createEvaluationContext(caller.get(), call);
        }
    }

    /** Public, because SpEL calls it. */
    public static class Root extends SecurityExpressionRoot<MethodInvocation>
            implements MethodSecurityExpressionOperations {
        private final Object target;
        private Object filterObject;
        private Object returnObject;

        Root(Authentication caller, MethodInvocation call) {
            super(() -> caller, call);
            this.target = call.getThis();
        }

        @Override
        public void setFilterObject(Object value) {
            filterObject = value;
        }

        @Override
        public Object getFilterObject() {
            return filterObject;
        }

        @Override
        public void setReturnObject(Object value) {
            returnObject = value;
        }

        @Override
        public Object getReturnObject() {
            return returnObject;
        }

        @Override
        public Object getThis() {
            return target;
        }
    }
}
