package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.expression.RuleHandler;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.HiddenField;
import dev.prevet.runtime.internal.spring.MirroredClass;
import dev.prevet.runtime.internal.verify.Verifier;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.lang.reflect.Constructor;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.access.AccessDecisionVoter;
import org.springframework.security.access.AfterInvocationProvider;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.intercept.AfterInvocationProviderManager;
import org.springframework.security.access.intercept.aopalliance.MethodSecurityInterceptor;
import org.springframework.security.access.intercept.aopalliance.MethodSecurityMetadataSourceAdvisor;
import org.springframework.security.access.method.MethodSecurityMetadataSource;
import org.springframework.security.access.prepost.PostInvocationAdviceProvider;
import org.springframework.security.access.prepost.PreInvocationAuthorizationAdviceVoter;
import org.springframework.security.access.vote.AbstractAccessDecisionManager;
import org.springframework.util.ObjectUtils;

/**
 * Replaces the voter chain's advisor with a {@link GeneratedAdvisor}, and wraps the expression handlers behind each
 * {@link MethodSecurityInterceptor}. The second alone is enough for generated code to run, after Spring's own lookup.
 */
@SuppressWarnings("deprecation")
public final class VoterChainWiring implements StackWiring {
    private final Enforcement enforcement;
    private final BeanFactory beans;
    private final IdentityHashMap<Object, GeneratedSource> sources = new IdentityHashMap<>();
    private final List<MethodSecurityInterceptor> interceptors = new CopyOnWriteArrayList<>();
    private final Map<HiddenField, Object> handlers = new ConcurrentHashMap<>();
    private final Set<String> obstacles = new ConcurrentSkipListSet<>();

    public VoterChainWiring(Enforcement enforcement, BeanFactory beans) {
        this.enforcement = enforcement;
        this.beans = beans;
    }

    /** The constructors that this stack reaches by reflection. */
    public static List<Constructor<?>> constructors() {
        return List.of(ExpressionAttributes.PRE, ExpressionAttributes.POST);
    }

    @Override
    public Stack stack() {
        return Stack.VOTER_CHAIN;
    }

    @Override
    public Object postProcess(Object bean, String name) {
        if (!(bean instanceof MethodSecurityInterceptor || bean instanceof MethodSecurityMetadataSourceAdvisor)) {
            return bean;
        }
        if (Hidden.Voters.OBSTACLE != null) {
            obstacles.add(Hidden.Voters.OBSTACLE);
        } else if (bean instanceof MethodSecurityInterceptor interceptor) {
            interceptors.add(interceptor);
            wire(interceptor);
        } else if (Hidden.Voters.ADVISOR.isCodeOf(bean)) {
            MethodSecurityMetadataSource source =
                    (MethodSecurityMetadataSource) Hidden.Voters.ADVISOR_SOURCE.require(bean);
            return new GeneratedAdvisor(
                    (MethodSecurityMetadataSourceAdvisor) bean,
                    Objects.requireNonNull(standInFor(source)),
                    beans,
                    this);
        }
        return bean;
    }

    @Override
    public void finish() {
        interceptors.forEach(this::wire);
    }

    private void wire(MethodSecurityInterceptor interceptor) {
        MethodSecurityMetadataSource source = sourceOf(interceptor);
        if (source != null
                && generatedFor(source) == null
                && !(source instanceof GeneratedMetadata)
                && !source.getClass().getName().startsWith("dev.prevet.runtime.")) {
            obstacles.add("the interceptor's metadata source is a "
                    + source.getClass().getName());
        }
        wrapHandlers(interceptor);
    }

    private static @Nullable MethodSecurityMetadataSource sourceOf(MethodSecurityInterceptor interceptor) {
        return (MethodSecurityMetadataSource) Hidden.Voters.INTERCEPTOR_SOURCE.get(interceptor);
    }

    /** What to ask in place of a source: that source itself, unless it is one of Spring's. */
    @Nullable
    MethodSecurityMetadataSource standInFor(@Nullable MethodSecurityMetadataSource source) {
        GeneratedSource generated = generatedFor(source);
        Verifier verifier = enforcement.verifier();
        if (source == null || generated == null) {
            return source;
        }
        return verifier == null ? generated : new VerifyingSource(source, generated, enforcement.catalog(), verifier);
    }

    private synchronized @Nullable GeneratedSource generatedFor(@Nullable MethodSecurityMetadataSource source) {
        if (source == null || !GeneratedSource.canStandFor(source)) {
            return null;
        }
        for (MethodSecurityMetadataSource part : GeneratedSource.partsOf(source)) {
            StockSource stock = StockSource.of(part);
            if (stock != null) {
                stock.wrapParser(enforcement);
            }
        }
        return sources.computeIfAbsent(source, unused -> new GeneratedSource(source, enforcement.catalog()));
    }

