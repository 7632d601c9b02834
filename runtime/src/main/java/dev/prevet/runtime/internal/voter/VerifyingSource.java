package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.verify.VerifiedRule;
import dev.prevet.runtime.internal.verify.Verifier;
import java.lang.reflect.Method;
import java.util.Collection;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.security.access.method.MethodSecurityMetadataSource;

/** Under {@code prevet.verify}: gives the answers of Spring's source, after comparing its lookup with the generated table. */
@SuppressWarnings("deprecation")
final class VerifyingSource implements MethodSecurityMetadataSource {
    private final MethodSecurityMetadataSource original;
    private final GeneratedSource generated;
    private final Catalog catalog;
    private final Verifier verifier;

    VerifyingSource(
            MethodSecurityMetadataSource original, GeneratedSource generated, Catalog catalog, Verifier verifier) {
        this.original = original;
        this.generated = generated;
        this.catalog = catalog;
        this.verifier = verifier;
    }

    @Override
    public Collection<ConfigAttribute> getAttributes(Object object) {
        if (object instanceof MethodInvocation invocation && invocation.getThis() != null) {
            Class<?> type = AopProxyUtils.ultimateTargetClass(invocation.getThis());
            MethodRules rules = catalog.find(invocation.getMethod(), type, Stack.VOTER_CHAIN);
            for (Kind kind : generated.servedKinds()) {
                verifier.compareCall(invocation.getMethod(), type, Stack.VOTER_CHAIN, kind, new VoterLookup());
                // Spring's own voters decide a role rule in any case, so its attributes are all there is to compare.
                if (rules.roles(kind) != null) {
                    verifier.count(new VerifiedRule(type, rules, kind));
                }
            }
        }
        return original.getAttributes(object);
    }

    @Override
    public Collection<ConfigAttribute> getAttributes(Method method, @Nullable Class<?> targetClass) {
        return original.getAttributes(method, targetClass);
    }

    @Override
    public Collection<ConfigAttribute> getAllConfigAttributes() {
        return original.getAllConfigAttributes();
    }

    @Override
    public boolean supports(Class<?> securedObject) {
        return original.supports(securedObject);
    }
}
