package dev.prevet.processor.read;

import dev.prevet.processor.finding.Place;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * A security annotation on a method or type, directly or as a meta-annotation.
 *
 * @param declared the content as the annotation has it, which is what the voter chain reads
 * @param merged the content after {@code @AliasFor}
 * @param expansion the content after templates too, which is what the manager stack reads
 */
public record Rule(
        RuleKind kind, Element holder, AnnotationUse use, Content declared, Content merged, Expansion expansion) {

    /** What the annotation says: one expression, or any number of roles. */
    public record Content(List<String> values, String filterTarget) {
        public String expression() {
            return values.get(0);
        }
    }

    /**
     * What became of a template.
     *
     * @param failure why it cannot be expanded
     * @param known false where only running code could tell the text
     */
    public record Expansion(Content content, @Nullable Problem failure, boolean known) {}

    public Content contentOn(Stack stack) {
        return stack == Stack.VOTER_CHAIN ? declared : expansion.content();
    }

    public boolean isMeta() {
        return use.source() != null;
    }

    public boolean isTemplate() {
        return isMeta() && kind.hasExpression() && (merged.expression() + merged.filterTarget()).contains("{");
    }

    /** Whether it is {@code @PermitAll}, or an expression that says just that. */
    public boolean permitsAll() {
        return kind == RuleKind.PERMIT_ALL
                || (kind.hasExpression()
                        && expansion.content().expression().matches("\\s*(permitAll(\\(\\s*\\))?|true)\\s*"));
    }

    public boolean isClassLevel() {
        return holder instanceof TypeElement;
    }

    /** The type that the rule, or its method, is declared on. */
    public TypeElement owner() {
        return Model.typeOrOwner(holder);
    }

    public String label() {
        return "@" + kind.annotation();
    }

    /** The annotation as it would be written. */
    public String describe(Stack stack) {
        Content content = contentOn(stack);
        if (kind == RuleKind.PERMIT_ALL || kind == RuleKind.DENY_ALL) {
            return label();
        }
        String values =
                content.values().stream().map(value -> '"' + value + '"').collect(Collectors.joining(", "));
        return label() + "(" + (content.values().size() == 1 ? values : "{" + values + "}") + ")";
    }

    public Place place() {
        AnnotationUse written = use.root();
        return Place.of(holder, written.mirror(), written.written("value"));
    }
}
