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
import dev.prevet.processor.type.Binding;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Source;
import dev.prevet.processor.type.Typed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Writes {@code declare}: which rules apply to which method, on which stack. */
final class TableWriter {
    private static final int ROWS_PER_METHOD = 100;

    private final Analysis analysis;
    private final Model model;
    private final RuleMethods expressions;
    private final List<CodeBlock> rows = new ArrayList<>();
    private final SortedSet<String> beans = new TreeSet<>();
    private final SortedSet<String> usedTypes = new TreeSet<>();

    TableWriter(Analysis analysis, Model model, RuleMethods expressions) {
        this.analysis = analysis;
        this.model = model;
        this.expressions = expressions;
        for (SecuredMethod method : analysis.type().methods()) {
            method.paths().forEach(path -> rows.add(row(method, path)));
        }
        analysis.expressions().values().forEach(typed -> typed.nodes().forEach(this::noteReferences));
    }

    void addTo(TypeSpec.Builder type) {
        MethodSpec.Builder declare = MethodSpec.methodBuilder("declare")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .addParameter(Contract.RULE_TABLE, "rules");
        List<MethodSpec> parts = new ArrayList<>();
        if (rows.size() <= ROWS_PER_METHOD) {
            rows.forEach(declare::addStatement);
        } else {
            for (int first = 0; first < rows.size(); first += ROWS_PER_METHOD) {
                MethodSpec.Builder part = MethodSpec.methodBuilder("declareFrom" + first)
                        .addModifiers(Modifier.PRIVATE)
                        .addParameter(Contract.RULE_TABLE, "rules");
                rows.subList(first, Math.min(rows.size(), first + ROWS_PER_METHOD))
                        .forEach(part::addStatement);
                parts.add(part.build());
                declare.addStatement("declareFrom$L(rules)", first);
            }
        }
        if (!beans.isEmpty()) {
            declare.addStatement("rules.beans($L)", literals(beans));
        }
        if (!usedTypes.isEmpty()) {
            declare.addStatement("rules.types($L)", literals(usedTypes));
        }
        type.addMethod(declare.build()).addMethods(parts);
    }

    private CodeBlock row(SecuredMethod method, CallPath path) {
        Set<String> signatures = new LinkedHashSet<>();
        Stream.concat(Stream.of(method.method()), path.calledAs().stream())
                .forEach(called -> signatures.add(
                        Fingerprint.signature(called, analysis.type().element(), model)));
        boolean own = path.calledAs().contains(method.method());
        CodeBlock.Builder row =
                CodeBlock.builder().add("rules.$L($L)", own ? "method" : "methodCalledAs", literals(signatures));
        if (expressions.isFull()) {
            return row.add("\n.leftToSpring($S)", Generated.TOO_MANY_RULES).build();
        }
        @Nullable String[] names = new String[method.method().getParameters().size()];
        List<CodeBlock> voterChain = calls(method, path.voterChain(), Stack.VOTER_CHAIN, names);
        boolean alike = path.voterChain().equals(path.managerStack())
                && path.voterChain().rules().stream()
                        .noneMatch(rule -> rule.isMeta() || rule.kind() == RuleKind.SECURED);
        List<CodeBlock> managerStack =
                alike ? voterChain : calls(method, path.managerStack(), Stack.MANAGER_STACK, names);
        if (Arrays.stream(names).anyMatch(Objects::nonNull)) {
            // A lone null would be taken for the array itself, but here at least one name is set.
            row.add("\n.parameters($L)", literals(Arrays.asList(names)));
        }
        if (alike || voterChain.equals(managerStack)) {
            voterChain.forEach(row::add);
        } else {
            row.add("\n.onVoterChain()$>");
            voterChain.forEach(row::add);
            row.add("$<\n.onManagerStack()$>");
            managerStack.forEach(row::add);
            row.add("$<");
        }
        return row.build();
    }

    private List<CodeBlock> calls(SecuredMethod method, Outcome outcome, Stack stack, @Nullable String[] names) {
        String reason = analysis.springReason(method, outcome, stack);
        if (reason != null) {
            return List.of(CodeBlock.of("\n.leftToSpring($S)", reason));
        }
        List<CodeBlock> calls = new ArrayList<>();
        for (Rule rule : outcome.rules()) {
            String call = StringUtils.uncapitalize(rule.kind().annotation());
            Rule.Content content = rule.contentOn(stack);
            Typed typed = analysis.typed(method, rule, stack);
            if (typed == null) {
                calls.add(CodeBlock.of("\n.$L($L)", call, literals(content.values())));
                continue;
            }
            RuleMethods.Entry entry = expressions.add(method, rule, stack, typed);
            List<String> texts = rule.kind() == RuleKind.PRE_FILTER
                    ? List.of(typed.text(), content.filterTarget())
                    : List.of(typed.text());
            calls.add(CodeBlock.of("\n.$L($L, $L)", call, entry.number(), literals(texts)));
            if (rule.isTemplate() && stack == Stack.MANAGER_STACK) {
                calls.add(CodeBlock.of(".fromTemplate()"));
            }
            if (entry.spelReason() != null) {
                calls.add(CodeBlock.of("\n.usesSpel($S)", entry.spelReason()));
            }
            for (Source.Address part : entry.spelParts()) {
                String path = part.path().stream().map(child -> ", " + child).collect(Collectors.joining());
                calls.add(CodeBlock.of("\n.spelPart($S$L)", part.node(), path));
            }
            if (entry.showsRoot()) {
                calls.add(CodeBlock.of("\n.showsRoot()"));
            }
            noteName(method, content.filterTarget(), names);
            for (Node node : typed.nodes()) {
                if (node instanceof Node.Parameter parameter) {
                    noteName(method, parameter.name(), names);
                }
            }
        }
        return calls;
    }

    private static void noteName(SecuredMethod method, String name, @Nullable String[] names) {
        int position = method.names().positionOf(name);
        if (position >= 0 && method.names().visible().get(position).equals(name)) {
            names[position] = name;
        }
    }

    private void noteReferences(Node node) {
        if (node instanceof Node.Bean bean) {
            beans.add(bean.name());
        }
        Node target = node instanceof Node.Property property
                ? property.target()
                : node instanceof Node.Call call ? call.target() : null;
        TypeMirror type = node instanceof Node.TypeName named
                ? named.type().asType()
                : target == null ? null : target.value().type();
        Binding binding = node instanceof Node.Property property
                ? property.binding()
                : node instanceof Node.Call call ? call.binding() : null;
        if (target instanceof Node.Root) {
            type = binding == null || binding.isStock() ? null : binding.owner().asType();
        }
        TypeElement element = type == null || target instanceof Node.TypeName
                ? null
                : Model.elementOf(model.boxed(model.upperBound(type)));
        if (element != null && !Model.isExactly(element.asType(), Object.class)) {
            usedTypes.add(model.binaryName(element));
        }
    }

    private static CodeBlock literals(Collection<? extends @Nullable String> texts) {
        return texts.stream().map(text -> CodeBlock.of("$S", text)).collect(CodeBlock.joining(",$W"));
    }
}
