package dev.prevet.processor.generate;

import dev.prevet.processor.model.Model;
import java.util.Locale;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * An erased type, free of the annotations that a mirror may carry.
 *
 * @param packageName null for a primitive
 * @param outermost the class that an import would name
 * @param rest its nested classes and brackets, as in {@code .Line[]}
 */
record TypeName(@Nullable String packageName, String outermost, String rest) {
    static TypeName of(Class<?> type) {
        return new TypeName(type.getPackageName(), type.getSimpleName(), "");
    }

    static TypeName of(TypeElement type) {
        String name = type.getSimpleName().toString();
        Element above = Objects.requireNonNull(type.getEnclosingElement());
        return above instanceof TypeElement outer
                ? of(outer).plus("." + name)
                : new TypeName(((PackageElement) above).getQualifiedName().toString(), name, "");
    }

    static TypeName of(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            return of(((ArrayType) type).getComponentType()).plus("[]");
        }
        TypeElement element = Model.elementOf(type);
        return element == null ? new TypeName(null, type.getKind().name().toLowerCase(Locale.ROOT), "") : of(element);
    }

    private TypeName plus(String more) {
        return new TypeName(packageName, outermost, rest + more);
    }

    String qualified() {
        return (packageName == null || packageName.isEmpty() ? "" : packageName + ".") + outermost + rest;
    }
}
