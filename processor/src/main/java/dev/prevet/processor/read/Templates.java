package dev.prevet.processor.read;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PropertyPlaceholderHelper;

/** Expands {@code {attribute}} in a meta-annotation's rule, as {@code ExpressionTemplateSecurityAnnotationScanner} does. */
final class Templates {
    /** Far more than SpEL accepts. It stops attributes that refer to each other from filling the heap. */
    private static final int MOST_CHARACTERS_INSERTED = 200_000;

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
            String expression = expand(content.expression(), attributes);
            return new Rule.Expansion(
                    new Rule.Content(List.of(expression), expand(content.filterTarget(), attributes)), null, true);
        } catch (Abandoned abandoned) {
            return new Rule.Expansion(content, abandoned.problem, false);
        } catch (IllegalArgumentException | StackOverflowError circular) {
            Problem problem = Message.BAD_TEMPLATE.with(
                    rule.root().type().getSimpleName(), "its placeholders refer to each other without end");
            return new Rule.Expansion(content, problem, false);
        }
    }

    private String expand(String template, Map<String, List<Object>> attributes) {
        if (!template.contains("{")) {
            return template;
        }
        AtomicInteger inserted = new AtomicInteger();
        return new PropertyPlaceholderHelper("{", "}", null, null, true).replacePlaceholders(template, name -> {
            List<Object> elements = attributes.get(name);
            String value = elements == null
                    ? null
                    : elements.stream().map(this::textOf).collect(Collectors.joining(","));
            if (inserted.addAndGet(value == null ? 1 : value.length() + 1) > MOST_CHARACTERS_INSERTED) {
                throw new Abandoned(Message.TOO_LONG.with());
            }
            return value;
        });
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
