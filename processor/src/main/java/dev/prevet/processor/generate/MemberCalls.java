package dev.prevet.processor.generate;

import com.palantir.javapoet.CodeBlock;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.type.ChosenMember;
import dev.prevet.processor.type.Node;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Writes the use of a property or method within a rule, and works out the accessor that it needs. */
final class MemberCalls {
    private final JavaTypes types;
    private final Model model;
    private final Names names;
    private final List<Reference> references;

    /** What a use needs from the class is added to the references. */
    MemberCalls(JavaTypes types, Names names, List<Reference> references) {
        this.names = names;
        this.references = references;
        this.types = types;
        this.model = types.model;
    }

    /** A use of the member that the processor chose. The target is null for a class named by {@code T(..)}. */
    JavaExpression bound(
            Node.Access node,
            ChosenMember binding,
            TypeElement receiver,
            @Nullable JavaExpression target,
            List<JavaExpression> values) {
        if (target == null && binding.member().getKind() == ElementKind.ENUM_CONSTANT) {
            return enumConstant(node, binding.member());
        }
        List<CodeBlock> given = new ArrayList<>();
        if (target != null) {
            given.add(target.code());
        }
        List<Reference.Argument> arguments = new ArrayList<>();

        for (int i = 0; i < values.size(); i++) {
            ChosenMember.Argument passed = binding.arguments().get(i);
            TypeMirror taken = parameterFor(values.get(i), passed);

            arguments.add(new Reference.Argument(
                    types.nameOf(taken),
                    types.nameOf(passed.type()),
                    passed.converted() ? types.nameOf(model.boxed(passed.type())) : null));
            given.add(values.get(i).code());
        }
        TypeMirror result = hasCertainType(node, binding, target) ? declaredTypeOf(binding.member()) : types.object;
        result = node.nullSafe() ? model.boxed(result) : result;
        Reference.Accessor accessor = new Reference.Accessor(
                binding.member(), receiver, useOf(node, target == null), arguments, types.nameOf(result));
        references.add(accessor);
        return JavaExpression.atom(result, "$N($L)", accessor.nameIn(names), CodeBlock.join(given, ", "));
    }

    /** It is used by its name. Its field is only for the runtime, which checks that the constant is still there. */
    private JavaExpression enumConstant(Node.Access node, Element constant) {
        TypeElement owner = Model.ownerOf(constant);
        Reference.Accessor field = new Reference.Accessor(
                constant, owner, new Reference.Use(node.name(), true, false, true), List.of(), types.nameOf(owner));
        references.add(field);
        return JavaExpression.atom(owner.asType(), "$T.$N", types.nameOf(owner), Model.name(constant));
    }

    /** A use of a member that SpEL chooses, on values that Java has computed. */
    JavaExpression dynamic(Node.Access node, JavaExpression target, List<JavaExpression> values) {
        List<CodeBlock> given = new ArrayList<>(List.of(target.code()));
        for (JavaExpression value : values) {
            given.add(
                    value.is(TypeKind.ARRAY) || value.is(TypeKind.NULL)
                            ? CodeBlock.of("($T) $L", Contract.OBJECT, value.within(JavaExpression.Binds.ATOM))
                            : value.code());
        }
        String subject = node.target() instanceof Node.Named named ? named.name() : "value";
        Reference.DynamicMember member = new Reference.DynamicMember(subject, useOf(node, false), values.size());
        references.add(member);
        return JavaExpression.atom(
                types.object,
                node.isProperty() ? "$N.read($L)" : "$N.call($L)",
                member.nameIn(names),
                CodeBlock.join(given, ", "));
    }

    private static Reference.Use useOf(Node.Access node, boolean onClass) {
        return new Reference.Use(node.name(), node.isProperty(), node.nullSafe(), onClass);
    }

    /** The accessor takes an argument as {@code Object} where only {@code fits} can tell that it has the wanted type. */
    private TypeMirror parameterFor(JavaExpression argument, ChosenMember.Argument passed) {
        if (passed.converted()) {
            return argument.type();
        }
        boolean certain = argument.is(TypeKind.NULL)
                || (model.isErasedSubtype(argument.type(), passed.type())
                        && (argument.type().getKind().isPrimitive()
                                || !passed.type().getKind().isPrimitive()));
        return certain && types.canDeclare(passed.type()) ? passed.type() : types.object;
    }

    private TypeMirror declaredTypeOf(Element member) {
        return types.nameable(member instanceof ExecutableElement method ? method.getReturnType() : member.asType());
    }

    /**
     * Whether the value has the member's type even where the member does not fit, and SpEL uses another. That takes a target
     * whose type the JVM enforces: a bean, a principal or an element may be anything. On a {@code Class},
     * SpEL also looks at the static members of the class that it stands for.
     */
    private boolean hasCertainType(Node.Access node, ChosenMember binding, @Nullable JavaExpression target) {
        if (target == null) {
            return hasOneReturnType(binding);
        }
        return model.isErasedSubtype(target.type(), binding.owner().asType())
                && !model.isErasedSubtype(model.typeOf(Class.class), target.type())
                && (binding.isOnlyOverridable(node)
                        || (Model.has(binding.owner(), Modifier.FINAL) && hasOneReturnType(binding)));
    }

    /** An argument that is null, or of another class, may lead SpEL to any overload. */
    private boolean hasOneReturnType(ChosenMember binding) {
        return !(binding.member() instanceof ExecutableElement method)
                || binding.arguments().isEmpty()
                || model.hierarchy(binding.owner()).stream()
                        .flatMap(owner -> model.methodsOf(owner).stream())
                        .filter(other -> other.getSimpleName().equals(method.getSimpleName()))
                        .allMatch(other -> model.signature(other).equals(model.signature(method))
                                || types.areSame(other.getReturnType(), method.getReturnType()));
    }
}
