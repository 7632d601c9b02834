package dev.prevet.runtime.voter;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Installed;
import dev.prevet.runtime.internal.voter.GeneratedSource;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.security.access.annotation.Jsr250MethodSecurityMetadataSource;
import org.springframework.security.access.annotation.SecuredAnnotationSecurityMetadataSource;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.ExpressionBasedAnnotationAttributeFactory;
import org.springframework.security.access.method.DelegatingMethodSecurityMetadataSource;
import org.springframework.security.access.method.MethodSecurityMetadataSource;
import org.springframework.security.access.prepost.PrePostAnnotationSecurityMetadataSource;

/**
 * A metadata source to pass to {@code MethodSecurityInterceptor.setSecurityMetadataSource}. It answers from generated
 * metadata, and from Spring's own sources for a class that has none.
 */
@SuppressWarnings("deprecation")
public final class PrevetMetadataSource implements MethodSecurityMetadataSource {
    private final MethodSecurityMetadataSource source;

    /** Reads all annotation families, with Spring's defaults. JSR-250 is read if its annotations are present. */
    public PrevetMetadataSource() {
        this(allFamilies());
    }

    /**
     * Stands in for the given sources, of which the first with attributes wins. Spring's three annotation sources are
     * answered from generated metadata, with their settings; any other is asked.
     */
    public PrevetMetadataSource(List<? extends MethodSecurityMetadataSource> sources) {
        MethodSecurityMetadataSource stock = new DelegatingMethodSecurityMetadataSource(new ArrayList<>(sources));
        if (Hidden.Voters.OBSTACLE == null) {
            source = new GeneratedSource(stock, new Catalog());
        } else {
            LogFactory.getLog("dev.prevet.runtime")
                    .warn("Prevet leaves Spring in charge: " + Hidden.Voters.OBSTACLE + ".");
            source = stock;
        }
    }

    private static List<MethodSecurityMetadataSource> allFamilies() {
        List<MethodSecurityMetadataSource> sources = new ArrayList<>();
        sources.add(new PrePostAnnotationSecurityMetadataSource(
                new ExpressionBasedAnnotationAttributeFactory(new DefaultMethodSecurityExpressionHandler())));
        sources.add(new SecuredAnnotationSecurityMetadataSource());
        if (Installed.has(Installed.JSR250 + "DenyAll")) {
            sources.add(new Jsr250MethodSecurityMetadataSource());
        }
        return sources;
    }

    @Override
    public Collection<ConfigAttribute> getAttributes(Method method, @Nullable Class<?> targetClass) {
        return source.getAttributes(method, targetClass);
    }

    @Override
    public Collection<ConfigAttribute> getAttributes(Object invocation) {
        return source.getAttributes(invocation);
    }

    @Override
    public Collection<ConfigAttribute> getAllConfigAttributes() {
        return source.getAllConfigAttributes();
    }

    @Override
    public boolean supports(Class<?> securedObject) {
        return source.supports(securedObject);
    }
}
