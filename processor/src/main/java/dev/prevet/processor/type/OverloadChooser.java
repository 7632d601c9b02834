package dev.prevet.processor.type;

import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among methods of one name. SpEL chooses by the arguments' run-time classes, so a method is bound only where
 * every value of the declared types leads to it, and reaches it unconverted.
 */
final class OverloadChooser {
    private final Model model;
    private final Conversions conversions;

    /**
     * What a call could mean.
     *
     * @param viable the methods that some values of the arguments could reach
     */
    record Choice(
            List<ExecutableElement> viable,
            @Nullable ChosenMember binding,
            String reason,
            @Nullable Problem problem) {}

    OverloadChooser(Model model, Conversions conversions) {
        this.model = model;
        this.conversions = conversions;
    }

    Choice choose(TypeMirror receiver, List<ExecutableElement> methods, List<Node> arguments) {
        List<ExecutableElement> sameArity = methods.stream()
                .filter(method -> takes(method, arguments.size()))
                .toList();
        List<ExecutableElement> viable = sameArity.stream()
                .filter(method -> mayAccept(method, arguments))
                .toList();
        if (viable.size() == 1 && !viable.get(0).isVarArgs()) {
            for (int i = 0; i < arguments.size(); i++) {
                Problem problem = conversions.checkLiteral(arguments.get(i), erasedParameter(viable.get(0), i));
                if (problem != null) {
                    return new Choice(viable, null, "", problem);
                }
            }
        }
        String reason = viable.size() > 1
                ? "the overload is chosen by the run-time types of the arguments"
                : "an argument may need a conversion";
        for (ExecutableElement method : viable) {
            boolean contested = sameArity.size() > 1;
            List<ChosenMember.Argument> passed = pass(receiver, method, arguments, contested);
            if (passed != null && (!contested || wins(method, sameArity, arguments))) {

                TypeElement owner = Objects.requireNonNull(Model.elementOf(receiver));
                return new Choice(List.of(method), new ChosenMember(method, owner, passed), "", null);
            }
        }
        return new Choice(viable, null, reason, null);
    }

    private static boolean takes(ExecutableElement method, int count) {
        int parameters = method.getParameters().size();
        return method.isVarArgs() ? count >= parameters - 1 : count == parameters;
    }

    /** Whether the method takes the arguments without the help of a class that is unknown. */
    boolean isLikelyToAccept(ExecutableElement method, List<Node> arguments) {
        return IntStream.range(0, arguments.size())
                .allMatch(i -> conversions.isLikelyToConvert(arguments.get(i).value(), erasedParameter(method, i)));
    }

    private boolean mayAccept(ExecutableElement method, List<Node> arguments) {
        for (int i = 0; i < arguments.size(); i++) {
            // SpEL sees the erasure of the declaration, whatever the receiver's type arguments are.
            if (!conversions.mayConvert(arguments.get(i).value(), erasedParameter(method, i))) {
                return false;
            }
        }
        return true;
    }

    private TypeMirror erasedParameter(ExecutableElement method, int argument) {
        return model.types().erasure(parameter(method, (ExecutableType) method.asType(), argument));
    }

    private static TypeMirror parameter(ExecutableElement method, ExecutableType type, int argument) {
        List<? extends TypeMirror> parameters = type.getParameterTypes();
        return isVararg(method, argument)
                ? ((ArrayType) parameters.get(parameters.size() - 1)).getComponentType()
                : parameters.get(argument);
    }

    private static boolean isVararg(ExecutableElement method, int argument) {
        return method.isVarArgs() && argument >= method.getParameters().size() - 1;
    }

