package dev.prevet.processor.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** One round's view of the types. Elements do not outlive a round, and so neither does this. */
public final class Model {
    private final Elements elements;
    private final Types types;
    private final @Nullable ModuleElement module;
    private final Map<String, Optional<TypeElement>> byName = new HashMap<>();
    private final Map<TypeElement, List<TypeElement>> hierarchies = new HashMap<>();
    private final Map<TypeElement, List<ExecutableElement>> methods = new HashMap<>();
    private final Map<TypeElement, Boolean> incomplete = new HashMap<>();
    private final Map<TypeElement, String> binaryNames = new HashMap<>();
    private final Map<ExecutableElement, String> signatures = new HashMap<>();

    /** The module is the one being compiled. Looking there first spares javac a search of every module. */
    public Model(Elements elements, Types types, @Nullable ModuleElement module) {
        this.elements = elements;
        this.types = types;
        this.module = module;
    }

    public Elements elements() {
        return elements;
    }

    public Types types() {
        return types;
    }

    public @Nullable TypeElement find(String canonicalName) {
        return byName.computeIfAbsent(canonicalName, name -> {
                    TypeElement found = findFrom(module, name);
                    boolean elsewhere = found == null && module != null && !module.isUnnamed();
                    return Optional.ofNullable(elsewhere ? findFrom(null, name) : found);
                })
                .orElse(null);
    }

    /** A type as code in the module sees it. */
    public @Nullable TypeElement findFrom(@Nullable ModuleElement viewer, String name) {
        if (!SourceVersion.isName(name)) {
            return null;
        }
        TypeElement found = viewer == null ? elements.getTypeElement(name) : elements.getTypeElement(viewer, name);
        return found == null || found.asType().getKind() == TypeKind.ERROR ? null : found;
    }

    /** The element's module, if it has a name. */
    public @Nullable ModuleElement namedModuleOf(Element element) {
        ModuleElement own = module == null ? null : elements.getModuleOf(element);
        return own == null || own.isUnnamed() ? null : own;
    }

    /** Whether code beside the viewer can use a public type. */
    public boolean isVisibleFrom(TypeElement viewer, String name) {
        ModuleElement named = namedModuleOf(viewer);
        return (named == null ? find(name) : findFrom(named, name)) != null;
    }

    public @Nullable TypeElement findBinary(String name) {
        TypeElement found = find(name.replace('$', '.'));
        return found == null && name.contains("$") ? find(name) : found;
    }

    /** The erased type of a class of the JDK. */
    public TypeMirror typeOf(Class<?> type) {
        return types.erasure(
                Objects.requireNonNull(find(type.getCanonicalName())).asType());
    }

    /** The type of a literal: primitive for all but text and null. */
    public TypeMirror typeOfLiteral(@Nullable Object constant) {
        if (constant == null) {
            return types.getNullType();
        }
        TypeMirror boxed = typeOf(constant.getClass());
        return constant instanceof String ? boxed : types.unboxedType(boxed);
    }

    public static String name(Element element) {
        return element instanceof TypeElement type && element.getKind() != ElementKind.TYPE_PARAMETER
                ? type.getQualifiedName().toString()
                : element.getSimpleName().toString();
    }

    public static @Nullable TypeElement elementOf(@Nullable TypeMirror type) {
        return type != null && type.getKind() == TypeKind.DECLARED
                ? (TypeElement) ((DeclaredType) type).asElement()
                : null;
    }

    public static TypeElement ownerOf(Element member) {
        return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
    }

    /** A type itself, or the type that declares a member. */
    public static TypeElement typeOrOwner(Element element) {
        return element instanceof TypeElement type ? type : ownerOf(element);
    }

    public static boolean has(Element element, Modifier modifier) {
        return element.getModifiers().contains(modifier);
    }

    /** The JDK's types carry no rules. */
    public static boolean isPlatform(TypeElement type) {
        return name(type).startsWith("java.");
    }

