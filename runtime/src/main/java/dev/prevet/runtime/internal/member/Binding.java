package dev.prevet.runtime.internal.member;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.AccessException;

/** The processor's choice of a member, for one name in an expression. */
public interface Binding {
    /** The property or method as the expression spells it. */
    String name();

    Signature signature();

    /** Whether the declared type still is as generated code assumes. Another jar may have changed it. */
    boolean holds();

    /**
     * Asks SpEL what it would do with objects of these classes.
     *
     * @param target the object, or the class for {@code T(..)}
     * @return null if it would use another member, and otherwise the test that the values must pass as well
     */
    @Nullable
    Predicate<@Nullable Object[]> prove(Object target, @Nullable Object[] arguments)
            throws AccessException, ReflectiveOperationException;

    /** The test of a proof for which the classes are enough. */
    Predicate<@Nullable Object[]> PROVED = arguments -> true;

    /** Whether the values pass a proof's test. */
    static boolean passes(Predicate<@Nullable Object[]> test, @Nullable Object[] arguments) {
        try {
            return test == PROVED || test.test(arguments);
        } catch (RuntimeException unreadable) {
            // A lazy collection, for one. SpEL meets the same failure, and reports it in its own way.
            return false;
        }
    }
}