    /** How Java can pass the arguments, or null if it cannot be sure to pass what SpEL would. */
    private @Nullable List<ChosenMember.Argument> pass(
            TypeMirror receiver, ExecutableElement method, List<Node> arguments, boolean contested) {
        if (method.getTypeParameters().stream().anyMatch(OverloadChooser::hasComplexBound)) {
            return null;
        }
        ExecutableType generic = (ExecutableType) model.typeIn(receiver, method);

        List<ChosenMember.Argument> passed = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            Node argument = arguments.get(i);
            TypeMirror wanted = erasedParameter(method, i);
            TypeMirror given = typeOf(argument);
            if (given.getKind() == TypeKind.VOID || model.isA(wanted, Optional.class)) {
                return null;
            }
            if (isVararg(method, i) && !staysOneElement(method, given, wanted, arguments.size())) {
                return null;
            }
            boolean converted = !contested && conversions.convertsLiteral(argument, erasedParameter(method, i));
            boolean tested = !contested && canBeTested(given, wanted);
            if (!converted && !tested && !isUnconverted(given, parameter(method, generic, i), wanted)) {
                return null;
            }
            passed.add(new ChosenMember.Argument(wanted, converted));
        }
        return passed;
    }

    private TypeMirror typeOf(Node argument) {
        return Objects.requireNonNullElse(argument.value().type(), model.typeOf(Object.class));
    }

    /** Whether generated code can test the argument's class, and hand the call to SpEL if it is another. */
    private boolean canBeTested(TypeMirror given, TypeMirror wanted) {
        return given.getKind() != TypeKind.NULL
                && wanted.getKind() != TypeKind.ARRAY
                && !model.isA(wanted, Collection.class)
                && !model.isA(wanted, Map.class)
                && model.isErasedSubtype(wanted, given);
    }

    private static boolean hasComplexBound(TypeParameterElement variable) {
        return variable.getBounds().size() > 1
                || variable.getBounds().stream()
                        .anyMatch(bound -> bound.getKind() != TypeKind.DECLARED
                                || !((DeclaredType) bound).getTypeArguments().isEmpty());
    }

    private boolean isUnconverted(TypeMirror given, TypeMirror generic, TypeMirror erased) {
        if (given.getKind() == TypeKind.NULL) {
            return !erased.getKind().isPrimitive();
        }
        if (!model.isErasedSubtype(given, erased)) {
            return false;
        }
        // SpEL converts the elements of a collection or map to the parameter's type arguments.
        TypeElement container = Model.elementOf(erased);
        if (container != null && (model.isA(erased, Collection.class) || model.isA(erased, Map.class))) {
            return Model.isPlatform(container) && model.types().isSubtype(given, generic);
        }
        return erased.getKind() != TypeKind.ARRAY
                || model.types().isSameType(model.types().erasure(given), erased);
    }

    /**
     * SpEL spreads an array or list that is the only vararg. Spring Framework 5.3 also splits text at commas, unless its
     * type descriptor, annotations included, equals the component's.
     */
    private boolean staysOneElement(ExecutableElement method, TypeMirror given, TypeMirror component, int count) {
        TypeMirror boxed = model.boxed(given);
        if (!isFinal(boxed) || model.isA(boxed, Optional.class) || model.isA(boxed, Collection.class)) {
            return false;
        }
        VariableElement last = method.getParameters().get(method.getParameters().size() - 1);
        return count != method.getParameters().size()
                || (model.types().isSameType(model.types().erasure(boxed), model.boxed(component))
                        && last.getAnnotationMirrors().isEmpty());
    }

    /** Whether the method beats the others for all arguments that are not null. */
    private boolean wins(ExecutableElement method, List<ExecutableElement> all, List<Node> arguments) {
        if (arguments.isEmpty()) {
            return method.getParameters().isEmpty();
        }
        if (all.stream().anyMatch(ExecutableElement::isVarArgs)
                || arguments.stream().anyMatch(argument -> argument.value().is(TypeKind.NULL))) {
            return false;
        }
        List<TypeMirror> given = arguments.stream()
                .map(argument -> model.types().erasure(model.boxed(typeOf(argument))))
                .toList();
        boolean exact = IntStream.range(0, given.size())
                .allMatch(i ->
                        isFinal(given.get(i)) && model.types().isSameType(given.get(i), erasedParameter(method, i)));
        return exact
                || all.stream()
                        .filter(other -> !other.equals(method))
                        .allMatch(other -> IntStream.range(0, given.size())
                                .anyMatch(i -> areDisjoint(given.get(i), model.boxed(erasedParameter(other, i)))));
    }

    private boolean areDisjoint(TypeMirror one, TypeMirror other) {
        TypeElement first = Model.elementOf(one);
        TypeElement second = Model.elementOf(other);
        if (first == null || second == null || model.isErasedSubtype(one, other) || model.isErasedSubtype(other, one)) {
            return false;
        }
        return isFinal(one)
                || isFinal(other)
                || (first.getKind().isClass() && second.getKind().isClass());
    }

    private static boolean isFinal(TypeMirror type) {
        TypeElement element = Model.elementOf(type);
        return element != null && Model.has(element, Modifier.FINAL);
    }
}
