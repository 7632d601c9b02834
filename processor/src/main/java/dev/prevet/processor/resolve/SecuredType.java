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
 */
public record SecuredType(TypeElement element, List<SecuredMethod> methods, Set<String> annotatedNames) {
    public @Nullable SecuredMethod find(ExecutableElement method) {
        return methods.stream()
                .filter(secured -> secured.method().equals(method))
                .findFirst()
                .orElse(null);
    }
}
