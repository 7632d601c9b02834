package dev.prevet.processor.read;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Expands {@code {attribute}} in a meta-annotation's rule, as {@code ExpressionTemplateSecurityAnnotationScanner} does. */
final class Templates {
    /** What SpEL accepts. Stopping there keeps attributes that repeat each other from filling the heap. */
    private static final int LONGEST = 10_000;

    // Spring's own placeholder parser is not used, because it would bring a logging framework into the compiler.
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");

    private static final String VALUE_PROVIDER = Spring.security("core.annotation.ExpressionTemplateValueProvider");

    private final Model model;

    Templates(Model model) {
        this.model = model;
    }

    private static final class Abandoned extends RuntimeException {
        final transient @Nullable Problem problem;

        Abandoned(@Nullable Problem problem) {
            super(null, null, false, false);
            this.problem = problem;
        }
    }

    Rule.Expansion expand(Rule.Content content, AnnotationUse rule) {
        Map<String, List<Object>> attributes = new HashMap<>();
        for (AnnotationUse source = rule.source(); source != null; source = source.source()) {
            for (ExecutableElement attribute : source.attributes()) {
                attributes.put(Model.name(attribute), source.merged(Model.name(attribute)));
            }
        }
        try {
            Map<String, Optional<String>> expanded = new HashMap<>();
            String expression = expand(content.expression(), attributes, expanded);
            String filterTarget = expand(content.filterTarget(), attributes, expanded);
            return new Rule.Expansion(new Rule.Content(List.of(expression), filterTarget), null, true);
        } catch (Abandoned abandoned) {
            return new Rule.Expansion(content, abandoned.problem, false);
        }
    }

    /** An attribute's value is a template too. The map holds those that are done, and an empty entry for one under way. */
    private String expand(
            String template, Map<String, List<Object>> attributes, Map<String, Optional<String>> expanded) {
        StringBuilder text = new StringBuilder();
        Matcher placeholder = PLACEHOLDER.matcher(template);
        while (placeholder.find()) {
            String name = placeholder.group(1);
            List<Object> elements = attributes.get(name);
            if (elements == null) {
                continue;
            }
            if (expanded.putIfAbsent(name, Optional.empty()) == null) {
                String value = elements.stream().map(this::textOf).collect(Collectors.joining(","));
                expanded.put(name, Optional.of(expand(value, attributes, expanded)));
            }
            String value = expanded.getOrDefault(name, Optional.empty())
                    .orElseThrow(() -> new Abandoned(Message.BAD_TEMPLATE.with(name)));
            placeholder.appendReplacement(text, Matcher.quoteReplacement(value));
            if (text.length() > LONGEST) {
                throw new Abandoned(Message.TOO_LONG.with());
            }
        }
        return placeholder.appendTail(text).toString();
    }

    private String textOf(Object element) {
        if (element instanceof VariableElement constant && !model.inherits(Model.ownerOf(constant), VALUE_PROVIDER)) {
            return Model.name(constant);
        }
        if (element instanceof TypeMirror literal) {
            TypeElement type = Model.elementOf(literal);
            if (type != null) {
                return (type.getKind().isInterface() ? "interface " : "class ") + model.binaryName(type);
            }
        }
        if (element instanceof String
                || element instanceof Number
                || element instanceof Boolean
                || element instanceof Character) {
            return element.toString();
        }
        throw new Abandoned(null);
    }
}
