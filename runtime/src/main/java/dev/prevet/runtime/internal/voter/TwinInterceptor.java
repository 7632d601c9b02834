package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Installed;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.InfrastructureProxy;
import org.springframework.security.access.SecurityMetadataSource;
import org.springframework.security.access.intercept.aopalliance.MethodSecurityInterceptor;
import org.springframework.security.access.method.MethodSecurityMetadataSource;
import org.springframework.util.ReflectionUtils;

/**
 * What proxies call in place of the application's interceptor bean. The bean keeps Spring's own source, which applications
 * cast and add to. This has all the bean's settings, compared at each call, and differs only in whom it asks for attributes.
 */
@SuppressWarnings({"deprecation", "ReferenceEquality"})
final class TwinInterceptor extends MethodSecurityInterceptor implements InfrastructureProxy {
    private static final boolean HAS_STRATEGY = Installed.RELEASE.hasContextHolderStrategy();
    private static final VarHandle EVENTS = Hidden.Voters.INTERCEPTOR_EVENTS.handle();
    private static final VarHandle MESSAGES = Hidden.Voters.INTERCEPTOR_MESSAGES.handle();
    private static final VarHandle PUBLISHES = Hidden.Voters.INTERCEPTOR_PUBLISHES.handle();
    private static final VarHandle STRATEGY = Hidden.Voters.INTERCEPTOR_STRATEGY.handle();

    private final MethodSecurityInterceptor bean;
    private final VoterChainWiring wiring;

    /** The value of each field when the two were last made equal. */
    private final Map<Field, @Nullable Object> agreed = new HashMap<>();

    private @Nullable StandIn standIn;

    private record StandIn(
            @Nullable MethodSecurityMetadataSource original,
            @Nullable MethodSecurityMetadataSource source) {}

    TwinInterceptor(MethodSecurityInterceptor bean, VoterChainWiring wiring) {
        this.bean = bean;
        this.wiring = wiring;
        reconcile();
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        if (!isCurrent()) {
            reconcile();
        }
        return super.invoke(invocation);
    }

    @Override
    @SuppressWarnings("NullAway") // Spring's own fails on a missing source too.
    public SecurityMetadataSource obtainSecurityMetadataSource() {
        StandIn known = standIn;
        MethodSecurityMetadataSource current = bean.getSecurityMetadataSource();
        if (known == null || known.original != current) {
            known = new StandIn(current, wiring.standInFor(current));
            standIn = known;
        }
        return known.source;
    }

    @Override
    public Object getWrappedObject() {
        return bean;
    }

    /** These are all the fields with a setter, and {@link Hidden.Voters} vouches that there are no others. */
    private boolean isCurrent() {
        return bean.getSecurityMetadataSource() == getSecurityMetadataSource()
                && bean.getAccessDecisionManager() == getAccessDecisionManager()
                && bean.getAfterInvocationManager() == getAfterInvocationManager()
                && bean.getAuthenticationManager() == getAuthenticationManager()
                && bean.getRunAsManager() == getRunAsManager()
                && bean.isAlwaysReauthenticate() == isAlwaysReauthenticate()
                && bean.isRejectPublicInvocations() == isRejectPublicInvocations()
                && bean.isValidateConfigAttributes() == isValidateConfigAttributes()
                && (boolean) PUBLISHES.get(bean) == (boolean) PUBLISHES.get(this)
                && (Object) EVENTS.get(bean) == (Object) EVENTS.get(this)
                && (Object) MESSAGES.get(bean) == (Object) MESSAGES.get(this)
                && (!HAS_STRATEGY || (Object) STRATEGY.get(bean) == (Object) STRATEGY.get(this));
    }

    /** A setting that was made on this object, reached through its advisor, was meant for the bean. */
    private synchronized void reconcile() {
        List<Field> fields = new ArrayList<>(Hidden.Voters.BASE_INTERCEPTOR.fields());
        fields.addAll(Hidden.Voters.INTERCEPTOR.fields());
        for (Field field : fields) {
            ReflectionUtils.makeAccessible(field);
            Object own = ReflectionUtils.getField(field, this);
            if (agreed.containsKey(field) && !isSame(own, agreed.get(field))) {
                ReflectionUtils.setField(field, bean, own);
            }
            Object value = ReflectionUtils.getField(field, bean);
            ReflectionUtils.setField(field, this, value);
            agreed.put(field, value);
        }
        wiring.wrapHandlers(bean);
    }

    private static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return one == other || (one instanceof Boolean && one.equals(other));
    }
}
