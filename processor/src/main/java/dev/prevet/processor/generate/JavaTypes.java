package dev.prevet.processor.generate;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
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
    /** The variables of generated methods, and the constants that a generated class inherits. */
    private static final Set<String> FIXED_VARIABLES =
            Set.of("caller", "target", "failure", Contract.ELEMENT, "FORMAT", "SUFFIX");

    /** The first names of the packages that any generated class may spell. */
    private static final Set<String> ROOTS = Set.of("dev", "java", "javax", "org");

    final Model model;
    final TypeMirror object;
    final TypeMirror truth;
    final TypeMirror text;

    /** The first names of the types that the code may spell: of each class, and of its package. */
    final Set<String> spelledNames = new HashSet<>(ROOTS);

    private final Set<String> classNames = new HashSet<>();
    private final Set<ClassName> used = new HashSet<>(Set.of(
            ClassName.OBJECT,
            ClassName.get(Override.class),
            ClassName.get(SuppressWarnings.class),
            ClassName.get(Throwable.class)));
    private final PackageElement home;
    private final @Nullable ModuleElement module;

    JavaTypes(Model model, TypeElement secured, Collection<TypedExpression> expressions) {
        this.model = model;
        this.object = model.typeOf(Object.class);
        this.truth = model.types().getPrimitiveType(TypeKind.BOOLEAN);
        this.text = model.typeOf(String.class);
        this.home = model.elements().getPackageOf(secured);
        this.module = model.namedModuleOf(secured);
        for (TypedExpression typed : expressions) {
            typed.nodes(Node.TypeName.class)
                    .forEach(named -> noteSpelling(named.type().asType()));
            typed.nodes(Node.Property.class).stream()
                    .map(Node.Property::binding)
                    .filter(binding -> binding != null && binding.isStatic())
                    .forEach(binding ->
                            noteSpelling(Model.ownerOf(binding.member()).asType()));
        }
    }

    /** Only the class of a static member stands where a variable could; elsewhere Java expects a type. */
    private void noteSpelling(TypeMirror type) {
        Element each = Model.elementOf(type);
        for (; each instanceof TypeElement; each = each.getEnclosingElement()) {
            classNames.add(each.getSimpleName().toString());
            spelledNames.add(each.getSimpleName().toString());
            spelledNames.add(firstNameOf(Model.name(each)));
        }
    }

    /** Whether a variable that every generated class has, or a class beside it, would hide the type or its package. */
    private boolean isHidden(TypeElement type, PackageElement own) {
        String root = firstNameOf(own.getQualifiedName().toString());
        Element outermost = type;
        while (outermost.getEnclosingElement() instanceof TypeElement outer) {
            outermost = outer;
        }
        return FIXED_VARIABLES.contains(root)
                || classNames.contains(root)
                || FIXED_VARIABLES.contains(outermost.getSimpleName().toString())
                || (!root.isEmpty() && !home.isUnnamed() && model.find(home.getQualifiedName() + "." + root) != null);
    }

    private static String firstNameOf(String qualified) {
        int dot = qualified.indexOf('.');
        return dot < 0 ? qualified : qualified.substring(0, dot);
    }

    /** The erased type, free of the annotations that a mirror may carry. */
    TypeName nameOf(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            return ArrayTypeName.of(nameOf(((ArrayType) type).getComponentType()));
        }
        TypeElement element = Model.elementOf(type);
        return element == null ? TypeName.get(model.types().getPrimitiveType(type.getKind())) : nameOf(element);
    }

    ClassName nameOf(TypeElement type) {
        ClassName name = ClassName.get(type);
        used.add(name.topLevelClassName());
        return name;
    }

    /**
     * The simple names of the classes to spell in full: one whose import would hide a package that the code may spell, and
     * one of {@code java.lang} that a class beside the generated one hides.
     */
    Set<String> neverImported() {
        Set<String> names = new HashSet<>(ROOTS);
        String beside = home.isUnnamed() ? "" : home.getQualifiedName() + ".";
        for (ClassName name : used) {
            if (!name.packageName().isEmpty()) {
                names.add(firstNameOf(name.packageName()));
            }
            if (name.packageName().equals("java.lang") && model.find(beside + name.simpleName()) != null) {
                names.add(name.simpleName());
            }
        }
        return names;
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
        if (!Model.isPlatform(element) && isHidden(element, own)) {
            return false;
        }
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

    boolean areSame(TypeMirror one, TypeMirror other) {
        return model.erasedName(one).equals(model.erasedName(other));
    }
}
