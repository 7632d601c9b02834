package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.model.Check;

/**
 * What an interceptor of a proxy that is not Spring Security's does to one method.
 *
 * @param mayAnswer whether it may answer without letting the method run
 */
public record Advice(Check check, boolean mayAnswer, boolean setsCaller) {
    public boolean isCache() {
        return check.kind() == Check.Kind.CACHE;
    }
}
