package dev.prevet.processor.generate;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.prevet.processor.model.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/**
 * Writes the fields and small methods through which rules use a property or method. Each method tests that SpEL would use
 * the same member on the object at hand, hands the step to SpEL if not, and fails as SpEL does.
 */
final class AccessorWriter {
    /** Up to so many arguments, {@code Member.fits} takes them one by one. */
    private static final int MOST_NAMED_ARGUMENTS = 3;

    private final JavaTypes types;
    private final Model model;
    private final Names names;
    private final Set<Reference.Accessor> accessors = new LinkedHashSet<>();
    private final Set<Reference.DynamicMember> dynamicMembers = new LinkedHashSet<>();

    AccessorWriter(JavaTypes types, Names names) {
        this.types = types;
        this.model = types.model;
        this.names = names;
    }

    /** Makes room in the class for the members that a rule uses. */
    void add(Translation translation) {
        accessors.addAll(translation.references(Reference.Accessor.class));
        dynamicMembers.addAll(translation.references(Reference.DynamicMember.class));
    }

    /** The classes that the runtime finds in the fields. */
    Set<String> receivers() {
        Set<String> receivers = new HashSet<>();
        accessors.forEach(accessor -> receivers.add(model.binaryName(accessor.receiver())));
        return receivers;
    }

    void writeTo(TypeSpec.Builder type) {
        for (Reference.Accessor accessor : accessors) {
            String name = accessor.nameIn(names);
            type.addField(field(Contract.MEMBER, name, description(accessor), accessor.use()));
            if (!(accessor.use().onClass() && accessor.member().getKind() == ElementKind.ENUM_CONSTANT)) {
                type.addMethod(method(accessor, name));
            }
        }
        for (Reference.DynamicMember member : dynamicMembers) {
            CodeBlock factory = CodeBlock.of(
                    member.use().property() ? "property($S)" : "method($S)",
                    member.use().name());
            type.addField(field(Contract.DYNAMIC_MEMBER, member.nameIn(names), factory, member.use()));
        }
    }

    private static FieldSpec field(ClassName type, String name, CodeBlock factory, Reference.Use use) {
        return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.FINAL)
                .initializer("$T.$L$L", type, factory, use.nullSafe() ? ".nullSafe()" : "")
                .build();
    }

    private MethodSpec method(Reference.Accessor accessor, String name) {
        Element member = accessor.member();
        MethodSpec.Builder method =
                MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE).returns(accessor.returns());
        List<CodeBlock> given = new ArrayList<>();
        if (accessor.use().onClass()) {
            given.add(CodeBlock.of("$T.class", types.nameOf(accessor.receiver())));
        } else {
            method.addParameter(Object.class, "target");
            given.add(CodeBlock.of("target"));
        }
        Names locals = new Names(types);
        // No parameter may hide the field.
        locals.take(name);
        List<CodeBlock> passed = new ArrayList<>();
        for (Reference.Argument argument : accessor.arguments()) {
            List<? extends VariableElement> declared = ((ExecutableElement) member).getParameters();
            String local = locals.take(Model.name(declared.get(Math.min(passed.size(), declared.size() - 1))));
            method.addParameter(argument.taken(), local);
            given.add(
                    argument.taken() instanceof ArrayTypeName
                            ? CodeBlock.of("($T) $N", Object.class, local)
                            : CodeBlock.of("$N", local));
            passed.add(passed(argument, local, name));
        }
        method.addStatement(
                "if (!$1N.$2N($3L)) return $1N.bySpel($4T.class, $3L)",
                name,
                passed.size() > MOST_NAMED_ARGUMENTS ? "fitsAll" : "fits",
                CodeBlock.join(given, ", "),
                accessor.returns());
        if (member instanceof ExecutableElement called) {
            method.addCode(
                    "try { return $L.$N($L); } catch ($T failure) { throw $N.failure(failure); }\n",
                    receiverOf(accessor),
                    Model.name(member),
                    argumentsOf(called, passed),
                    Throwable.class,
                    name);
        } else {
            method.addStatement("return $L.$N", receiverOf(accessor), Model.name(member));
        }
        return method.build();
    }

    /** It has exactly the parameter's erased type. */
    private static CodeBlock passed(Reference.Argument argument, String local, String field) {
        TypeName converted = argument.converted();
        CodeBlock value = converted == null
                ? CodeBlock.of("$N", local)
                : CodeBlock.of("$N.converted($N, $T.class)", field, local, converted);
        return argument.wanted().equals(converted == null ? argument.taken() : converted)
                ? value
                : CodeBlock.of("($T) $L", argument.wanted(), value);
    }

    /** Varargs are packed here, because javac would prefer any method that takes them one by one. */
    private CodeBlock argumentsOf(ExecutableElement method, List<CodeBlock> passed) {
        if (!method.isVarArgs()) {
            return CodeBlock.join(passed, ", ");
        }
        int last = method.getParameters().size() - 1;
        List<CodeBlock> packed = new ArrayList<>(passed.subList(0, last));
        packed.add(CodeBlock.of(
                "new $T {$L}",
                types.nameOf(
                        model.types().erasure(method.getParameters().get(last).asType())),
                CodeBlock.join(passed.subList(last, passed.size()), ", ")));
        return CodeBlock.join(packed, ", ");
    }

    private CodeBlock receiverOf(Reference.Accessor accessor) {
        if (Model.has(accessor.member(), Modifier.STATIC)) {
            return CodeBlock.of("$T", types.nameOf(accessor.receiver()));
        }
        TypeElement receiver =
                accessor.member() instanceof ExecutableElement method && Receivers.isCalledOnDeclarer(method)
                        ? Model.ownerOf(method)
                        : accessor.receiver();
        return CodeBlock.of("(($T) target)", types.nameOf(receiver));
    }

    private CodeBlock description(Reference.Accessor accessor) {
        Element member = accessor.member();
        ClassName owner = types.nameOf(accessor.receiver());
        String name = accessor.use().name();
        String signature = member instanceof ExecutableElement method
                ? model.erasedName(method.getReturnType()) + " " + model.signature(method)
                : model.erasedName(member.asType()) + " " + Model.name(member);
        if (member instanceof VariableElement field && field.getConstantValue() != null) {
            return CodeBlock.of("constant($T.class, $S, $S, $L)", owner, name, signature, constant(field));
        }
        if (accessor.use().property()) {
            return CodeBlock.of("property($T.class, $S, $S)", owner, name, signature);
        }
        CodeBlock.Builder call = CodeBlock.builder().add("call($T.class, $S", owner, signature);
        for (int i = 0; i < accessor.arguments().size(); i++) {
            if (accessor.arguments().get(i).converted() != null) {
                call.add(", /* converts argument */ $L", i);
            }
        }
        return call.add(")").build();
    }

    private CodeBlock constant(VariableElement field) {
        Object value = Objects.requireNonNull(field.getConstantValue());
        return value instanceof String text
                ? Literals.of(text)
                : CodeBlock.of(
                        "($T) ($L)",
                        types.nameOf(field.asType()),
                        model.elements().getConstantExpression(value));
    }
}
