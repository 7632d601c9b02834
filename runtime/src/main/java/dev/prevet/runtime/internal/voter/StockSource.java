package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.internal.evaluation.RuleExpression;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.RoleRule;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.HiddenField;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.ExpressionParser;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.security.access.SecurityConfig;
import org.springframework.security.access.annotation.Jsr250SecurityConfig;
import org.springframework.security.access.annotation.SecuredAnnotationSecurityMetadataSource;
import org.springframework.security.access.expression.method.ExpressionBasedAnnotationAttributeFactory;
import org.springframework.security.access.method.MethodSecurityMetadataSource;
import org.springframework.security.access.prepost.PrePostAnnotationSecurityMetadataSource;

/** One of Spring's three reflective metadata sources, and how to give its answer from generated rules. */
@SuppressWarnings("deprecation")
final class StockSource {
    private static final String ACCESS = Hidden.SECURITY + "access.";
    private static final String FACTORY = Hidden.METHOD_EXPRESSIONS + "ExpressionBasedAnnotationAttributeFactory";
    private static final HiddenField PRE_POST_FACTORY =
            Hidden.field(ACCESS + "prepost.PrePostAnnotationSecurityMetadataSource", "attributeFactory");
    private static final HiddenField FACTORY_PARSER = Hidden.field(FACTORY, "parser");
    private static final HiddenField SECURED_EXTRACTOR =
            Hidden.field(ACCESS + "annotation.SecuredAnnotationSecurityMetadataSource", "annotationExtractor");
    private static final String JSR250_SOURCE = ACCESS + "annotation.Jsr250MethodSecurityMetadataSource";
    private static final HiddenField JSR250_PREFIX = Hidden.field(JSR250_SOURCE, "defaultRolePrefix");

    private final MethodSecurityMetadataSource source;
    private final Set<Kind> kinds;
    private final @Nullable ExpressionParser parser;

    private StockSource(MethodSecurityMetadataSource source, Set<Kind> kinds, @Nullable ExpressionParser parser) {
        this.source = source;
        this.kinds = kinds;
        this.parser = parser;
    }

    static boolean isSupported() {
        return Hidden.isReleaseSupported()
                && Hidden.arePresent(PRE_POST_FACTORY, FACTORY_PARSER, SECURED_EXTRACTOR)
                && ExpressionAttributes.PRE != null
                && ExpressionAttributes.POST != null;
    }

    /** Null for a source that the application wrote or changed. */
    static @Nullable StockSource of(MethodSecurityMetadataSource source) {
        if (source.getClass() == PrePostAnnotationSecurityMetadataSource.class) {
            Object factory = PRE_POST_FACTORY.require(source);
            if (factory.getClass() != ExpressionBasedAnnotationAttributeFactory.class) {
                return null;
            }
            // The factory fetches its parser at first use.
            ((ExpressionBasedAnnotationAttributeFactory) factory).createPostInvocationAttribute(null, null);
            ExpressionParser parser = (ExpressionParser) FACTORY_PARSER.require(factory);
            return RuleExpression.isStock(parser)
                    ? new StockSource(source, EnumSet.range(Kind.PRE_FILTER, Kind.POST_FILTER), parser)
                    : null;
        }
        if (source.getClass() == SecuredAnnotationSecurityMetadataSource.class
                && SECURED_EXTRACTOR.require(source).getClass().getEnclosingClass() == source.getClass()) {
            return new StockSource(source, EnumSet.of(Kind.SECURED), null);
        }
        // By name, because the class needs the JSR-250 annotations to link.
        return source.getClass().getName().equals(JSR250_SOURCE) && JSR250_PREFIX.isPresent()
                ? new StockSource(source, EnumSet.of(Kind.JSR250), null)
                : null;
    }

    Set<Kind> kinds() {
        return kinds;
    }

    boolean hasRuleIn(MethodRules rules) {
        for (Kind kind : kinds) {
            RoleRule roles = rules.roles(kind);
            // An empty role list gives no attributes, and so no protection.
            if (roles == null
                    ? rules.has(kind)
                    : roles.mode() != RoleRule.Mode.ANY_OF || !roles.roles().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    List<ConfigAttribute> attributes(MethodRules rules, Method method, Class<?> targetClass) {
        if (parser != null) {
            return ExpressionAttributes.of(rules, parser, method, targetClass);
        }
        Kind kind = kinds.iterator().next();
        RoleRule rule = Objects.requireNonNull(rules.roles(kind));
        List<ConfigAttribute> attributes = new ArrayList<>();
        switch (rule.mode()) {
            case PERMIT_ALL -> attributes.add(Jsr250SecurityConfig.PERMIT_ALL_ATTRIBUTE);
            case DENY_ALL -> attributes.add(Jsr250SecurityConfig.DENY_ALL_ATTRIBUTE);
            case ANY_OF -> {
                for (String role : rule.roles()) {
                    attributes.add(
                            kind == Kind.SECURED ? new SecurityConfig(role) : new Jsr250SecurityConfig(prefixed(role)));
                }
            }
        }
        return attributes;
    }

    private String prefixed(String role) {
        String prefix = (String) JSR250_PREFIX.get(source);
        return prefix == null || role.startsWith(prefix) ? role : prefix + role;
    }
}
