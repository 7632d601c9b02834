package dev.prevet.processor.generate;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.SecuredMethod;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;

/** Writes the methods of one generated class that stand for expressions, and the switch that reaches them by number. */
final class RuleMethodWriter {
    /** The JIT compiles no method over 8,000 bytes, and inlines only far smaller ones. */
    private static final int CASES_PER_SWITCH = 64;

    /**
     * The method of all rules that have one translation.
     *
     * @param holders the methods and types that carry such a rule
     */
    private record RuleMethod(
            int number, String name, Translation translation, String annotation, Set<Element> holders) {}

    private final JavaTypes types;
    private final Identifiers names;
    private final AccessorWriter accessors;
    private final Map<Translation, RuleMethod> methods = new LinkedHashMap<>();

    RuleMethodWriter(JavaTypes types, Identifiers names, AccessorWriter accessors) {
        this.types = types;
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
            accessors.add(translation.code());
        }
        known.holders.add(rule.holder());
        return known.number;
    }

    void write(SourceFile file) {
        List<Code> calls = new ArrayList<>();
        methods.values().forEach(method -> calls.add(callOf(method)));
        if (calls.size() > CASES_PER_SWITCH) {
            writeSwitches(file, calls);
        } else if (!calls.isEmpty()) {
            writeSwitch(file, "evaluate", "rule", 0, calls);
        }
        methods.values().forEach(method -> write(file, method));
    }

    private static Code callOf(RuleMethod method) {
        List<Code> arguments = new ArrayList<>();
        arguments.add(Code.of(method.translation.kind().isFilter() ? "caller, element" : "caller"));
        for (Reference.Parameter parameter : method.translation.parameters()) {
            arguments.add(
                    parameter.type().equals(Contract.OBJECT)
                            ? Code.of("caller.argument($)", parameter.position())
                            : Code.of("($) caller.argument($)", parameter.type(), parameter.position()));
        }
        return Code.of("$($)", method.name, Code.join(arguments, ", "));
    }

    private void write(SourceFile file, RuleMethod method) {
        Translation translation = method.translation;
        Identifiers locals = new Identifiers(types);
        translation
                .code()
                .references(Reference.DynamicMember.class)
                .forEach(field -> locals.reserve(accessors.nameOf(field)));
        List<Code> parameters = new ArrayList<>(List.of(Code.of("$ caller", Contract.CALLER)));
        if (translation.kind().isFilter()) {
            parameters.add(Code.of("$ element", Contract.OBJECT));
        }
        Map<Integer, String> byPosition = new HashMap<>();
        for (Reference.Parameter parameter : translation.parameters()) {
            String local = locals.take(parameter.name());
            byPosition.put(parameter.position(), local);
            parameters.add(Code.of("$ $", parameter.type(), local));
        }
        int others = method.holders.size() - 1;
        String holder = Model.qualified(method.holders.iterator().next());
        file.blankLine();
        file.line(
                1,
                "$",
                JavaText.lineComment(
                        method.annotation + " on " + holder + (others == 0 ? "" : " and " + others + " more")));
        file.line(
                1,
                "private $ $($) {",
                translation.decides() ? "boolean" : Contract.OBJECT,
                method.name,
                Code.join(parameters, ", "));
        for (Reference.SpelReason reason : translation.spelReasons()) {
            file.line(2, "$", JavaText.lineComment("SpEL evaluates " + reason.text() + "."));
        }
        file.line(2, Code.of("return $;", translation.code()), reference -> spell(reference, translation, byPosition));
        file.line(1, "}");
    }

    private String spell(Reference reference, Translation translation, Map<Integer, String> parameters) {
        if (reference instanceof Reference.Parameter parameter) {
            return Objects.requireNonNull(parameters.get(parameter.position()));
        }
        if (reference instanceof Reference.Accessor accessor) {
            return AccessorWriter.isUsedByName(accessor) ? "" : accessors.nameOf(accessor);
        }
        if (reference instanceof Reference.DynamicMember member) {
            return accessors.nameOf(member);
        }
        return reference instanceof Reference.SpelPart part
                ? String.valueOf(translation.spelParts().indexOf(part))
                : "";
    }

    private void writeSwitches(SourceFile file, List<Code> calls) {
        List<String> switches = new ArrayList<>();
        for (int first = 0; first < calls.size(); first += CASES_PER_SWITCH) {
            switches.add(names.take("evaluateFrom" + first));
        }
        writeSwitch(
                file,
                "evaluate",
                "rule / " + CASES_PER_SWITCH,
                0,
                switches.stream()
                        .map(name -> Code.of("$(rule, caller, element)", name))
                        .toList());
        for (int i = 0; i < switches.size(); i++) {
            int first = i * CASES_PER_SWITCH;
            writeSwitch(
                    file,
                    switches.get(i),
                    "rule",
                    first,
                    calls.subList(first, Math.min(calls.size(), first + CASES_PER_SWITCH)));
        }
    }

    private static void writeSwitch(SourceFile file, String name, String selector, int first, List<Code> cases) {
        boolean top = name.equals("evaluate");
        file.blankLine();
        if (top) {
            file.line(1, "@$", Contract.OVERRIDE);
        }
        file.line(
                1,
                "$ $ $(int rule, $ caller, $ element) {",
                top ? "public" : "private",
                Contract.OBJECT,
                name,
                Contract.CALLER,
                Contract.OBJECT);
        file.line(2, "switch ($) {", selector);
        for (int i = 0; i < cases.size(); i++) {
            file.line(3, "case $: return $;", first + i, cases.get(i));
        }
        file.line(3, "default: return super.evaluate(rule, caller, element);");
        file.line(2, "}");
        file.line(1, "}");
    }
}
