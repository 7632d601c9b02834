package dev.prevet.processor.generate;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.CallPath;
import dev.prevet.processor.resolve.Fingerprint;
import dev.prevet.processor.resolve.Outcome;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Writes {@code declare}: which rules apply to which method, on which stack. */
final class TableWriter {
    private static final int ROWS_PER_METHOD = 100;

    private final Analysis analysis;
    private final Translations translations;
    private final Model model;
    private final RuleMethodWriter ruleMethods;
    private final List<Code> rows = new ArrayList<>();

    /** The numbers of the rules whose text the runtime knows from an earlier row. */
    private final Set<Integer> declared = new HashSet<>();

    TableWriter(Analysis analysis, Translations translations, RuleMethodWriter ruleMethods) {
        this.analysis = analysis;
        this.translations = translations;
        this.model = translations.types.model;
        this.ruleMethods = ruleMethods;
        for (SecuredMethod method : analysis.type().methods()) {
            method.paths().forEach(path -> rows.add(row(method, path)));
        }
    }

    /** The runtime knows the given types already, from the class's fields. */
    void write(SourceFile file, Set<String> knownTypes) {
        boolean split = rows.size() > ROWS_PER_METHOD;
        file.blankLine();
        file.line(1, "@$", Contract.OVERRIDE);
        file.line(1, "public void declare($ rules) {", Contract.RULE_TABLE);
        for (int i = 0; i < rows.size(); i += split ? ROWS_PER_METHOD : 1) {
            file.line(2, "$;", split ? Code.of("declareFrom$(rules)", i) : rows.get(i));
        }
        NamedThings named = new NamedThings(analysis.expressions().values(), model);
        named.types.removeAll(knownTypes);
        if (!named.beans.isEmpty()) {
            file.line(2, "rules.beans($);", literals(named.beans));
        }
        if (!named.types.isEmpty()) {
            file.line(2, "rules.types($);", literals(named.types));
        }
        file.line(1, "}");
        for (int first = 0; split && first < rows.size(); first += ROWS_PER_METHOD) {
            file.blankLine();
            file.line(1, "private void declareFrom$($ rules) {", first, Contract.RULE_TABLE);
            rows.subList(first, Math.min(rows.size(), first + ROWS_PER_METHOD)).forEach(row -> file.line(2, "$;", row));
            file.line(1, "}");
        }
    }

    private Code row(SecuredMethod method, CallPath path) {
        Set<String> signatures = new LinkedHashSet<>();
        signatures.add(Fingerprint.signature(method.method(), analysis.element(), model));
        path.calledAs().forEach(called -> signatures.add(Fingerprint.signature(called, analysis.element(), model)));
        boolean own = path.calledAs().contains(method.method());
        List<Code> calls = new ArrayList<>();
        calls.add(Code.of(own ? "rules.method($)" : "rules.methodCalledAs($)", literals(signatures)));
        if (translations.isBeyondTheLimit(method)) {
            calls.add(call("leftToSpring", Translations.TOO_MANY_RULES));
        } else if (isAlikeOnBothStacks(method, path)) {
            addRules(method, path, Stack.VOTER_CHAIN, calls);
        } else {
            calls.add(call("onVoterChain"));
            addRules(method, path, Stack.VOTER_CHAIN, calls);
            calls.add(call("onManagerStack"));
            addRules(method, path, Stack.MANAGER_STACK, calls);
        }
        List<@Nullable String> names = parameterNames(method, path);
        if (!names.isEmpty()) {
            calls.add(
                    1,
                    Code.of(
                            ".parameters($)",
                            names.stream().map(JavaText::literal).collect(Collectors.joining(", "))));
        }
        return Code.join(calls, Code.LINE_BREAK_IF_LONG);
    }

