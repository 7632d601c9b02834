package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.generated.Caller;
import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.generated.RuleTable;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.support.StandardEvaluationContext;

/** An expression and the generated code that stands for it. */
public final class ExpressionRule {
    private final GeneratedMetadata metadata;
    private final int number;
    private final String text;
    private final String filterTarget;
    private final List<@Nullable String> parameters;
    private final Fragments fragments;
    private @Nullable String spelReason;
    private volatile boolean confirmed = true;

    ExpressionRule(
            GeneratedMetadata metadata,
            int number,
            String text,
            String filterTarget,
            List<@Nullable String> parameters,
            Fragments fragments) {
        this.metadata = metadata;
        this.number = number;
        this.text = text;
        this.filterTarget = filterTarget;
        this.parameters = parameters;
        this.fragments = fragments;
    }

    /** The rule that the voter chain makes up for a method that has other expressions, but no {@code @PreAuthorize}. */
    public static ExpressionRule permitAll() {
        GeneratedMetadata builtIn = new GeneratedMetadata(GeneratedMetadata.FORMAT, 0) {
            @Override
            public void declare(RuleTable rules) {}

            @Override
            public Object evaluate(int rule, Caller caller, @Nullable Object filterObject) {
                return caller.permitAll();
            }
        };
        return new ExpressionRule(
                builtIn, 0, "permitAll", "", Collections.emptyList(), new Fragments(new StandardEvaluationContext()));
    }

    public @Nullable Object evaluate(Caller caller, @Nullable Object filterObject) {
        return metadata.evaluate(number, caller, filterObject);
    }

    /** Whether SpEL, or a bean that is handed the root, could look for {@code filterObject} there. */
    public boolean showsRoot() {
        return spelReason != null || text.contains("#root") || text.contains("#this");
    }

    public String text() {
        return text;
    }

    public String filterTarget() {
        return filterTarget;
    }

    /** The names that expressions give the parameters, by position. */
    public List<@Nullable String> parameters() {
        return parameters;
    }

    public Fragments fragments() {
        return fragments;
    }

    /**
     * Whether the rule may run without Spring's own lookup. Templates and denial handlers depend on beans, so a rule
     * with either waits until Spring has once resolved it to the same text.
     */
    public boolean isConfirmed() {
        return confirmed;
    }

    public void confirm() {
        if (!confirmed) {
            confirmed = true;
        }
    }

    void awaitConfirmation() {
        confirmed = false;
    }

    /** Why SpEL evaluates part of the expression, or null where it is all Java. */
    public @Nullable String spelReason() {
        return spelReason;
    }

    void usesSpel(String reason) {
        spelReason = reason;
    }
}
