package dev.prevet.processor.resolve;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.Setup;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Whether a proxy can intercept a method.
 *
 * @param obstacle what the method is that keeps a proxy from it, or null if nothing does
 * @param certain false where that holds only for the class proxies that Spring Boot makes by default
 */
public record Interception(@Nullable String obstacle, boolean certain) {
    private static final Interception POSSIBLE = new Interception(null, true);
    private static final String PROXYABLE = Spring.framework("context.annotation.Proxyable");

    public static Interception of(OverrideGroup member, TypeElement type, Model model, Setup setup) {
        ExecutableElement method = member.method();
        if (setup.isAspectJ()) {
            return POSSIBLE;
        }
        if (Model.has(method, Modifier.PRIVATE) || Model.has(method, Modifier.STATIC)) {
            return new Interception(Model.has(method, Modifier.PRIVATE) ? "private" : "static", true);
        }
        if (BridgeDoubts.isOutOfPackage(method, type, model)) {
            return new Interception("package-private in another package", true);
        }
        if (!Model.has(method, Modifier.FINAL) && !Model.has(type, Modifier.FINAL)) {
            return POSSIBLE;
        }
        String what = Model.has(method, Modifier.FINAL) ? "final" : "in a final class";
        if (member.declarations().stream()
                .noneMatch(each -> Model.ownerOf(each).getKind().isInterface())) {
            return new Interception(what + " and on no interface", true);
        }
        return switch (AnnotationUse.on(type, PROXYABLE) == null ? setup.proxies() : Setup.Proxies.UNKNOWN) {
            case CLASSES -> new Interception(what + ", and the application asks for class proxies", true);
            case CLASSES_BY_DEFAULT -> new Interception(what + ", and Spring Boot makes class proxies", false);
            case UNKNOWN -> POSSIBLE;
        };
    }

    public boolean isCertainlyBlocked() {
        return obstacle != null && certain;
    }
}
