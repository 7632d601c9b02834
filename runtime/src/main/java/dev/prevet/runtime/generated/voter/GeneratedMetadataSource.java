package dev.prevet.runtime.generated.voter;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.voter.PrevetMetadataSource;
import java.lang.reflect.Method;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.security.access.method.MethodSecurityMetadataSource;

/**
 * Generated metadata that is itself a {@link MethodSecurityMetadataSource}, with all three annotation families on. It
 * answers for other types too, as a {@link PrevetMetadataSource} does: an empty answer would leave them open.
 */
@SuppressWarnings("deprecation")
public abstract class GeneratedMetadataSource extends GeneratedMetadata implements MethodSecurityMetadataSource {
    private volatile @Nullable PrevetMetadataSource source;

    protected GeneratedMetadataSource(int format, long fingerprint) {
        super(format, fingerprint);
    }

    @Override
    public final Collection<ConfigAttribute> getAttributes(Method method, @Nullable Class<?> targetClass) {
        return source().getAttributes(method, targetClass);
    }

    @Override
    public final Collection<ConfigAttribute> getAttributes(Object invocation) {
        return source().getAttributes(invocation);
    }

    @Override
    public final Collection<ConfigAttribute> getAllConfigAttributes() {
        return source().getAllConfigAttributes();
    }

    @Override
    public final boolean supports(Class<?> securedObject) {
        return source().supports(securedObject);
    }

    private PrevetMetadataSource source() {
        PrevetMetadataSource known = source;
        if (known == null) {
            known = new PrevetMetadataSource();
            source = known;
        }
        return known;
    }
}
