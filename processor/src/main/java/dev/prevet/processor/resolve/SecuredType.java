package dev.prevet.processor.resolve;

import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * A type's methods with their rules.
 *
 * @param annotatedNames the names of all methods in its hierarchy that carry a rule themselves
 * @param annotated whether a rule stands anywhere in its hierarchy, even one that covers no method
 */
public record SecuredType(
        TypeElement element, List<SecuredMethod> methods, Set<String> annotatedNames, boolean annotated) {
    public static SecuredType withoutRules(TypeElement element) {
        return new SecuredType(element, List.of(), Set.of(), false);
    }

    public @Nullable SecuredMethod find(ExecutableElement method) {
        return methods.stream()
                .filter(secured -> secured.method().equals(method))
                .findFirst()
                .orElse(null);
    }
}
