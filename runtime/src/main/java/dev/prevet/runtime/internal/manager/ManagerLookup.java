package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.RoleRule;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.HiddenField;
import dev.prevet.runtime.internal.spring.Installed;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PreFilter;
import org.springframework.security.core.annotation.SecurityAnnotationScanner;
import org.springframework.security.core.annotation.SecurityAnnotationScanners;
import org.springframework.util.ClassUtils;

/** The manager stack's lookup of one kind. Expressions go by Spring's own scanner, which knows whether to expand templates. */
final class ManagerLookup implements SpringLookup {
    private final StockInterceptor stock;

    ManagerLookup(StockInterceptor stock) {
        this.stock = stock;
    }

    @Override
    public @Nullable String find(Kind kind, Method method, Class<?> targetClass) {
        Annotation found = scanner().scan(method, targetClass);
        if (found == null) {
            return null;
        }
        Object value = AnnotationUtils.getValue(found);
        if (value instanceof String expression) {
            return SpringLookup.describe(
                    kind, expression, found instanceof PreFilter filter ? filter.filterTarget() : "");
        }
        if (value instanceof String[] roles) {
            return SpringLookup.describe(kind, RoleRule.Mode.ANY_OF, List.of(roles));
        }
        boolean denies = found.annotationType().getSimpleName().equals("DenyAll");
        return SpringLookup.describe(kind, denies ? RoleRule.Mode.DENY_ALL : RoleRule.Mode.PERMIT_ALL, List.of());
    }

    private SecurityAnnotationScanner<?> scanner() {
        return switch (stock.kind) {
            case PRE_FILTER -> scannerIn(Hidden.Managers.PRE_FILTER_SCANNER);
            case PRE_AUTHORIZE -> scannerIn(Hidden.Managers.PRE_SCANNER);
            case POST_AUTHORIZE -> scannerIn(Hidden.Managers.POST_SCANNER);
            case POST_FILTER -> scannerIn(Hidden.Managers.POST_FILTER_SCANNER);
            case SECURED -> SecurityAnnotationScanners.requireUnique(Secured.class);
            case JSR250 ->
                SecurityAnnotationScanners.requireUnique(
                        List.of(jsr250("DenyAll"), jsr250("PermitAll"), jsr250("RolesAllowed")));
        };
    }

    private SecurityAnnotationScanner<?> scannerIn(HiddenField field) {
        return (SecurityAnnotationScanner<?>) field.require(stock.registry());
    }

    private static Class<? extends Annotation> jsr250(String name) {
        return ClassUtils.resolveClassName(Installed.JSR250 + name, Secured.class.getClassLoader())
                .asSubclass(Annotation.class);
    }
}
