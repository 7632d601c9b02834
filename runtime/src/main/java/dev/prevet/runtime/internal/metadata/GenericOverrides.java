package dev.prevet.runtime.internal.metadata;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Decides between the generated rules of a generic override and what Spring's lookup makes of it. */
public final class GenericOverrides {
    private static final Log LOG = LogFactory.getLog("dev.prevet.runtime");

    private GenericOverrides() {}

    /**
     * Whether the generated rules hold: Spring finds the same, or would leave the method open. Where it finds another rule,
     * that one may be the stricter, and so it holds.
     *
     * @param kinds those among which Spring's lookup chooses together
     */
    public static boolean keepGeneratedRules(
            MethodRules rules, Set<Kind> kinds, SpringLookup lookup, Method method, Class<?> targetClass) {
        if (!rules.isGenericOverride()) {
            return true;
        }
        List<String> written = kinds.stream()
                .filter(kind -> kinds.size() == 1 || !rules.hasEmptyList(kind))
                .map(rules::describe)
                .filter(Objects::nonNull)
                .toList();
        List<String> found = kinds.stream()
                .map(kind -> lookup.answer(kind, method, targetClass))
                .filter(Objects::nonNull)
                .toList();
        if (found.isEmpty() || found.equals(written)) {
            return true;
        }
        LOG.warn("Spring misses a rule on the generic method that " + targetClass.getName() + " " + rules.signature()
                + " overrides. It enforces " + String.join(" ", found) + " in place of " + String.join(" ", written)
                + ". Repeat the rule on the override, or upgrade Spring.");
        return false;
    }

    /** Whether the declarations of one method include an overridden one with a type variable among its parameters. */
    static boolean isAmong(List<Method> declarations, Method running) {
        for (Method method : declarations) {
            if (!method.equals(running)) {
                for (Type parameter : method.getGenericParameterTypes()) {
                    if (parameter instanceof TypeVariable || parameter instanceof GenericArrayType) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
