package dev.prevet.processor.type;

import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import org.jspecify.annotations.Nullable;

/**
 * What an expression can refer to.
 *
 * @param method null for a URL rule, and for a type's rule that covers no method
 * @param rule null for a URL rule
 * @param filterObject the type of the elements, where the rule is a filter
 */
public record Scope(
        @Nullable SecuredType type,
        @Nullable SecuredMethod method,
        @Nullable Rule rule,
        Value filterObject) {
    public static final Scope URL_RULE = new Scope(null, null, null, Value.UNKNOWN);

    public boolean isUrlRule() {
        return rule == null;
    }

    public @Nullable RuleKind kind() {
        return rule == null ? null : rule.kind();
    }
}
