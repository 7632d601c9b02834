package dev.prevet.processor.generate;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.SecuredMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;

/** Writes the methods of one generated class that stand for expressions, and the switch that reaches them by number. */
final class RuleMethodWriter {
    /** The JIT compiles no method over 8,000 bytes, and inlines only far smaller ones. */
    private static final int CASES_PER_SWITCH = 64;

    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    /**
     * The method of all rules that have one translation.
     *
     * @param holders the methods and types that carry such a rule
     */
    private record RuleMethod(
            int number, String name, Translation translation, String annotation, Set<Element> holders) {}

    private final Names names;
    private final AccessorWriter accessors;
    private final Map<Translation, RuleMethod> methods = new LinkedHashMap<>();

    RuleMethodWriter(Names names, AccessorWriter accessors) {
        this.names = names;
        this.accessors = accessors;
    }

    /** Gives the rule's number. */
    int add(Translation translation, SecuredMethod method, Rule rule, Stack stack) {
        RuleMethod known = methods.get(translation);
        if (known == null) {
            String subject = rule.isClassLevel() ? "class" : Model.name(method.method());
            String name = names.take(subject.concat(rule.kind().annotation()));
            known = new RuleMethod(methods.size(), name, translation, rule.describe(stack), new LinkedHashSet<>());
            methods.put(translation, known);
            accessors.add(translation);
        }
        known.holders.add(rule.holder());
        return known.number;
    }

    void writeTo(TypeSpec.Builder type) {
        List<CodeBlock> calls =
                methods.values().stream().map(RuleMethodWriter::callOf).toList();
        if (calls.size() > CASES_PER_SWITCH) {
            type.addMethods(switchesOver(calls));
        } else if (!calls.isEmpty()) {
            type.addMethod(switchOver(evaluate(), "rule", 0, calls));
        }
        methods.values().forEach(method -> type.addMethod(specOf(method)));
    }

    private static CodeBlock callOf(RuleMethod method) {
        CodeBlock.Builder call = CodeBlock.builder()
                .add(method.translation.kind().isFilter() ? "$N(caller, element" : "$N(caller", method.name);
        for (Reference.Parameter parameter : method.translation.parameters()) {
            call.add(
                            parameter.type().equals(Contract.OBJECT)
                                    ? CodeBlock.of(", ")
                                    : CodeBlock.of(", ($T) ", parameter.type()))
                    .add("caller.argument($L)", parameter.position());
        }
        return call.add(")").build();
    }

    private static MethodSpec specOf(RuleMethod method) {
        Translation translation = method.translation;
        MethodSpec.Builder spec = MethodSpec.methodBuilder(method.name)
                .addModifiers(Modifier.PRIVATE)
                .returns(translation.decides() ? TypeName.BOOLEAN : Contract.OBJECT)
                .addParameter(Contract.CALLER, "caller");
        if (translation.kind().isFilter()) {
            spec.addParameter(Contract.OBJECT, Contract.ELEMENT);
        }
        translation.parameters().forEach(parameter -> spec.addParameter(parameter.type(), parameter.name()));
        int others = method.holders.size() - 1;
        String holder = Model.qualified(method.holders.iterator().next());
        comment(spec, method.annotation + " on " + holder + (others == 0 ? "" : " and " + others + " more"));
        translation.spelReasons().forEach(reason -> comment(spec, "SpEL evaluates " + reason.text() + "."));
        return spec.addStatement("return $L", translation.code()).build();
    }

    /** JavaPoet writes a comment as it is. The user's text must neither end the line, nor start a Unicode escape. */
    private static void comment(MethodSpec.Builder method, String text) {
        method.addComment("$L", CONTROL.matcher(text).replaceAll(" ").replace("\\", "\\\\"));
    }

    private List<MethodSpec> switchesOver(List<CodeBlock> calls) {
        List<MethodSpec> switches = new ArrayList<>();
        for (int first = 0; first < calls.size(); first += CASES_PER_SWITCH) {
            switches.add(switchOver(
                    MethodSpec.methodBuilder(names.take("evaluateFrom" + first)).addModifiers(Modifier.PRIVATE),
                    "rule",
                    first,
                    calls.subList(first, Math.min(calls.size(), first + CASES_PER_SWITCH))));
        }
        List<CodeBlock> parts = switches.stream()
                .map(part -> CodeBlock.of("$N(rule, caller, element)", part))
                .toList();
        switches.add(0, switchOver(evaluate(), "rule / " + CASES_PER_SWITCH, 0, parts));
        return switches;
    }

    private static MethodSpec.Builder evaluate() {
        return MethodSpec.methodBuilder("evaluate")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC);
    }

    private static MethodSpec switchOver(MethodSpec.Builder method, String selector, int first, List<CodeBlock> cases) {
        method.returns(Contract.OBJECT)
                .addParameter(int.class, "rule")
                .addParameter(Contract.CALLER, "caller")
                .addParameter(Contract.OBJECT, Contract.ELEMENT)
                .beginControlFlow("switch ($L)", selector);
        for (int i = 0; i < cases.size(); i++) {
            method.addStatement("case $L: return $L", first + i, cases.get(i));
        }
        return method.addStatement("default: return super.evaluate(rule, caller, element)")
                .endControlFlow()
                .build();
    }
}
