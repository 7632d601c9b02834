package dev.prevet.processor.generate;

import com.palantir.javapoet.CodeBlock;
import dev.prevet.processor.read.RuleKind;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * One expression as Java. Two rules with equal translations share a method.
 *
 * @param decides whether the code gives a {@code boolean}, and not an object
 */
record Translation(RuleKind kind, String text, CodeBlock code, boolean decides, List<Reference> references) {
    /** A {@code CodeBlock} is laid out to be hashed, so it is left out. */
    @Override
    public int hashCode() {
        return Objects.hash(text, references);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Translation that
                && kind == that.kind
                && text.equals(that.text)
                && decides == that.decides
                && references.equals(that.references)
                && code.equals(that.code);
    }

    /** The references of one kind, in the order in which they stand. */
    <R extends Reference> List<R> references(Class<R> sort) {
        return references.stream().filter(sort::isInstance).map(sort::cast).toList();
    }

    /** The parameters that the code uses, by position. */
    Collection<Reference.Parameter> parameters() {
        SortedMap<Integer, Reference.Parameter> used = new TreeMap<>();
        for (Reference.Parameter parameter : references(Reference.Parameter.class)) {
            used.putIfAbsent(parameter.position(), parameter);
        }
        return used.values();
    }

    /** The nodes that SpEL evaluates as a whole, by the number that the code gives them. */
    List<Reference.SpelPart> spelParts() {
        return references(Reference.SpelPart.class);
    }

    List<Reference.SpelReason> spelReasons() {
        return references(Reference.SpelReason.class);
    }

    /** Why SpEL evaluates part of it, or null. */
    @Nullable
    String spelReason() {
        List<Reference.SpelReason> reasons = spelReasons();
        return reasons.isEmpty()
                ? null
                : StringUtils.truncate(
                        reasons.stream().map(Reference.SpelReason::text).collect(Collectors.joining("; ")), 1_000);
    }

    boolean showsRoot() {
        return !references(Reference.RootShown.class).isEmpty();
    }
}
