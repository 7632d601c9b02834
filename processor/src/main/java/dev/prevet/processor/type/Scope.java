package dev.prevet.processor.type;

import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import org.jspecify.annotations.Nullable;

/**
 * What an expression can refer to.
 *
 * @param method null for a URL rule
 * @param kind null for a URL rule
 * @param filterObject the type of the elements, where the rule is a filter
 */
public record Scope(
        @Nullable SecuredType type,
        @Nullable SecuredMethod method,
        @Nullable RuleKind kind,
        Value filterObject) {
    public static final Scope URL_RULE = new Scope(null, null, null, Value.UNKNOWN);

    public boolean isUrlRule() {
        return method == null;
    }
}
