package dev.prevet.processor.generate;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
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
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Writes {@code declare}: which rules apply to which method, on which stack. */
final class TableWriter {
    private static final int ROWS_PER_METHOD = 100;

    private final Analysis analysis;
    private final Translations translations;
    private final Model model;
    private final RuleMethodWriter ruleMethods;
    private final List<CodeBlock> rows = new ArrayList<>();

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
    void writeTo(TypeSpec.Builder type, Set<String> knownTypes) {
        MethodSpec.Builder declare = MethodSpec.methodBuilder("declare")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .addParameter(Contract.RULE_TABLE, "rules");
        List<MethodSpec> parts = rows.size() > ROWS_PER_METHOD ? parts() : List.of();
        parts.forEach(part -> declare.addStatement("$N(rules)", part));
        if (parts.isEmpty()) {
            rows.forEach(declare::addStatement);
        }
        NamedThings named = new NamedThings(analysis.expressions().values(), model);
        named.types.removeAll(knownTypes);
        if (!named.beans.isEmpty()) {
            declare.addStatement("rules.beans($L)", literals(named.beans));
        }
        if (!named.types.isEmpty()) {
            declare.addStatement("rules.types($L)", literals(named.types));
        }
        type.addMethod(declare.build()).addMethods(parts);
    }

    private List<MethodSpec> parts() {
        List<MethodSpec> parts = new ArrayList<>();
        for (int first = 0; first < rows.size(); first += ROWS_PER_METHOD) {
            MethodSpec.Builder part = MethodSpec.methodBuilder("declareFrom" + first)
                    .addModifiers(Modifier.PRIVATE)
                    .addParameter(Contract.RULE_TABLE, "rules");
            rows.subList(first, Math.min(rows.size(), first + ROWS_PER_METHOD)).forEach(part::addStatement);
            parts.add(part.build());
        }
        return parts;
    }

    private CodeBlock row(SecuredMethod method, CallPath path) {
        Set<String> signatures = new LinkedHashSet<>();
        signatures.add(Fingerprint.signature(method.method(), analysis.element(), model));
        path.calledAs().forEach(called -> signatures.add(Fingerprint.signature(called, analysis.element(), model)));
        boolean own = path.calledAs().contains(method.method());
        List<CodeBlock> calls = new ArrayList<>();
        calls.add(CodeBlock.of(own ? "rules.method($L)" : "rules.methodCalledAs($L)", literals(signatures)));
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
            calls.add(1, CodeBlock.of(".parameters($L)", literals(names)));
        }
        return CodeBlock.join(calls, "$Z");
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

    private void addRules(SecuredMethod method, CallPath path, Stack stack, List<CodeBlock> calls) {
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
                calls.add(CodeBlock.of(
                        ".$N($L)", callFor(rule), literals(rule.contentOn(stack).values())));
            } else {
                addExpression(method, rule, stack, translation, calls);
            }
        }
    }

    private void addExpression(
            SecuredMethod method, Rule rule, Stack stack, Translation translation, List<CodeBlock> calls) {
        int number = ruleMethods.add(translation, method, rule, stack);
        boolean derived =
                !declared.add(number) || (!rule.isMeta() && rule.holder().equals(method.method()));
        if (rule.kind() == RuleKind.PRE_FILTER) {
            calls.add(CodeBlock.of(
                    ".preFilter($L, $L)",
                    number,
                    literals(List.of(translation.text(), rule.contentOn(stack).filterTarget()))));
        } else if (derived) {
            calls.add(CodeBlock.of(".$N($L)", callFor(rule), number));
        } else {
            calls.add(CodeBlock.of(".$N($L, $L)", callFor(rule), number, Literals.of(translation.text())));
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
            calls.add(CodeBlock.of(".spelPart($S$L)", part.address().node(), path));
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

    private static CodeBlock call(String name, String... texts) {
        return CodeBlock.of(".$N($L)", name, literals(List.of(texts)));
    }

    private static CodeBlock literals(Collection<? extends @Nullable String> texts) {
        return texts.stream().map(Literals::of).collect(CodeBlock.joining(",$W"));
    }
}
