package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Parameters;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Spies;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.MethodResolver;
import org.springframework.expression.PropertyAccessor;
import org.springframework.expression.TypeConverter;
import org.springframework.expression.TypeLocator;
import org.springframework.expression.spel.support.StandardTypeLocator;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;

/** Proves that a context which a handler built reads an expression as generated code does. */
public final class StockContexts {
    private static final boolean HAS_INDEX_ACCESSORS =
            ClassUtils.hasMethod(EvaluationContext.class, "getIndexAccessors");

    private StockContexts() {}

    public static boolean readsAsGenerated(EvaluationContext context, ExpressionRule rule) {
        return bindsAsGenerated(context, rule.parameters())
                && hasStockStrategies(context)
                && StockRoots.readsAsGenerated(context.getRootObject().getValue(), rule);
    }

    public static boolean isOfSpringsClass(EvaluationContext context) {
        return Hidden.Handlers.SECURITY_CONTEXT.isClassOf(context) || Hidden.Handlers.METHOD_CONTEXT.isClassOf(context);
    }

    /** A variable that is set already. A real look-up would load the arguments over those that the handler set. */
    public static @Nullable Object peek(EvaluationContext context, String name) {
        return isOfSpringsClass(context) ? variablesOf(context).get(name) : null;
    }

    public static MethodSecurityExpressionOperations rootOf(EvaluationContext context) {
        return (MethodSecurityExpressionOperations)
                Objects.requireNonNull(context.getRootObject().getValue());
    }

    public static @Nullable Object[] argumentsOf(EvaluationContext context) {
        return (Object[]) Hidden.Handlers.CONTEXT_ARGUMENTS.require(context);
    }

    /** Lets SpEL see the parameters of a class that records no names, unless the handler names them in its own way. */
    public static void bindNamelessParameters(EvaluationContext context, Parameters parameters) {
        if (parameters.areNameless() && bindsAsGenerated(context, parameters)) {
            for (int i = 0; i < parameters.names().size(); i++) {
                String name = parameters.names().get(i);
                if (name != null) {
                    context.setVariable(name, argumentsOf(context)[i]);
                }
            }
        }
    }

    /** Follows {@code MethodBasedEvaluationContext} (Framework 5.3 to 7.1): a variable that is set hides the argument of its name or position. */
    private static boolean bindsAsGenerated(EvaluationContext context, Parameters parameters) {
        if (!isOfSpringsClass(context)
                || Spies.isSpy(context)
                || !parameters.method().equals(Hidden.Handlers.CONTEXT_METHOD.get(context))
                || !parameters.accept((Object[]) Hidden.Handlers.CONTEXT_ARGUMENTS.get(context))
                || StockNames.of(Hidden.Handlers.CONTEXT_NAMES.get(context)) == null) {
            return false;
        }
        Map<?, ?> variables = variablesOf(context);
        boolean loaded = (Boolean) Hidden.Handlers.CONTEXT_LOADED.require(context);
        @Nullable Object[] arguments = argumentsOf(context);
        for (int i = 0; i < arguments.length; i++) {
            String name = i < parameters.names().size() ? parameters.names().get(i) : null;
            if (hides(variables.get("p" + i), arguments[i], loaded)
                    || hides(variables.get("a" + i), arguments[i], loaded)
                    || (name != null
                            && hides(variables.get(name), arguments[i], loaded && !parameters.areNameless()))) {
                return false;
            }
        }
        return true;
    }

    private static boolean hides(@Nullable Object variable, @Nullable Object argument, boolean loaded) {
        return variable != argument && (variable != null || loaded);
    }

    private static Map<?, ?> variablesOf(EvaluationContext context) {
        return (Map<?, ?>) Hidden.Handlers.CONTEXT_VARIABLES.require(context);
    }

    /** Constructors and beans are left out: generated code has the context itself resolve those. */
    private static boolean hasStockStrategies(EvaluationContext context) {
        List<PropertyAccessor> accessors = context.getPropertyAccessors();
        List<MethodResolver> resolvers = context.getMethodResolvers();
        return accessors.size() == 1
                && Hidden.Handlers.PROPERTY_ACCESSOR.isClassOf(accessors.get(0))
                && resolvers.size() == 1
                && isStock(resolvers.get(0))
                && (!HAS_INDEX_ACCESSORS || context.getIndexAccessors().isEmpty())
                && isStock(context.getTypeLocator())
                && Hidden.Handlers.TYPE_COMPARATOR.isClassOf(context.getTypeComparator())
                && Hidden.Handlers.OVERLOADER.isClassOf(context.getOperatorOverloader())
                && isStock(context.getTypeConverter());
    }

    private static boolean isStock(MethodResolver resolver) {
        return Hidden.Handlers.METHOD_RESOLVER.isClassOf(resolver)
                && ObjectUtils.isEmpty(Hidden.Handlers.METHOD_FILTERS.get(resolver))
                && (Boolean) Hidden.Handlers.METHODS_BY_DISTANCE.require(resolver);
    }

    /** Later imports only add names, and the processor leaves a name that it does not know to SpEL. */
    private static boolean isStock(TypeLocator locator) {
        return Hidden.Handlers.TYPE_LOCATOR.isClassOf(locator)
                && ((StandardTypeLocator) locator).getImportPrefixes().indexOf("java.lang") == 0
                && Hidden.Handlers.LOCATOR_LOADER.get(locator) == ClassUtils.getDefaultClassLoader();
    }

    private static boolean isStock(TypeConverter converter) {
        if (!Hidden.Handlers.TYPE_CONVERTER.isClassOf(converter)) {
            return false;
        }
        Object service = Hidden.Handlers.CONVERTER_SERVICE.get(converter);
        // Later releases of the Framework hold a supplier of the service.
        return (service instanceof Supplier<?> supplier ? supplier.get() : service)
                == DefaultConversionService.getSharedInstance();
    }
}