    private boolean isAlikeOnBothStacks(SecuredMethod method, CallPath path) {
        String reason = analysis.springReason(method, path.voterChain(), Stack.VOTER_CHAIN);
        if (!Objects.equals(reason, analysis.springReason(method, path.managerStack(), Stack.MANAGER_STACK))) {
            return false;
        }
        boolean alike = path.voterChain().equals(path.managerStack());
        for (Rule rule : path.voterChain().rules()) {
            alike &=
                    !rule.isTemplate() && rule.contentOn(Stack.VOTER_CHAIN).equals(rule.contentOn(Stack.MANAGER_STACK));
        }
        return alike || reason != null;
    }

    private void addRules(SecuredMethod method, CallPath path, Stack stack, List<Code> calls) {
        Outcome outcome = path.on(stack);
        String reason = analysis.springReason(method, outcome, stack);
        if (reason != null) {
            calls.add(call("leftToSpring", reason));
            return;
        }
        if (outcome.doubt() != null) {
            calls.add(call("ifSpringAgrees", outcome.doubt()));
        }
        for (Rule rule : outcome.rules()) {
            Translation translation = translations.of(Analysis.Use.of(method, rule, stack));
            if (translation == null) {
                calls.add(Code.of(
                        ".$($)", callFor(rule), literals(rule.contentOn(stack).values())));
            } else {
                addExpression(method, rule, stack, translation, calls);
            }
        }
    }

    private void addExpression(
            SecuredMethod method, Rule rule, Stack stack, Translation translation, List<Code> calls) {
        int number = ruleMethods.add(translation, method, rule, stack);
        boolean derived =
                !declared.add(number) || (!rule.isMeta() && rule.holder().equals(method.method()));
        if (rule.kind() == RuleKind.PRE_FILTER) {
            calls.add(Code.of(
                    ".preFilter($, $)",
                    number,
                    literals(List.of(translation.text(), rule.contentOn(stack).filterTarget()))));
        } else if (derived) {
            calls.add(Code.of(".$($)", callFor(rule), number));
        } else {
            calls.add(Code.of(".$($, $)", callFor(rule), number, JavaText.literal(translation.text())));
        }
        if (rule.isTemplate() && stack == Stack.MANAGER_STACK) {
            calls.add(call("fromTemplate"));
        }
        String spelReason = translation.spelReason();
        if (spelReason != null) {
            calls.add(call("usesSpel", spelReason));
        }
        for (Reference.SpelPart part : translation.spelParts()) {
            String path =
                    part.address().path().stream().map(child -> ", " + child).collect(Collectors.joining());
            calls.add(Code.of(".spelPart($$)", JavaText.literal(part.address().node()), path));
        }
        if (translation.showsRoot()) {
            calls.add(call("showsRoot"));
        }
    }

    /** By position, with null for a parameter that no rule names. Empty if none is named. */
    private List<@Nullable String> parameterNames(SecuredMethod method, CallPath path) {
        List<String> used = new ArrayList<>();
        for (Stack stack : Stack.values()) {
            if (!translations.isBeyondTheLimit(method)
                    && analysis.springReason(method, path.on(stack), stack) == null) {
                for (Rule rule : path.on(stack).rules()) {
                    TypedExpression typed = analysis.typed(method, rule, stack);
                    if (typed != null) {
                        used.add(rule.contentOn(stack).filterTarget());
                        typed.nodes(Node.Parameter.class).forEach(parameter -> used.add(parameter.name()));
                    }
                }
            }
        }
        @Nullable String[] names = new String[method.method().getParameters().size()];
        boolean any = false;
        for (String name : used) {
            int position = method.names().positionOf(name);
            if (position >= 0 && method.names().visible().get(position).equals(name)) {
                names[position] = name;
                any = true;
            }
        }
        return any ? Arrays.asList(names) : Collections.emptyList();
    }

    private static String callFor(Rule rule) {
        return StringUtils.uncapitalize(rule.kind().annotation());
    }

    private static Code call(String name, String... texts) {
        return Code.of(".$($)", name, literals(List.of(texts)));
    }

    private static Code literals(Collection<? extends @Nullable String> texts) {
        List<Code> literals = new ArrayList<>();
        texts.forEach(text -> literals.add(Code.of("$", JavaText.literal(text))));
        return Code.join(literals, ",", Code.SOFT_BREAK);
    }
}
