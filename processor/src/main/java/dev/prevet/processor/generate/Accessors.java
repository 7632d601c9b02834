package dev.prevet.processor.generate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.type.Binding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The small methods through which rules use a property or method. Each tests that SpEL would use the same member on the
 * object at hand, hands the step to SpEL if not, and fails as SpEL does.
 */
final class Accessors {
    private record Accessor(String name, TypeMirror returns, FieldSpec member, MethodSpec method) {}

    /**
     * One use of a member.
     *
     * @param name the property or method as the expression spells it
     */
    record Use(
            Binding binding, String name, boolean property, boolean nullSafe, boolean onClass, List<Java> arguments) {}

    private final JavaTypes types;
    private final Model model;
    private final Identifiers names;
    private final Map<List<Object>, Accessor> byUse = new HashMap<>();
    private final List<List<Object>> order = new ArrayList<>();

    Accessors(JavaTypes types, Identifiers names) {
        this.types = types;
        this.model = types.model;
        this.names = names;
    }

    /** The type to call the member on, or null if the generated class cannot name what the call needs. */
    @Nullable
    TypeElement receiverOf(Binding binding) {
        if (!binding.arguments().stream().allMatch(argument -> types.canName(argument.type()))) {
            return null;
        }
        TypeElement declarer = Model.ownerOf(binding.member());
        if (types.canName(binding.owner().asType())) {
            return binding.owner();
        }
        return !binding.isStatic() && types.canName(declarer.asType()) ? declarer : null;
    }

    /** A call of the accessor. The target is null for a member of a class named by {@code T(..)}. */
    Java call(Use use, TypeElement receiver, @Nullable Java target) {
        List<Boolean> tested = IntStream.range(0, use.arguments().size())
                .mapToObj(i -> needsTest(
                        use.arguments().get(i), use.binding().arguments().get(i)))
                .toList();
        List<Object> key = List.of(
                use.binding().member(), receiver, use.name(), use.property(), use.nullSafe(), use.onClass(), tested);
        Accessor accessor = byUse.get(key);
        if (accessor == null) {
            accessor = write(use, receiver, tested);
            byUse.put(key, accessor);
            order.add(key);
        }
        List<CodeBlock> arguments = new ArrayList<>(List.of(CodeBlock.of("caller")));
        if (target != null) {
            arguments.add(target.code());
        }
        use.arguments().forEach(argument -> arguments.add(argument.code()));
        return Java.atom(accessor.returns(), "$N($L)", accessor.name(), CodeBlock.join(arguments, ", "));
    }

    int count() {
        return order.size();
    }

    /** Drops the accessors after the first so many, when the code that used them is not kept. */
    void truncate(int count) {
        while (order.size() > count) {
            names.release(Objects.requireNonNull(byUse.remove(order.remove(order.size() - 1)))
                    .name());
        }
    }

    void addTo(TypeSpec.Builder type) {
        for (List<Object> key : order) {
            Accessor accessor = Objects.requireNonNull(byUse.get(key));
            type.addField(accessor.member()).addMethod(accessor.method());
        }
    }

    private boolean needsTest(Java argument, Binding.Argument passed) {
        if (argument.is(TypeKind.NULL) || !types.canDeclare(passed.type())) {
            return !types.canDeclare(passed.type());
        }
        return !model.isErasedSubtype(argument.type(), passed.type())
                || (passed.nonNull() && !argument.type().getKind().isPrimitive());
    }