    public String binaryName(TypeElement type) {
        return binaryNames.computeIfAbsent(
                type, key -> elements.getBinaryName(key).toString());
    }

    /** What {@code Class.getTypeName()} gives for the erasure. */
    public String erasedName(TypeMirror type) {
        return switch (type.getKind()) {
            case DECLARED, ERROR -> binaryName((TypeElement) ((DeclaredType) type).asElement());
            case ARRAY -> erasedName(((ArrayType) type).getComponentType()) + "[]";
            case TYPEVAR -> erasedName(((TypeVariable) type).getUpperBound());
            case INTERSECTION ->
                erasedName(((IntersectionType) type).getBounds().get(0));
            case WILDCARD -> erasedName(upperBound(type));
            default -> type.getKind().name().toLowerCase(Locale.ROOT);
        };
    }

    /** {@code name(erased,parameter,types)}. */
    public String signature(ExecutableElement method) {
        return signatures.computeIfAbsent(
                method, key -> name(key) + erasedNames(((ExecutableType) key.asType()).getParameterTypes()));
    }

    public String erasedNames(List<? extends TypeMirror> parameters) {
        StringJoiner names = new StringJoiner(",", "(", ")");
        parameters.forEach(parameter -> names.add(erasedName(parameter)));
        return names.toString();
    }

    /** A type as a message shows it. */
    public static String display(TypeMirror type) {
        return switch (type.getKind()) {
            case DECLARED, ERROR ->
                ((DeclaredType) type).asElement().getSimpleName().toString();
            case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
            case ARRAY -> display(((ArrayType) type).getComponentType()) + "[]";
            case WILDCARD, INTERSECTION -> "Object";
            default -> type.getKind().name().toLowerCase(Locale.ROOT);
        };
    }

    /** A method or type as a message shows it. */
    public static String display(Element element) {
        if (!(element instanceof ExecutableElement method)) {
            return element.getSimpleName().toString();
        }
        boolean constructor = method.getKind() == ElementKind.CONSTRUCTOR;
        StringJoiner text = new StringJoiner(", ", (constructor ? ownerOf(method) : method).getSimpleName() + "(", ")");
        method.getParameters().forEach(parameter -> text.add(display(parameter.asType())));
        return text.toString();
    }

    /** As {@link #display(Element)}, with the class of a method. */
    public static String qualified(Element element) {
        return (element instanceof ExecutableElement ? ownerOf(element).getSimpleName() + "." : "") + display(element);
    }

    public List<ExecutableElement> methodsOf(TypeElement type) {
        return methods.computeIfAbsent(type, key -> ElementFilter.methodsIn(key.getEnclosedElements()));
    }

    public static @Nullable TypeElement superclassOf(TypeElement type) {
        return elementOf(type.getSuperclass());
    }

    public static List<TypeElement> interfacesOf(TypeElement type) {
        List<TypeElement> interfaces = new ArrayList<>();
        for (TypeMirror implemented : type.getInterfaces()) {
            TypeElement element = elementOf(implemented);
            if (element != null) {
                interfaces.add(element);
            }
        }
        return interfaces;
    }

    /** The type, its superclasses, and then all its interfaces. */
    public List<TypeElement> hierarchy(TypeElement type) {
        return hierarchies.computeIfAbsent(type, key -> {
            List<TypeElement> all = new ArrayList<>();
            for (TypeElement each = key; each != null && !all.contains(each); each = superclassOf(each)) {
                all.add(each);
            }
            for (int i = 0; i < all.size(); i++) {
                for (TypeElement implemented : interfacesOf(all.get(i))) {
                    if (!all.contains(implemented)) {
                        all.add(implemented);
                    }
                }
            }
            return all;
        });
    }

    /** Whether the type, or one above it, names a supertype that does not exist. */
    public boolean hasIncompleteHierarchy(TypeElement type) {
        return incomplete.computeIfAbsent(type, key -> hierarchy(key).stream().anyMatch(Model::lacksSupertype));
    }

