package dev.prevet.processor.generate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Source;
import dev.prevet.processor.type.Typed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The methods of one generated class that stand for expressions, and the switch that reaches them by number. */
final class RuleMethods {
    /** The JIT compiles no method over 8,000 bytes, and inlines only far smaller ones. */
    private static final int CASES_PER_SWITCH = 64;

    /**
     * A translated expression.
     *
     * @param spelReason why SpEL evaluates part of it, or null
     */
    record Entry(int number, @Nullable String spelReason, List<Source.Address> spelParts, boolean showsRoot) {}

    private final JavaTypes types;
    private final Identifiers names;
    private final Accessors accessors;
    private final Map<Analysis.Use, Entry> byUse = new HashMap<>();
    private final Map<List<Object>, Entry> shared = new HashMap<>();
    private final List<MethodSpec> methods = new ArrayList<>();
    private final List<CodeBlock> calls = new ArrayList<>();
    private int nodes;

    RuleMethods(JavaTypes types) {
        this.types = types;
        this.names = new Identifiers(
                types, "declare", "evaluate", "caller", "target", "failure", "format", "fingerprint", Contract.ELEMENT);
        this.accessors = new Accessors(types, names);
    }

    /** Whether another method could overflow the class file's constant pool, or its constructor. */
    boolean isFull() {
        return accessors.count() > 1_500 || 10 * methods.size() + 20 * accessors.count() + nodes > 45_000;
    }

    Map<Analysis.Use, Entry> entries() {
        return byUse;
    }

    Entry add(SecuredMethod method, Rule rule, Stack stack, Typed typed) {
        return byUse.computeIfAbsent(Analysis.Use.of(method, rule, stack), use -> {
            Node tree = Objects.requireNonNull(typed.tree());
            Translation translation = new Translation(types, accessors, method, tree);
            if (!rule.isClassLevel()) {
                return write(Model.name(method.method()), rule, stack, translation, tree);
            }
            // A class's rule is written once for all methods on which it reads alike.
            List<Object> key = new ArrayList<>(List.of(
                    rule.holder(),
                    rule.kind(),
                    typed.text(),
                    translation.result.code().toString()));
            translation.parameters.forEach(
                    (position, parameter) -> key.add(position + types.model.erasedName(parameter.type())));
            return shared.computeIfAbsent(key, unused -> write("class", rule, stack, translation, tree));
        });
    }

    private Entry write(String subject, Rule rule, Stack stack, Translation translation, Node tree) {
        String name = names.take(subject + rule.kind().annotation());
        MethodSpec.Builder method = MethodSpec.methodBuilder(name)
                .addJavadoc(
                        "$L on $L.\n", Text.javadoc(rule.describe(stack)), Text.javadoc(Model.qualified(rule.holder())))
                .addModifiers(Modifier.PRIVATE)
                .returns(translation.result.is(TypeKind.BOOLEAN) ? TypeName.BOOLEAN : ClassName.OBJECT)
                .addParameter(Contract.CALLER, "caller");
        CodeBlock.Builder call = CodeBlock.builder().add("$N(caller", name);
        if (rule.kind().isFilter()) {
            method.addParameter(Object.class, Contract.ELEMENT);
            call.add(", $N", Contract.ELEMENT);
        }
        translation.parameters.forEach((position, parameter) -> {
            TypeName type = types.name(parameter.type());
            method.addParameter(type, parameter.code().toString());
            call.add(type.equals(ClassName.OBJECT) ? CodeBlock.of(", ") : CodeBlock.of(", ($T) ", type));
            call.add("caller.argument($L)", position);
        });
        translation.spelReasons.forEach(part -> method.addComment("SpEL evaluates $L.", Text.lineComment(part)));
        methods.add(method.addStatement("return $L", translation.result.code()).build());
        calls.add(call.add(")").build());
        nodes += tree.all().size();
        List<String> reasons = translation.spelReasons;
        return new Entry(
                calls.size() - 1,
                reasons.isEmpty() ? null : StringUtils.truncate(String.join("; ", reasons), 1_000),
                translation.spelParts,
                translation.showsRoot());
    }

    void addTo(TypeSpec.Builder type) {
        if (calls.isEmpty()) {
            return;
        }
        if (calls.size() <= CASES_PER_SWITCH) {
            type.addMethod(dispatch("evaluate", "rule", 0, calls));
        } else {
            List<CodeBlock> parts = new ArrayList<>();
            List<MethodSpec> switches = new ArrayList<>();
            for (int first = 0; first < calls.size(); first += CASES_PER_SWITCH) {
                String name = names.take("evaluateFrom" + first);
                parts.add(CodeBlock.of("$N(rule, caller, element)", name));
                switches.add(dispatch(
                        name, "rule", first, calls.subList(first, Math.min(calls.size(), first + CASES_PER_SWITCH))));
            }
            type.addMethod(dispatch("evaluate", "rule / " + CASES_PER_SWITCH, 0, parts))
                    .addMethods(switches);
        }
        type.addMethods(methods);
        accessors.addTo(type);
    }

    private static MethodSpec dispatch(String name, String selector, int first, List<CodeBlock> cases) {
        MethodSpec.Builder method = MethodSpec.methodBuilder(name)
                .returns(Object.class)
                .addParameter(int.class, "rule")
                .addParameter(Contract.CALLER, "caller")
                .addParameter(Object.class, Contract.ELEMENT);
        if (name.equals("evaluate")) {
            method.addAnnotation(Override.class).addModifiers(Modifier.PUBLIC);
        } else {
            method.addModifiers(Modifier.PRIVATE);
        }
        method.beginControlFlow("switch ($L)", selector);
        for (int i = 0; i < cases.size(); i++) {
            method.addCode("case $L: return $L;\n", first + i, cases.get(i));
        }
        return method.addCode("default: return super.evaluate(rule, caller, element);\n")
                .endControlFlow()
                .build();
    }
}
