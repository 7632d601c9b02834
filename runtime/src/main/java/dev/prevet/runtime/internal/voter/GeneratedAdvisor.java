package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.internal.spring.Hidden;
import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.access.intercept.aopalliance.MethodSecurityInterceptor;
import org.springframework.security.access.intercept.aopalliance.MethodSecurityMetadataSourceAdvisor;
import org.springframework.security.access.method.MethodSecurityMetadataSource;

/** Takes the place of the voter chain's advisor: it matches by generated metadata, and gives the interceptor's twin. */
@SuppressWarnings("deprecation")
final class GeneratedAdvisor extends MethodSecurityMetadataSourceAdvisor {
    private final MethodSecurityMetadataSourceAdvisor original;

    /** Null after deserialization, which gives stock Spring back. */
    private final transient @Nullable VoterChainWiring wiring;

    private transient volatile @Nullable Advice advice;

    GeneratedAdvisor(
            MethodSecurityMetadataSourceAdvisor original,
            MethodSecurityMetadataSource source,
            BeanFactory beans,
            VoterChainWiring wiring) {
        super((String) Hidden.Voters.ADVISOR_ADVICE_NAME.require(original), source, (String)
                Hidden.Voters.ADVISOR_SOURCE_NAME.require(original));
        this.original = original;
        this.wiring = wiring;
        setBeanFactory(beans);
    }

    @Override
    public Advice getAdvice() {
        Advice known = advice;
        if (known == null) {
            known = original.getAdvice();
            if (wiring != null && Hidden.Voters.INTERCEPTOR.isCodeOf(known)) {
                known = new TwinInterceptor((MethodSecurityInterceptor) known, wiring);
            }
            advice = known;
        }
        return known;
    }

    @Override
    public int getOrder() {
        return original.getOrder();
    }

    @Override
    public void setOrder(int order) {
        original.setOrder(order);
    }
}
