package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.spring.Hidden;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.expression.SecurityExpressionRoot;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.util.ClassUtils;

/** Proves that the names in a rule mean on a root of the application's what they mean on Spring's. */
public final class StockRoots {
    private static final List<Class<?>> STOCK =
            List.of(SecurityExpressionRoot.class, MethodSecurityExpressionOperations.class);

    /** The bare names by which a root's class competes with members of the stock root. */
    private static final ClassValue<Set<String>> RIVALS = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> root) {
            return rivalsIn(root);
        }
    };

    private StockRoots() {}

    static boolean readsAsGenerated(@Nullable Object root, ExpressionRule rule) {
        if (Hidden.Handlers.ROOT.isClassOf(root)) {
            return true;
        }
        if (!(root instanceof SecurityExpressionRoot && root instanceof MethodSecurityExpressionOperations)
                || (rule.isFormat1() && readsFilterObject(rule))) {
            return false;
        }
        Set<String> rivals = RIVALS.get(root.getClass());
        return rivals.isEmpty()
                || rule.memberNames().stream().map(StockRoots::bare).noneMatch(rivals::contains);
    }

    public static boolean readsFilterObject(ExpressionRule rule) {
        Set<String> names = rule.memberNames();
        return names.contains("filterObject") || names.contains("FilterObject") || names.contains("getFilterObject");
    }

    private static Set<String> rivalsIn(Class<?> root) {
        Set<String> stockNames = new HashSet<>();
        for (Class<?> stock : STOCK) {
            Arrays.stream(stock.getMethods()).forEach(method -> stockNames.add(bare(method.getName())));
            Arrays.stream(stock.getFields()).forEach(field -> stockNames.add(bare(field.getName())));
        }
        Stream<String> methods = Arrays.stream(root.getMethods())
                .filter(method -> STOCK.stream().noneMatch(stock -> ClassUtils.hasMethod(stock, method)))
                .map(Method::getName);
        Stream<String> fields = Arrays.stream(root.getFields())
                .filter(field -> field.getDeclaringClass() != SecurityExpressionRoot.class)
                .map(Field::getName);
        return Stream.concat(methods, fields)
                .map(StockRoots::bare)
                .filter(stockNames::contains)
                .collect(Collectors.toSet());
    }

    /** {@code admin}, {@code Admin}, {@code isAdmin} and {@code getAdmin} can all meet in one property. */
    private static String bare(String member) {
        int prefix = member.startsWith("get") ? 3 : member.startsWith("is") ? 2 : 0;
        return member.substring(prefix).toLowerCase(Locale.ROOT);
    }
}
