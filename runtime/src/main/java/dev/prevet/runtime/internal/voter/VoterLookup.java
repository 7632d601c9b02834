package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.RoleRule;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.security.access.annotation.Jsr250MethodSecurityMetadataSource;
import org.springframework.security.access.annotation.Jsr250SecurityConfig;
import org.springframework.security.access.annotation.SecuredAnnotationSecurityMetadataSource;
import org.springframework.security.access.prepost.PostInvocationAttribute;
import org.springframework.security.access.prepost.PreInvocationAttribute;
import org.springframework.security.access.prepost.PrePostAnnotationSecurityMetadataSource;
import org.springframework.security.access.prepost.PrePostInvocationAttributeFactory;

/** The voter chain's lookup, by new instances of Spring's three sources that parse nothing and add no prefix. */
@SuppressWarnings("deprecation")
final class VoterLookup implements SpringLookup {
    @Override
    public @Nullable String find(Kind kind, Method method, Class<?> targetClass) {
        return switch (kind) {
            case PRE_FILTER, PRE_AUTHORIZE, POST_AUTHORIZE, POST_FILTER -> {
                Texts texts = new Texts();
                new PrePostAnnotationSecurityMetadataSource(texts).getAttributes(method, targetClass);
                yield texts.found.get(kind);
            }
            case SECURED ->
                describe(kind, new SecuredAnnotationSecurityMetadataSource().getAttributes(method, targetClass));
            case JSR250 -> {
                Jsr250MethodSecurityMetadataSource source = new Jsr250MethodSecurityMetadataSource();
                source.setDefaultRolePrefix("");
                yield describe(kind, source.getAttributes(method, targetClass));
            }
        };
    }

    private static @Nullable String describe(Kind kind, @Nullable Collection<ConfigAttribute> attributes) {
        if (attributes == null || attributes.isEmpty()) {
            return null;
        }
        RoleRule.Mode mode = RoleRule.Mode.ANY_OF;
        if (kind == Kind.JSR250 && attributes.contains(Jsr250SecurityConfig.DENY_ALL_ATTRIBUTE)) {
            mode = RoleRule.Mode.DENY_ALL;
        } else if (kind == Kind.JSR250 && attributes.contains(Jsr250SecurityConfig.PERMIT_ALL_ATTRIBUTE)) {
            mode = RoleRule.Mode.PERMIT_ALL;
        }
        return SpringLookup.describe(
                kind,
                mode,
                attributes.stream().map(ConfigAttribute::getAttribute).toList());
    }

    /** Notes the texts that Spring would parse. */
    private static final class Texts implements PrePostInvocationAttributeFactory {
        final Map<Kind, String> found = new EnumMap<>(Kind.class);

        @Override
        @SuppressWarnings("NullAway") // The source leaves a null attribute out.
        public PreInvocationAttribute createPreInvocationAttribute(
                @Nullable String filter, @Nullable String target, @Nullable String authorize) {
            note(Kind.PRE_FILTER, filter, target);
            note(Kind.PRE_AUTHORIZE, authorize, null);
            return null;
        }

        @Override
        @SuppressWarnings("NullAway")
        public PostInvocationAttribute createPostInvocationAttribute(
                @Nullable String filter, @Nullable String authorize) {
            note(Kind.POST_FILTER, filter, null);
            note(Kind.POST_AUTHORIZE, authorize, null);
            return null;
        }

        private void note(Kind kind, @Nullable String text, @Nullable String target) {
            if (text != null) {
                found.put(kind, SpringLookup.describe(kind, text, Objects.requireNonNullElse(target, "")));
            }
        }
    }
}
