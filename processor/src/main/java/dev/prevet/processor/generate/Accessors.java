package dev.prevet.processor.generate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.type.Binding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The small methods through which rules use a property or method. Each tests that SpEL would use the same member on the
 * object at hand, hands the step to SpEL if not, and fails as SpEL does.
 */
final class Accessors {
    /** Up to so many arguments, {@code Member.fits} takes them one by one. */
    private static final int MOST_NAMED_ARGUMENTS = 3;

    /** An enum constant needs no method. */
    private record Accessor(
            String name,
            TypeMirror returns,
            FieldSpec member,
            @Nullable MethodSpec method) {}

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
    private final Map<List<Object>, Accessor> byUse = new LinkedHashMap<>();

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
        if (!binding.arguments().isEmpty() && isGeneric(declarer) && !types.canName(declarer.asType())) {
            return null;
        }
        if (types.canName(binding.owner().asType())) {
            return binding.owner();
        }
        return !binding.isStatic() && types.canName(declarer.asType()) ? declarer : null;
    }

    private static boolean isGeneric(TypeElement type) {
        return !type.getTypeParameters().isEmpty();
    }

    /** A call of the accessor. The target is null for a member of a class named by {@code T(..)}. */
    Java call(Use use, TypeElement receiver, @Nullable Java target) {
        List<TypeMirror> taken = IntStream.range(0, use.arguments().size())
                .mapToObj(i -> parameterFor(
                        use.arguments().get(i), use.binding().arguments().get(i)))
                .toList();
        List<Object> key = List.of(
                use.binding().member(),
                receiver,
                use.name(),
                use.property(),
                use.nullSafe(),
                use.onClass(),
                model.erasedNames(taken),
                convertedPositions(use));
        Accessor accessor = byUse.computeIfAbsent(key, unused -> write(use, receiver, taken));
        List<CodeBlock> arguments = new ArrayList<>(List.of(CodeBlock.of("caller")));
        if (target != null) {
            arguments.add(target.code());
        }
        use.arguments().forEach(argument -> arguments.add(argument.code()));
        return Java.atom(accessor.returns(), "$N($L)", accessor.name(), CodeBlock.join(arguments, ", "));
    }

    /** An enum constant by its name. Its {@code Member} is only for the runtime, which checks that it is still there. */
    Java enumConstant(Use use) {
        Element constant = use.binding().member();
        TypeElement owner = Model.ownerOf(constant);
        byUse.computeIfAbsent(List.of(constant), unused -> {
            String name = names.take(owner.getSimpleName() + Model.name(constant));
            return new Accessor(name, owner.asType(), memberField(name, use, ClassName.get(owner)), null);
        });
        return Java.atom(owner.asType(), "$T.$N", ClassName.get(owner), Model.name(constant));
    }

    int count() {
        return byUse.size();
    }

    /** Drops the accessors after the first so many, when the code that used them is not kept. */
    void truncate(int count) {
        for (List<Object> key : byUse.keySet().stream().skip(count).toList()) {
            names.release(Objects.requireNonNull(byUse.remove(key)).name());
        }
    }

    void addTo(TypeSpec.Builder type) {
        for (Accessor accessor : byUse.values()) {
            type.addField(accessor.member());
            if (accessor.method() != null) {
                type.addMethod(accessor.method());
            }
        }
    }

    /** The accessor takes an argument as {@code Object} where only {@code fits} can tell that it has the wanted type. */
    private TypeMirror parameterFor(Java argument, Binding.Argument passed) {
        if (passed.converted()) {
            return argument.type();
        }
        boolean certain = argument.is(TypeKind.NULL)
                || (model.isErasedSubtype(argument.type(), passed.type())
                        && (argument.type().getKind().isPrimitive()
                                || !passed.type().getKind().isPrimitive()));
        return certain && types.canDeclare(passed.type()) ? passed.type() : types.object;
    }

    private static List<Integer> convertedPositions(Use use) {
        List<Binding.Argument> arguments = use.binding().arguments();
        return IntStream.range(0, arguments.size())
                .filter(i -> arguments.get(i).converted())
                .boxed()
                .toList();
    }

    private Accessor write(Use use, TypeElement receiver, List<TypeMirror> taken) {
        Element member = use.binding().member();
        String name = names.take(receiver.getSimpleName() + StringUtils.capitalize(use.name()));
        TypeMirror returns = resultOf(use, receiver, taken);
        returns = use.nullSafe() ? model.boxed(returns) : returns;
        ClassName owner = ClassName.get(receiver);

        Identifiers locals = new Identifiers(types, "caller", "target", "failure", name);
        MethodSpec.Builder method = MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PRIVATE)
                .returns(types.name(returns))
                .addParameter(Contract.CALLER, "caller");
        if (!use.onClass()) {
            method.addParameter(Object.class, "target");
        }
        CodeBlock target = use.onClass() ? CodeBlock.of("$T.class", owner) : CodeBlock.of("target");
        CodeBlock.Builder unfit = CodeBlock.builder()
                .add("!$N.$L($L", name, taken.size() > MOST_NAMED_ARGUMENTS ? "fitsAll" : "fits", target);
        List<CodeBlock> given = new ArrayList<>();
        List<CodeBlock> passed = new ArrayList<>();
        for (int i = 0; i < taken.size(); i++) {
            Binding.Argument argument = use.binding().arguments().get(i);
            List<? extends VariableElement> parameters = ((ExecutableElement) member).getParameters();
            String local = locals.take(Model.name(parameters.get(Math.min(i, parameters.size() - 1))));
            method.addParameter(types.name(taken.get(i)), local);
            unfit.add(", $N", local);
            given.add(CodeBlock.of(taken.get(i).getKind() == TypeKind.ARRAY ? "(Object) $N" : "$N", local));
            if (argument.converted()) {
                passed.add(CodeBlock.of(
                        "$N.converted($N, $T.class)", name, local, types.name(model.boxed(argument.type()))));
            } else if (types.areSame(taken.get(i), argument.type())) {
                passed.add(CodeBlock.of("$N", local));
            } else {
                passed.add(CodeBlock.of("($T) $N", types.name(argument.type()), local));
            }
        }
        if (use.nullSafe() && !use.onClass()) {
            method.beginControlFlow("if (target == null)")
                    .addStatement("return null")
                    .endControlFlow();
        }
        method.beginControlFlow("if ($L))", unfit.build())
                .addStatement(
                        "return $L",
                        narrowed(bySpel(target, use.name(), use.property(), use.nullSafe(), given), returns))
                .endControlFlow();
        // Through a subclass that binds a type variable, javac would demand arguments of the bound type.
        ClassName called =
                !taken.isEmpty() && isGeneric(Model.ownerOf(member)) ? ClassName.get(Model.ownerOf(member)) : owner;
        CodeBlock on = use.binding().isStatic() ? CodeBlock.of("$T", owner) : CodeBlock.of("(($T) target)", called);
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
        return new Accessor(name, returns, memberField(name, use, owner), method.build());
    }

    /** Only the erasure is enforced at run time, and an argument of an unproved class may lead SpEL to another overload. */
    private TypeMirror resultOf(Use use, TypeElement receiver, List<TypeMirror> taken) {
        if (!(use.binding().member() instanceof ExecutableElement method)) {
            return types.nameable(use.binding().member().asType());
        }
        boolean unproved = IntStream.range(0, taken.size())
                .anyMatch(i -> !types.areSame(
                        taken.get(i), use.binding().arguments().get(i).type()));
        boolean overloaded = unproved
                && model.hierarchy(receiver).stream()
                        .flatMap(owner -> model.methodsOf(owner).stream())
                        .anyMatch(other -> Model.name(other).equals(use.name())
                                && !model.signature(other).equals(model.signature(method))
                                && !types.areSame(other.getReturnType(), method.getReturnType()));
        return overloaded ? types.object : types.nameable(method.getReturnType());
    }

    private FieldSpec memberField(String name, Use use, ClassName owner) {
        return FieldSpec.builder(Contract.MEMBER, name, Modifier.PRIVATE, Modifier.FINAL)
                .initializer(description(use, owner))
                .build();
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
        CodeBlock.Builder code = CodeBlock.builder().add("$T.call($T.class, $S", Contract.MEMBER, owner, signature);
        convertedPositions(use).forEach(position -> code.add(", /* converts argument */ $L", position));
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
