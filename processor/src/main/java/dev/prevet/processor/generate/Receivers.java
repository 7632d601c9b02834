package dev.prevet.processor.generate;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.type.ChosenMember;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Finds the class through which Java source names exactly the member that was proved. SpEL sees only public members, and
 * through {@code T(..)} only static ones. javac also sees the rest, and the generated class is in the user's package.
 */
final class Receivers {
    /** The class, or else why there is none. */
    record Choice(@Nullable TypeElement receiver, String obstacle) {}

    private static final Choice UNNAMEABLE = new Choice(null, "this package cannot name a type that it needs");

    private final JavaTypes types;
    private final Model model;

    Receivers(JavaTypes types) {
        this.types = types;
        this.model = types.model;
    }

    Choice choose(ChosenMember binding, boolean onClass) {
        return binding.member() instanceof ExecutableElement method
                ? forMethod(binding, method)
                : forField(binding, onClass);
    }

    /** A field is named through the class that declares it, where nothing can hide it. */
    private Choice forField(ChosenMember binding, boolean onClass) {
        TypeElement declarer = Model.ownerOf(binding.member());
        if (onClass && !declarer.equals(binding.owner())) {
            return new Choice(null, "the field is inherited");
        }
        return types.canName(declarer.asType()) ? new Choice(declarer, "") : UNNAMEABLE;
    }

    private Choice forMethod(ChosenMember binding, ExecutableElement method) {
        TypeElement declarer = Model.ownerOf(method);
        TypeElement receiver =
                types.canName(binding.owner().asType()) || binding.isStatic() ? binding.owner() : declarer;
        if (!types.canName(receiver.asType())
                || (isCalledOnDeclarer(method) && !types.canName(declarer.asType()))
                || !parametersOf(method).stream().allMatch(types::canName)) {
            return UNNAMEABLE;
        }
        boolean contested = model.hierarchy(receiver).stream()
                .flatMap(owner -> model.methodsOf(owner).stream())
                .anyMatch(other -> mayTakeTheCall(other, method, receiver));
        return contested
                ? new Choice(null, "javac could choose another method of that name")
                : new Choice(receiver, "");
    }

    /** Through a subclass that binds a type variable, javac would demand arguments of the bound type. */
    static boolean isCalledOnDeclarer(ExecutableElement method) {
        return !method.getParameters().isEmpty()
                && !Model.has(method, Modifier.STATIC)
                && isGeneric(Model.ownerOf(method));
    }

    private static boolean isGeneric(TypeElement type) {
        return !type.getTypeParameters().isEmpty()
                || (!Model.has(type, Modifier.STATIC)
                        && type.getEnclosingElement() instanceof TypeElement outer
                        && isGeneric(outer));
    }

    /**
     * The call passes exactly the erased parameter types, and varargs as an array. That makes the method the most specific
     * one (JLS 15.12.2.5), unless its parameters are generic. A namesake that only the package sees counts in any case,
     * because the runtime does not trust a call beside one.
     */
    private boolean mayTakeTheCall(ExecutableElement other, ExecutableElement method, TypeElement receiver) {
        if (!other.getSimpleName().equals(method.getSimpleName())
                || Model.has(other, Modifier.PRIVATE)
                || model.signature(other).equals(model.signature(method))) {
            return false;
        }
        List<TypeMirror> given = parametersOf(method);
        List<TypeMirror> taken = parametersOf(other);
        if (!Model.has(other, Modifier.PUBLIC) && !Model.isPlatform(Model.ownerOf(other))) {
            return true;
        }
        // In an interface that extends Plain and Generic<String>, both may declare m(String), and neither overrides.
        ExecutableType bound = (ExecutableType) model.typeIn(receiver.asType(), other);
        boolean rival = model.erasedNames(bound.getParameterTypes()).equals(model.erasedNames(given))
                || (method.getParameters().stream().anyMatch(parameter -> isGeneric(parameter.asType()))
                        && given.size() == taken.size()
                        && IntStream.range(0, given.size())
                                .allMatch(i -> model.types().isSubtype(given.get(i), taken.get(i))));
        return rival && !model.elements().overrides(method, other, Model.ownerOf(method));
    }

    private static boolean isGeneric(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            return isGeneric(((ArrayType) type).getComponentType());
        }
        TypeElement element = Model.elementOf(type);
        return element == null ? !type.getKind().isPrimitive() : isGeneric(element);
    }

    private List<TypeMirror> parametersOf(ExecutableElement method) {
        return method.getParameters().stream()
                .map(parameter -> model.types().erasure(parameter.asType()))
                .toList();
    }
}
