package dev.prevet.processor.generate;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.prevet.processor.model.Model;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Which types a generated class can name, from its package and module. */
final class JavaTypes {
    final Model model;
    final TypeMirror object;
    final TypeMirror truth;
    final TypeMirror text;

    private final PackageElement home;
    private final @Nullable ModuleElement module;

    JavaTypes(Model model, TypeElement secured) {
        this.model = model;
        this.object = model.typeOf(Object.class);
        this.truth = model.types().getPrimitiveType(TypeKind.BOOLEAN);
        this.text = model.typeOf(String.class);
        this.home = model.elements().getPackageOf(secured);
        this.module = model.namedModuleOf(secured);
    }

    boolean canName(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            return canName(((ArrayType) type).getComponentType());
        }
        TypeElement element = Model.elementOf(type);
        if (element == null) {
            return type.getKind().isPrimitive();
        }
        PackageElement own = model.elements().getPackageOf(element);
        boolean samePackage = own.equals(home);
        for (Element each = element; each instanceof TypeElement; each = each.getEnclosingElement()) {
            if (Model.has(each, Modifier.PRIVATE) || !(samePackage || Model.has(each, Modifier.PUBLIC))) {
                return false;
            }
        }
        return samePackage
                || (!own.isUnnamed() && (module == null || model.findFrom(module, Model.name(element)) != null));
    }

    /**
     * Whether the type can stand in a method's signature. One that is not public may share another's source file, and
     * javac's warning about that cannot be suppressed there.
     */
    boolean canDeclare(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            return canDeclare(((ArrayType) type).getComponentType());
        }
        Element outermost = Model.elementOf(type);
        while (outermost != null && outermost.getEnclosingElement() instanceof TypeElement outer) {
            outermost = outer;
        }
        return canName(type) && (outermost == null || Model.has(outermost, Modifier.PUBLIC));
    }

    /** The erasure if it can stand in a signature, and otherwise {@code Object}. */
    TypeMirror nameable(TypeMirror type) {
        TypeMirror erased = model.types().erasure(model.upperBound(type));
        return canDeclare(erased) ? erased : object;
    }

    /** A raw name, free of the type annotations that a mirror may carry. */
    TypeName name(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            return ArrayTypeName.of(name(((ArrayType) type).getComponentType()));
        }
        TypeElement element = Model.elementOf(type);
        return element == null ? TypeName.get(model.types().getPrimitiveType(type.getKind())) : ClassName.get(element);
    }

    boolean areSame(TypeMirror one, TypeMirror other) {
        return model.erasedName(one).equals(model.erasedName(other));
    }
}
