package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.internal.evaluation.RuleHandler;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.HiddenField;
import dev.prevet.runtime.internal.spring.Release;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.lang.reflect.Constructor;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.security.access.AccessDecisionVoter;
import org.springframework.security.access.AfterInvocationProvider;
import org.springframework.security.access.expression.method.ExpressionBasedPostInvocationAdvice;
import org.springframework.security.access.expression.method.ExpressionBasedPreInvocationAdvice;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.intercept.AfterInvocationProviderManager;
import org.springframework.security.access.intercept.aopalliance.MethodSecurityInterceptor;
import org.springframework.security.access.intercept.aopalliance.MethodSecurityMetadataSourceAdvisor;
import org.springframework.security.access.method.DelegatingMethodSecurityMetadataSource;
import org.springframework.security.access.method.MethodSecurityMetadataSource;
import org.springframework.security.access.prepost.PostInvocationAdviceProvider;
import org.springframework.security.access.prepost.PreInvocationAuthorizationAdviceVoter;
import org.springframework.security.access.vote.AbstractAccessDecisionManager;
import org.springframework.util.ObjectUtils;

/** Puts a {@link GeneratedSource} into each {@link MethodSecurityInterceptor} and its pointcut. */
@SuppressWarnings("deprecation")
public final class VoterChainWiring implements StackWiring {
    private static final String ACCESS = Hidden.SECURITY + "access.";
    private static final HiddenField ADVISOR_SOURCE =
            Hidden.field(ACCESS + "intercept.aopalliance.MethodSecurityMetadataSourceAdvisor", "attributeSource");
    private static final HiddenField VOTER_ADVICE =
            Hidden.field(ACCESS + "prepost.PreInvocationAuthorizationAdviceVoter", "preAdvice");
    private static final HiddenField PROVIDER_ADVICE =
            Hidden.field(ACCESS + "prepost.PostInvocationAdviceProvider", "postAdvice");
    private static final HiddenField PRE_HANDLER =
            Hidden.field(Hidden.METHOD_EXPRESSIONS + "ExpressionBasedPreInvocationAdvice", "expressionHandler");
    private static final HiddenField POST_HANDLER =
            Hidden.field(Hidden.METHOD_EXPRESSIONS + "ExpressionBasedPostInvocationAdvice", "expressionHandler");

    private final Catalog catalog;
    private final boolean failClosed;
    private final IdentityHashMap<Object, GeneratedSource> sources = new IdentityHashMap<>();
    private final List<MethodSecurityInterceptor> interceptors = new CopyOnWriteArrayList<>();
    private final Set<String> obstacles = new ConcurrentSkipListSet<>();

    public VoterChainWiring(Catalog catalog, boolean failClosed) {
        this.catalog = catalog;
        this.failClosed = failClosed;
    }

    /** Looks up all that this stack reaches by reflection, and gives the constructors among it. */
    public static List<Constructor<?>> lookUpMembers() {
        return GeneratedSource.isSupported()
                ? List.of(
                        Objects.requireNonNull(ExpressionAttributes.PRE),
                        Objects.requireNonNull(ExpressionAttributes.POST))
                : List.of();
    }

    @Override
    public Stack stack() {
        return Stack.VOTER_CHAIN;
    }

    @Override
    public Object postProcess(Object bean, String name) {
        if (bean instanceof MethodSecurityInterceptor interceptor && isSupported()) {
            interceptor.setSecurityMetadataSource(generated(interceptor.getSecurityMetadataSource()));
            interceptors.add(interceptor);
            wrapHandlers(interceptor);
        } else if (bean instanceof MethodSecurityMetadataSourceAdvisor && isSupported()) {
            ADVISOR_SOURCE.set(bean, generated((MethodSecurityMetadataSource) ADVISOR_SOURCE.require(bean)));
        }
        return bean;
    }

    @Override
    public void finish() {
        interceptors.forEach(this::wrapHandlers);
    }

    private boolean isSupported() {
        boolean supported = GeneratedSource.isSupported()
                && Hidden.arePresent(ADVISOR_SOURCE, VOTER_ADVICE, PROVIDER_ADVICE, PRE_HANDLER, POST_HANDLER);
        if (!supported) {
            obstacles.add("it does not know the voter chain of Spring Security " + Release.VERSION);
        }
        return supported;
    }

    /** Only sources that cache their answers, or whose answers cannot change, may be stood in for. */
    private synchronized MethodSecurityMetadataSource generated(MethodSecurityMetadataSource original) {
        if (original instanceof DelegatingMethodSecurityMetadataSource || StockSource.of(original) != null) {
            return sources.computeIfAbsent(original, unused -> new GeneratedSource(original, catalog));
        }
        if (!original.getClass().getName().startsWith("dev.prevet.") && !(original instanceof GeneratedMetadata)) {
            obstacles.add("the interceptor's metadata source is a "
                    + original.getClass().getName());
        }
        return original;
    }

    /** An advice that is not reached here still runs generated code, on a context that it builds itself. */
    private void wrapHandlers(MethodSecurityInterceptor interceptor) {
        if (interceptor.getAccessDecisionManager() instanceof AbstractAccessDecisionManager manager) {
            for (AccessDecisionVoter<?> voter : manager.getDecisionVoters()) {
                if (voter instanceof PreInvocationAuthorizationAdviceVoter
                        && VOTER_ADVICE.get(voter) instanceof ExpressionBasedPreInvocationAdvice advice) {
                    advice.setExpressionHandler(wrap(PRE_HANDLER.require(advice), Kind.PRE_FILTER));
                }
            }
        } else if (failClosed) {
            obstacles.add("prevet.fail-closed cannot reach the voters of a "
                    + ObjectUtils.nullSafeClassName(interceptor.getAccessDecisionManager()));
        }
        if (interceptor.getAfterInvocationManager() instanceof AfterInvocationProviderManager manager) {
            manager.setProviders(manager.getProviders().stream().map(this::wrap).toList());
        }
    }

    private AfterInvocationProvider wrap(AfterInvocationProvider provider) {
        Object advice =
                provider.getClass() == PostInvocationAdviceProvider.class ? PROVIDER_ADVICE.get(provider) : null;
        if (advice == null || advice.getClass() != ExpressionBasedPostInvocationAdvice.class) {
            return provider;
        }
        return new PostInvocationAdviceProvider(
                new ExpressionBasedPostInvocationAdvice(wrap(POST_HANDLER.require(advice), Kind.POST_FILTER)));
    }

    private RuleHandler wrap(Object handler, Kind filter) {
        return new RuleHandler((MethodSecurityExpressionHandler) handler, catalog, filter, failClosed, () -> null);
    }

    @Override
    public Set<Kind> servedKinds() {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        for (MethodSecurityInterceptor interceptor : interceptors) {
            if (interceptor.getSecurityMetadataSource() instanceof GeneratedSource source) {
                kinds.addAll(source.servedKinds());
            }
        }
        return kinds;
    }

    @Override
    public synchronized Set<Kind> enforcedKinds() {
        // An advisor without this interceptor is that of the older reactive method security.
        boolean custom = !obstacles.isEmpty()
                || (interceptors.isEmpty() && !sources.isEmpty())
                || sources.values().stream().anyMatch(GeneratedSource::hasCustomSource)
                || interceptors.stream()
                        .anyMatch(each -> !(each.getSecurityMetadataSource() instanceof GeneratedSource));
        return custom ? EnumSet.allOf(Kind.class) : servedKinds();
    }

    @Override
    public Set<String> obstacles() {
        return obstacles;
    }
}
