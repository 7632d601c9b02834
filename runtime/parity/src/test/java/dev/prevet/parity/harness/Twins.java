package dev.prevet.parity.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.security.core.Authentication;
import org.springframework.util.ReflectionUtils;

/** The same classes in two contexts: one stock, which is the oracle, and one with Prevet. */
public final class Twins implements AutoCloseable {
    public final Application stock;
    public final Application prevet;

    public Twins(Fixture fixture, Object... beans) {
        this(fixture, unused -> {}, beans);
    }

    public Twins(Fixture fixture, Consumer<AnnotationConfigApplicationContext> customizer, Object... beans) {
        stock = new Application(fixture, false, beans);
        prevet = new Application(fixture, true, beans);
        customizer.accept(stock.context);
        customizer.accept(prevet.context);
        stock.start();
        prevet.start();
    }

    /**
     * Compares every call of a class after a change to the started context. The change comes once after a round of calls
     * and once before any, because Spring caches at the first call.
     *
     * @return whether the change altered what any call does
     */
    public static boolean compareAfter(
            Consumer<AnnotationConfigApplicationContext> change, Class<?> type, Supplier<Twins> start) {
        String unchanged;
        try (Twins twins = start.get()) {
            unchanged = twins.compareAllGenerated(type).toString();
            twins.change(change);
            twins.compareEach(type);
        }
        try (Twins twins = start.get()) {
            twins.change(change);
            return !twins.compareEach(type).toString().equals(unchanged);
        }
    }

    /** Makes one call in both, with fresh arguments each, and gives Prevet's side once the two are seen to agree. */
    public Observation compare(String bean, String method, Authentication caller, Supplier<Object[]> arguments) {
        Observation expected = stock.call(bean, method, caller, arguments.get());
        Observation actual = prevet.call(bean, method, caller, arguments.get());
        assertThat(actual.toString())
                .as("%s.%s as %s", bean, method, caller == null ? null : caller.getAuthorities())
                .isEqualTo(expected.toString());
        assertThat(expected.journal().generatedEvaluations).isZero();
        return actual;
    }

    public Observation compare(String bean, String method, Authentication caller) {
        return compare(bean, method, caller, () -> new Object[0]);
    }

    /** Does the same to both. */
    public void change(Consumer<AnnotationConfigApplicationContext> change) {
        change.accept(stock.context);
        change.accept(prevet.context);
    }

    /** Compares every method of a fixture's class, for every caller, with arguments that suit its parameters. */
    public List<Observation> compareEach(Class<?> type) {
        List<Observation> observations = new ArrayList<>();
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
            if (method.getDeclaringClass() != Object.class) {
                for (Authentication caller : Callers.ALL) {
                    observations.add(compare(
                            type.getSimpleName(), method.getName(), caller, () -> Samples.argumentsFor(method)));
                }
            }
        }
        return observations;
    }

    /** As {@link #compareEach}, and proves that there were grants and denials. */
    public List<Observation> compareAll(Class<?> type) {
        List<Observation> observations = compareEach(type);
        assertThat(observations).anyMatch(Observation::isGranted).anyMatch(Observation::isDenied);
        return observations;
    }

    /** As {@link #compareAll}, and proves that generated code ran. */
    public List<Observation> compareAllGenerated(Class<?> type) {
        List<Observation> observations = compareAll(type);
        assertThat(observations)
                .as("calls that ran generated code")
                .anyMatch(each -> each.journal().generatedEvaluations > 0);
        return observations;
    }

    @Override
    public void close() {
        stock.close();
        prevet.close();
    }
}
