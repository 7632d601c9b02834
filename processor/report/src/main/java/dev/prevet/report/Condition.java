package dev.prevet.report;

import com.google.gson.annotations.SerializedName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A condition on a caller.
 *
 * @param name the authority, or the text of a condition that has only a name
 * @param of the operands of {@code not}, {@code and} and {@code or}
 */
public record Condition(
        Kind kind, @Nullable String name, @Nullable List<Condition> of) {
    public static final Condition ANONYMOUS = new Condition(Kind.ANONYMOUS, null, null);
    public static final Condition REMEMBERED = new Condition(Kind.REMEMBERED, null, null);

    /** In the order in which operands are shown. */
    public enum Kind {
        @SerializedName("anyone")
        ANYONE,
        @SerializedName("nobody")
        NOBODY,
        @SerializedName("anonymous")
        ANONYMOUS,
        @SerializedName("remember-me")
        REMEMBERED,
        @SerializedName("authority")
        AUTHORITY,
        @SerializedName("named")
        NAMED,
        @SerializedName("unknown")
        UNKNOWN,
        @SerializedName("not")
        NOT,
        @SerializedName("and")
        AND,
        @SerializedName("or")
        OR
    }

    public static Condition constant(boolean holds) {
        return new Condition(holds ? Kind.ANYONE : Kind.NOBODY, null, null);
    }

    public static Condition authority(String name) {
        return new Condition(Kind.AUTHORITY, name, null);
    }

    public static Condition named(String text) {
        return new Condition(Kind.NAMED, text, null);
    }

    public static Condition unknown(String text) {
        return new Condition(Kind.UNKNOWN, text, null);
    }

    public static Condition allOf(List<Condition> operands) {
        return operands.size() > 1
                ? new Condition(Kind.AND, null, operands)
                : operands.isEmpty() ? constant(true) : operands.get(0);
    }

    public static Condition anyOf(List<Condition> operands) {
        return operands.size() > 1
                ? new Condition(Kind.OR, null, operands)
                : operands.isEmpty() ? constant(false) : operands.get(0);
    }

    public Condition not() {
        return kind == Kind.NOT ? operands().get(0) : new Condition(Kind.NOT, null, List.of(this));
    }

    public List<Condition> operands() {
        return of == null ? List.of() : of;
    }

    public SortedSet<String> authorities() {
        SortedSet<String> names = new TreeSet<>(kind == Kind.AUTHORITY && name != null ? Set.of(name) : Set.of());
        operands().forEach(operand -> names.addAll(operand.authorities()));
        return names;
    }

    /** Whether it holds for a caller who has logged in, and has the one authority or none. Null if that depends on more. */
    @Nullable
    Boolean holdsFor(@Nullable String authority) {
        List<@Nullable Boolean> values = new ArrayList<>();
        operands().forEach(operand -> values.add(operand.holdsFor(authority)));
        return switch (kind) {
            case ANYONE -> Boolean.TRUE;
            case NOBODY, ANONYMOUS, REMEMBERED -> Boolean.FALSE;
            case AUTHORITY -> Boolean.valueOf(Objects.equals(name, authority));
            case NAMED, UNKNOWN -> null;
            case NOT -> values.contains(null) ? null : Boolean.valueOf(values.contains(false));
            case AND, OR ->
                values.contains(kind == Kind.OR)
                        ? Boolean.valueOf(kind == Kind.OR)
                        : values.contains(null) ? null : Boolean.valueOf(kind == Kind.AND);
        };
    }
}
