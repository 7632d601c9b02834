package dev.prevet.runtime.internal.verify;

import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;

/** One generated rule of one class. */
public record VerifiedRule(Class<?> type, MethodRules rules, Kind kind) {
    /** The same for each way in which the method can be called. */
    String id() {
        return type.getName() + " " + rules.signature() + " " + kind;
    }

    @Override
    public String toString() {
        return type.getName() + " " + rules.signature() + " " + rules.describe(kind);
    }
}