    /** An advice that is not reached here still runs generated code, on a context that it builds itself. */
    void wrapHandlers(MethodSecurityInterceptor interceptor) {
        if (Hidden.Voters.INTERCEPTOR_DECIDER.get(interceptor) instanceof AbstractAccessDecisionManager manager) {
            for (AccessDecisionVoter<?> voter : manager.getDecisionVoters()) {
                if (voter instanceof PreInvocationAuthorizationAdviceVoter) {
                    wrap(
                            Hidden.Voters.VOTER_ADVICE.get(voter),
                            Hidden.Voters.PRE_ADVICE,
                            Hidden.Voters.PRE_HANDLER,
                            true);
                }
            }
        } else if (enforcement.failClosed() || enforcement.verifier() != null) {
            obstacles.add((enforcement.failClosed() ? "prevet.fail-closed" : "prevet.verify")
                    + " cannot reach the voters of a "
                    + ObjectUtils.nullSafeClassName(Hidden.Voters.INTERCEPTOR_DECIDER.get(interceptor)));
        }
        if (Hidden.Voters.INTERCEPTOR_AFTER.get(interceptor) instanceof AfterInvocationProviderManager manager) {
            for (AfterInvocationProvider provider : manager.getProviders()) {
                if (provider instanceof PostInvocationAdviceProvider) {
                    wrap(
                            Hidden.Voters.PROVIDER_ADVICE.get(provider),
                            Hidden.Voters.POST_ADVICE,
                            Hidden.Voters.POST_HANDLER,
                            false);
                }
            }
        }
    }

    private void wrap(@Nullable Object advice, MirroredClass stock, HiddenField field, boolean before) {
        // A subclass's own code cannot reach the private field, so it sees no difference.
        if (advice != null
                && Objects.requireNonNull(stock.type()).isInstance(advice)
                && field.get(advice) instanceof MethodSecurityExpressionHandler handler) {
            field.set(advice, new RuleHandler(handler, enforcement, Stack.VOTER_CHAIN, before));
            handlers.put(field, RuleHandler.unwrap(handler));
        }
    }

    @Override
    public Set<Kind> servedKinds() {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        for (MethodSecurityInterceptor interceptor : interceptors) {
            GeneratedSource source = generatedFor(sourceOf(interceptor));
            if (source != null) {
                kinds.addAll(source.servedKinds());
            }
        }
        return kinds;
    }

    @Override
    public synchronized Set<Kind> enforcedKinds() {
        // An advisor without this interceptor is that of the older reactive method security, or the interceptor is
        // lazy.
        boolean custom = !obstacles.isEmpty() || (interceptors.isEmpty() && !sources.isEmpty());
        for (MethodSecurityInterceptor interceptor : interceptors) {
            GeneratedSource source = generatedFor(sourceOf(interceptor));
            custom |= source == null
                    || source.hasCustomSource()
                    || !interceptor.getClass().getName().startsWith(Hidden.SECURITY);
        }
        return custom ? EnumSet.allOf(Kind.class) : servedKinds();
    }

    @Override
    public Set<String> obstacles() {
        return obstacles;
    }

    /** Where Spring's lookup decides, a list of roles has no code that could stand in for anything. */
    @Override
    public boolean runs(MethodRules rules, Kind kind) {
        return rules.has(kind) && (kind.hasExpression() || !rules.isUnconfirmed());
    }

    @Override
    public List<String> slowPaths() {
        return interceptors.stream()
                .filter(interceptor -> !Hidden.Voters.INTERCEPTOR.isClassOf(interceptor))
                .map(
                        interceptor ->
                                "The interceptor is a " + interceptor.getClass().getName()
                                        + ", so Spring looks each call's rules up; for a plain MethodSecurityInterceptor, Prevet does.")
                .distinct()
                .toList();
    }

    @Override
    public SpringLookup lookupOf(Kind kind) {
        return new VoterLookup();
    }

    @Override
    public List<Evaluator> evaluators() {
        return servedKinds().contains(Kind.PRE_AUTHORIZE)
                ? handlers.values().stream()
                        .map(handler -> new Evaluator(handler, false))
                        .toList()
                : List.of();
    }

    @Override
    public Set<Kind> listsWithoutHierarchy() {
        Set<Kind> kinds = servedKinds();
        kinds.removeIf(
                kind -> kind.hasExpression() || !interceptors.stream().allMatch(VoterChainWiring::lacksHierarchy));
        return kinds;
    }

    private static boolean lacksHierarchy(MethodSecurityInterceptor interceptor) {
        return interceptor.getAccessDecisionManager() instanceof AbstractAccessDecisionManager manager
                && manager.getDecisionVoters().stream()
                        .map(voter -> voter.getClass().getName())
                        .allMatch(name -> name.startsWith(Hidden.SECURITY) && !name.endsWith("RoleHierarchyVoter"));
    }

    @Override
    public boolean owns(Advisor advisor) {
        return advisor instanceof GeneratedAdvisor;
    }
}