    private Accessor write(Use use, TypeElement receiver, List<Boolean> tested) {
        Element member = use.binding().member();
        String name = names.take(receiver.getSimpleName() + StringUtils.capitalize(use.name()));
        TypeMirror declared = model.typeIn(model.types().erasure(receiver.asType()), member);
        TypeMirror returns =
                types.nameable(declared instanceof ExecutableType method ? method.getReturnType() : declared);
        returns = use.nullSafe() ? model.boxed(returns) : returns;
        ClassName owner = ClassName.get(receiver);

        Identifiers locals = new Identifiers("caller", "target", "failure", name);
        MethodSpec.Builder method = MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PRIVATE)
                .returns(types.name(returns))
                .addParameter(Contract.CALLER, "caller");
        if (!use.onClass()) {
            method.addParameter(Object.class, "target");
        }
        CodeBlock.Builder unfit = CodeBlock.builder().add(use.onClass() ? "!$N.fitsType()" : "!$N.fits(target)", name);
        List<CodeBlock> given = new ArrayList<>();
        List<CodeBlock> passed = new ArrayList<>();
        for (int i = 0; i < tested.size(); i++) {
            TypeMirror type = use.binding().arguments().get(i).type();
            List<? extends VariableElement> parameters = ((ExecutableElement) member).getParameters();
            String local = locals.take(Model.name(parameters.get(Math.min(i, parameters.size() - 1))));
            method.addParameter(tested.get(i) ? ClassName.OBJECT : types.name(type), local);
            if (tested.get(i)) {
                unfit.add(" || !($N instanceof $T)", local, types.name(model.boxed(type)));
            }
            given.add(
                    type.getKind() == TypeKind.ARRAY ? CodeBlock.of("(Object) $N", local) : CodeBlock.of("$N", local));
            CodeBlock value = CodeBlock.of("$N", local);
            passed.add(
                    types.areSame(type, types.object)
                            ? types.asObjectArgument(value, type)
                            : tested.get(i) ? CodeBlock.of("($T) $L", types.name(type), value) : value);
        }
        CodeBlock target = use.onClass() ? CodeBlock.of("$T.class", owner) : CodeBlock.of("target");
        if (use.nullSafe() && !use.onClass()) {
            method.beginControlFlow("if (target == null)")
                    .addStatement("return null")
                    .endControlFlow();
        }
        method.beginControlFlow("if ($L)", unfit.build())
                .addStatement(
                        "return $L",
                        narrowed(bySpel(target, use.name(), use.property(), use.nullSafe(), given), returns))
                .endControlFlow();
        CodeBlock on = use.binding().isStatic() ? CodeBlock.of("$T", owner) : CodeBlock.of("(($T) target)", owner);
        if (member instanceof ExecutableElement) {
            method.beginControlFlow("try")
                    .addStatement("return $L.$N($L)", on, Model.name(member), CodeBlock.join(passed, ", "))
                    .nextControlFlow("catch ($T failure)", Throwable.class)
                    .addStatement(
                            "throw $T.$L($S, failure)",
                            Contract.SPEL,
                            use.property() ? "propertyFailure" : "methodFailure",
                            use.name())
                    .endControlFlow();
        } else {
            method.addStatement("return $L.$N", on, Model.name(member));
        }
        FieldSpec field = FieldSpec.builder(Contract.MEMBER, name, Modifier.PRIVATE, Modifier.FINAL)
                .initializer(description(use, owner))
                .build();
        return new Accessor(name, returns, field, method.build());
    }

    /** One step by SpEL, on values that Java has computed. */
    static CodeBlock bySpel(
            CodeBlock target, String name, boolean property, boolean nullSafe, List<CodeBlock> arguments) {
        List<CodeBlock> all = new ArrayList<>(List.of(target, CodeBlock.of("$S", name)));
        all.addAll(arguments);
        String step = (property ? "spelProperty" : "spelCall") + (nullSafe ? "OrNull" : "");
        return CodeBlock.of("caller.$L($L)", step, CodeBlock.join(all, ", "));
    }

    private CodeBlock narrowed(CodeBlock value, TypeMirror type) {
        return types.areSame(type, types.object)
                ? value
                : CodeBlock.of(
                        "$T.$L($L, $T.class)",
                        Contract.SPEL,
                        type.getKind().isPrimitive() ? "required" : "optional",
                        value,
                        types.name(model.boxed(type)));
    }

    private CodeBlock description(Use use, ClassName owner) {
        Element member = use.binding().member();
        String signature = member instanceof ExecutableElement method
                ? model.erasedName(method.getReturnType()) + " " + model.signature(method)
                : model.erasedName(member.asType()) + " " + Model.name(member);
        if (member instanceof VariableElement field && field.getConstantValue() != null) {
            return CodeBlock.of(
                    "$T.constant($T.class, $S, $S, $L)",
                    Contract.MEMBER,
                    owner,
                    use.name(),
                    signature,
                    constant(field));
        }
        if (use.property()) {
            return CodeBlock.of("$T.property($T.class, $S, $S)", Contract.MEMBER, owner, use.name(), signature);
        }
        CodeBlock.Builder code = CodeBlock.builder().add("$T.method($T.class, $S", Contract.MEMBER, owner, signature);
        use.binding().overloads().forEach(overload -> code.add(", $S", overload));
        return code.add(")").build();
    }

    private CodeBlock constant(VariableElement field) {
        Object value = Objects.requireNonNull(field.getConstantValue());
        return value instanceof String text
                ? CodeBlock.of("$S", text)
                : CodeBlock.of(
                        "($L) $L",
                        model.erasedName(field.asType()),
                        "(" + model.elements().getConstantExpression(value) + ")");
    }
}
