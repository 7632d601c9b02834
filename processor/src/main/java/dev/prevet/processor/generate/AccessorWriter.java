package dev.prevet.processor.generate;

import dev.prevet.processor.model.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.springframework.util.StringUtils;

/**
 * Writes the fields and small methods through which rules use a property or method. Each method tests that SpEL would use
 * the same member on the object at hand, hands the step to SpEL if not, and fails as SpEL does.
 */
final class AccessorWriter {
    /** Up to so many arguments, {@code Member.fits} takes them one by one. */
    private static final int MOST_NAMED_ARGUMENTS = 3;

    private final JavaTypes types;
    private final Model model;
    private final Identifiers names;
    private final Map<Reference.Accessor, String> accessors = new LinkedHashMap<>();
    private final Map<Reference.DynamicMember, String> dynamicMembers = new LinkedHashMap<>();

    AccessorWriter(JavaTypes types, Identifiers names) {
        this.types = types;
        this.model = types.model;
        this.names = names;
    }

    /** Makes room in the class for the members that some code uses. */
    void add(Code code) {
        code.references(Reference.Accessor.class).forEach(this::nameOf);
        code.references(Reference.DynamicMember.class).forEach(this::nameOf);
    }

    String nameOf(Reference.Accessor accessor) {
        return accessors.computeIfAbsent(
                accessor, key -> take(key.receiver().getSimpleName().toString(), key.use()));
    }

    String nameOf(Reference.DynamicMember member) {
        return dynamicMembers.computeIfAbsent(member, key -> take(key.subject(), key.use()));
    }

    private String take(String subject, Reference.Use use) {
        return names.take(subject.concat(StringUtils.capitalize(use.name())));
    }

    /** The classes that the runtime finds in the fields. */
    Set<String> receivers() {
        Set<String> receivers = new HashSet<>();
        accessors.keySet().forEach(accessor -> receivers.add(model.binaryName(accessor.receiver())));
        return receivers;
    }

    void writeFields(SourceFile file) {
        accessors.forEach(
                (accessor, name) -> writeField(file, Contract.MEMBER, name, description(accessor), accessor.use()));
        dynamicMembers.forEach((member, name) -> writeField(
                file,
                Contract.DYNAMIC_MEMBER,
                name,
                Code.of(
                        member.use().property() ? "property($)" : "method($)",
                        JavaText.literal(member.use().name())),
                member.use()));
        if (!accessors.isEmpty() || !dynamicMembers.isEmpty()) {
            file.blankLine();
        }
    }

    private static void writeField(SourceFile file, TypeName type, String name, Code factory, Reference.Use use) {
        file.line(1, "private final $ $ = $.$$;", type, name, type, factory, use.nullSafe() ? ".nullSafe()" : "");
    }

    void writeMethods(SourceFile file) {
        accessors.forEach((accessor, name) -> {
            if (!isUsedByName(accessor)) {
                writeMethod(file, accessor, name);
            }
        });
    }

    static boolean isUsedByName(Reference.Accessor accessor) {
        return accessor.use().onClass() && accessor.member().getKind() == ElementKind.ENUM_CONSTANT;
    }

    private void writeMethod(SourceFile file, Reference.Accessor accessor, String name) {
        Element member = accessor.member();
        boolean onClass = accessor.use().onClass();
        Identifiers locals = new Identifiers(types);
        locals.reserve(name);
        List<Code> parameters = new ArrayList<>(onClass ? List.of() : List.of(Code.of("$ target", Contract.OBJECT)));
        List<Code> given = new ArrayList<>(
                List.of(onClass ? Code.of("$.class", TypeName.of(accessor.receiver())) : Code.of("target")));
        List<Code> passed = new ArrayList<>();
        for (Reference.Argument argument : accessor.arguments()) {
            List<? extends VariableElement> declared = ((ExecutableElement) member).getParameters();
            String local = locals.take(Model.name(declared.get(Math.min(passed.size(), declared.size() - 1))));
            parameters.add(Code.of("$ $", argument.taken(), local));
            given.add(
                    argument.taken().rest().endsWith("[]")
                            ? Code.of("($) $", Contract.OBJECT, local)
                            : Code.of("$", local));
            passed.add(passed(argument, local, name));
        }
        Code values = Code.join(given, ", ");
        String fits = passed.size() > MOST_NAMED_ARGUMENTS ? "fitsAll" : "fits";
        file.blankLine();
        file.line(1, "private $ $($) {", accessor.returns(), name, Code.join(parameters, ", "));
        file.line(2, "if (!$.$($)) return $.bySpel($.class, $);", name, fits, values, name, accessor.returns(), values);
        if (member instanceof ExecutableElement) {
            file.line(
                    2,
                    "try { return $.$($); } catch ($ failure) { throw $.failure(failure); }",
                    receiverOf(accessor),
                    Model.name(member),
                    Code.join(passed, ", "),
                    TypeName.of(Throwable.class),
                    name);
        } else {
            file.line(2, "return $.$;", receiverOf(accessor), Model.name(member));
        }
        file.line(1, "}");
    }

    private static Code passed(Reference.Argument argument, String local, String field) {
        if (argument.converted() != null) {
            return Code.of("$.converted($, $.class)", field, local, argument.converted());
        }
        return argument.taken().equals(argument.wanted())
                ? Code.of("$", local)
                : Code.of("($) $", argument.wanted(), local);
    }

    private static Code receiverOf(Reference.Accessor accessor) {
        if (Model.has(accessor.member(), Modifier.STATIC)) {
            return Code.of("$", TypeName.of(accessor.receiver()));
        }
        // Through a subclass that binds a type variable, javac would demand arguments of the bound type.
        TypeElement declarer = Model.ownerOf(accessor.member());
        boolean generic =
                !accessor.arguments().isEmpty() && !declarer.getTypeParameters().isEmpty();
        return Code.of("(($) target)", TypeName.of(generic ? declarer : accessor.receiver()));
    }

    private Code description(Reference.Accessor accessor) {
        Element member = accessor.member();
        TypeName owner = TypeName.of(accessor.receiver());
        String name = JavaText.literal(accessor.use().name());
        String signature = JavaText.literal(
                member instanceof ExecutableElement method
                        ? model.erasedName(method.getReturnType()) + " " + model.signature(method)
                        : model.erasedName(member.asType()) + " " + Model.name(member));
        if (member instanceof VariableElement field && field.getConstantValue() != null) {
            return Code.of("constant($.class, $, $, $)", owner, name, signature, constant(field));
        }
        if (accessor.use().property()) {
            return Code.of("property($.class, $, $)", owner, name, signature);
        }
        StringBuilder converted = new StringBuilder();
        for (int i = 0; i < accessor.arguments().size(); i++) {
            if (accessor.arguments().get(i).converted() != null) {
                converted.append(", /* converts argument */ ").append(i);
            }
        }
        return Code.of("call($.class, $$)", owner, signature, converted.toString());
    }

    private String constant(VariableElement field) {
        Object value = Objects.requireNonNull(field.getConstantValue());
        return value instanceof String text
                ? JavaText.literal(text)
                : "(" + model.erasedName(field.asType()) + ") ("
                        + model.elements().getConstantExpression(value) + ")";
    }
}
