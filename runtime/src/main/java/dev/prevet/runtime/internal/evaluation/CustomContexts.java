package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.spring.Hidden;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.expression.MethodBasedEvaluationContext;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.spel.support.ReflectiveMethodResolver;
import org.springframework.expression.spel.support.ReflectivePropertyAccessor;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.expression.spel.support.StandardOperatorOverloader;
import org.springframework.expression.spel.support.StandardTypeComparator;
import org.springframework.expression.spel.support.StandardTypeLocator;
import org.springframework.security.access.expression.SecurityExpressionRoot;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;
import org.springframework.util.ClassUtils;

/** Decides whether a context from a customised handler reads an expression as generated code does. */
final class CustomContexts {
    private static final String STOCK_CONTEXT = Hidden.METHOD_EXPRESSIONS + "MethodSecurityEvaluationContext";
    private static final boolean HAS_INDEX_ACCESSORS =
            ClassUtils.hasMethod(EvaluationContext.class, "getIndexAccessors");

    /** The names, in lower case, by which a root class competes with members of the stock root. */
    private static final ClassValue<List<String>> RIVAL_NAMES = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> root) {
            return rivalNames(root);
        }
    };

    private CustomContexts() {}

    static boolean admit(EvaluationContext context, ExpressionRule rule) {
        return bindsByPosition(context, rule.parameters())
                && hasStockStrategies(context)
                && hasStockMembers(context.getRootObject().getValue(), rule.text());
    }

    /** A variable that is set already. A real look-up would load the arguments over those that the handler set. */
    static @Nullable Object peek(EvaluationContext context, String name) {
        return context instanceof StandardEvaluationContext
                ? ((Map<?, ?>) Hidden.CONTEXT_VARIABLES.require(context)).get(name)
                : context.lookupVariable(name);
    }

    private static boolean hasArguments(EvaluationContext context) {
        return context.getClass() == MethodBasedEvaluationContext.class
                || context.getClass().getName().equals(STOCK_CONTEXT);
    }

    static @Nullable Object[] arguments(EvaluationContext context) {
        return (Object[]) Hidden.CONTEXT_ARGUMENTS.require(context);
    }

    private static boolean hasStockStrategies(EvaluationContext context) {
        return isOnly(context.getPropertyAccessors(), ReflectivePropertyAccessor.class)
                && isOnly(context.getMethodResolvers(), ReflectiveMethodResolver.class)
                && (!HAS_INDEX_ACCESSORS || context.getIndexAccessors().isEmpty())
                && context.getTypeLocator().getClass() == StandardTypeLocator.class
                && context.getTypeComparator().getClass() == StandardTypeComparator.class
                && context.getOperatorOverloader().getClass() == StandardOperatorOverloader.class
                && Conversions.areStock(context.getTypeConverter());
    }

    private static boolean isOnly(List<?> strategies, Class<?> stock) {
        return strategies.size() == 1 && strategies.get(0).getClass() == stock;
    }

    private static boolean hasStockMembers(@Nullable Object root, String expression) {
        if (!(root instanceof SecurityExpressionRoot && root instanceof MethodSecurityExpressionOperations)) {
            return false;
        }
        for (String name : RIVAL_NAMES.get(root.getClass())) {
            if (expression.toLowerCase(Locale.ROOT).contains(name)) {
                return false;
            }
        }
        return true;
    }

    /** False where the handler names parameters in its own way, or has a variable by the name of one. */
    static boolean bindsByPosition(EvaluationContext context, List<@Nullable String> names) {
        if (!hasArguments(context)
                || Hidden.CONTEXT_NAMES.require(context).getClass() != DefaultSecurityParameterNameDiscoverer.class) {
            return false;
        }
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            Object value = name == null ? null : peek(context, name);
            if (value != null && value != arguments(context)[i]) {
                return false;
            }
        }
        return true;
    }

    private static List<String> rivalNames(Class<?> root) {
        Set<String> stockNames = new HashSet<>();
        List<Class<?>> stockTypes = List.of(SecurityExpressionRoot.class, MethodSecurityExpressionOperations.class);
        for (Class<?> stock : stockTypes) {
            Arrays.stream(stock.getMethods()).forEach(method -> stockNames.add(bare(method.getName())));
            Arrays.stream(stock.getFields()).forEach(field -> stockNames.add(bare(field.getName())));
        }
        Stream<String> methods = Arrays.stream(root.getMethods())
                .filter(method -> !method.isBridge())
                .filter(method -> stockTypes.stream().noneMatch(stock -> ClassUtils.hasMethod(stock, method)))
                .map(Method::getName);
        Stream<String> fields = Arrays.stream(root.getFields())
                .filter(field -> field.getDeclaringClass() != SecurityExpressionRoot.class)
                .map(Field::getName);
        return Stream.concat(methods, fields)
                .map(CustomContexts::bare)
                .filter(stockNames::contains)
                .distinct()
                .toList();
    }

    private static String bare(String member) {
        return member.replaceFirst("^(get|is)(?=[A-Z])", "").toLowerCase(Locale.ROOT);
    }
}
