package dev.prevet.processor.model;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Reads the Java stubs that kapt makes of Kotlin classes. */
public final class Kotlin {
    private static final Pattern RENAMED = Pattern.compile("p\\d+_(\\d+)");

    /** The words that Kotlin allows as a name and Java does not. */
    private static final List<String> JAVA_KEYWORDS = List.of(
            ("abstract assert boolean break byte case catch char class const continue default do double else enum extends false final"
                            + " finally float for goto if implements import instanceof int interface long native new null package private"
                            + " protected public return short static strictfp super switch synchronized this throw throws transient true"
                            + " try void volatile while")
                    .split(" ", -1));

    private Kotlin() {}

    public static boolean isKotlin(TypeElement type) {
        return AnnotationUse.on(type, "kotlin.Metadata") != null;
    }

    /** The class that holds the bodies of an interface's methods, as static copies with their annotations. */
    public static boolean isDefaultImpls(TypeElement type) {
        return type.getSimpleName().contentEquals("DefaultImpls")
                && type.getEnclosingElement() instanceof TypeElement outer
                && isKotlin(outer);
    }

    /** A copy that {@code @JvmOverloads} makes. It fills in the defaults, and calls the full method through the proxy. */
    public static boolean isShortOverload(ExecutableElement method, Model model) {
        String overloads = "kotlin.jvm.JvmOverloads";
        return AnnotationUse.on(method, overloads) != null
                && model.methodsOf(Model.ownerOf(method)).stream()
                        .anyMatch(other -> other.getSimpleName().equals(method.getSimpleName())
                                && other.getParameters().size()
                                        > method.getParameters().size()
                                && AnnotationUse.on(other, overloads) != null);
    }

    public static boolean isSuspending(ExecutableElement method) {
        List<? extends VariableElement> parameters = method.getParameters();
        TypeElement last = parameters.isEmpty()
                ? null
                : Model.elementOf(parameters.get(parameters.size() - 1).asType());
        return last != null && Model.name(last).equals("kotlin.coroutines.Continuation");
    }

    /** A stub spells a name that Java cannot as a hash of it. Null where that is not the hash of a keyword. */
    public static @Nullable String nameOf(VariableElement parameter) {
        Matcher renamed = RENAMED.matcher(parameter.getSimpleName());
        if (!renamed.matches() || !isKotlin(Model.ownerOf(Objects.requireNonNull(parameter.getEnclosingElement())))) {
            return Model.name(parameter);
        }
        return JAVA_KEYWORDS.stream()
                .filter(word -> renamed.group(1).equals(Integer.toString(word.hashCode() >>> 1)))
                .findFirst()
                .orElse(null);
    }
}