    public boolean inherits(TypeElement type, String supertype) {
        for (TypeElement each : hierarchy(type)) {
            if (each.getQualifiedName().contentEquals(supertype)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the type, boxed, is the named class or a subtype of it. */
    public boolean isA(@Nullable TypeMirror type, String supertype) {
        TypeElement element = type == null ? null : elementOf(boxed(upperBound(type)));
        return element != null && inherits(element, supertype);
    }

    public boolean isA(@Nullable TypeMirror type, Class<?> supertype) {
        return isA(type, supertype.getCanonicalName());
    }

    public static boolean isExactly(@Nullable TypeMirror type, Class<?> wanted) {
        TypeElement element = elementOf(type);
        return element != null && element.getQualifiedName().contentEquals(wanted.getCanonicalName());
    }

    public TypeMirror boxed(TypeMirror type) {
        return type.getKind().isPrimitive()
                ? types.boxedClass(types.getPrimitiveType(type.getKind())).asType()
                : type;
    }

    public boolean isErasedSubtype(TypeMirror type, TypeMirror supertype) {
        return types.isSubtype(types.erasure(boxed(type)), types.erasure(boxed(supertype)));
    }

    /** The bound of a wildcard or type variable, and any other type as it is. */
    public TypeMirror upperBound(TypeMirror type) {
        if (type.getKind() == TypeKind.WILDCARD) {
            TypeMirror bound = ((WildcardType) type).getExtendsBound();
            return bound == null ? typeOf(Object.class) : upperBound(bound);
        }
        return type.getKind() == TypeKind.TYPEVAR ? upperBound(((TypeVariable) type).getUpperBound()) : type;
    }

    /** The type's argument for a parameter of a generic supertype, or null where it is raw or no such subtype. */
    public @Nullable TypeMirror typeArgument(TypeMirror type, String generic, int index) {
        DeclaredType supertype = asSupertype(type, generic);
        return supertype == null || supertype.getTypeArguments().isEmpty()
                ? null
                : supertype.getTypeArguments().get(index);
    }

    private @Nullable DeclaredType asSupertype(TypeMirror type, String name) {
        TypeMirror bound = upperBound(type);
        TypeElement element = elementOf(bound);
        if (element == null || !inherits(element, name)) {
            return null;
        }
        if (element.getQualifiedName().contentEquals(name)) {
            return (DeclaredType) bound;
        }
        return types.directSupertypes(captured(bound)).stream()
                .map(supertype -> asSupertype(supertype, name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The type with a variable for each wildcard. ECJ cannot do that, but puts up with the wildcards. */
    public TypeMirror captured(TypeMirror type) {
        try {
            return types.capture(type);
        } catch (UnsupportedOperationException ecj) {
            return type;
        }
    }

    /** A member's type as seen from a subtype of its class. */
    public TypeMirror typeIn(TypeMirror receiver, Element member) {
        if (ownerOf(member).getTypeParameters().isEmpty()
                && ownerOf(member).getNestingKind() == NestingKind.TOP_LEVEL) {
            return member.asType();
        }
        try {
            return types.asMemberOf((DeclaredType) receiver, member);
        } catch (IllegalArgumentException notInherited) {
            // ECJ refuses overridden and private members.
            return member.asType();
        }
    }

    public static boolean lacksSupertype(TypeElement type) {
        return isErroneous(type.getSuperclass())
                || type.getInterfaces().stream().anyMatch(Model::isErroneous);
    }

    public static boolean isErroneous(TypeMirror type) {
        return switch (type.getKind()) {
            case ERROR -> true;
            case ARRAY -> isErroneous(((ArrayType) type).getComponentType());
            case DECLARED -> ((DeclaredType) type).getTypeArguments().stream().anyMatch(Model::isErroneous);
            case WILDCARD ->
                Stream.of(((WildcardType) type).getExtendsBound(), ((WildcardType) type).getSuperBound())
                        .anyMatch(bound -> bound != null && isErroneous(bound));
            default -> false;
        };
    }
}
