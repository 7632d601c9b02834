package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.generated.Caller;
import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.generated.RuleTable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreAuthorize;

/** An expression and the generated code that stands for it. It is filled in while its class is loaded. */
public final class ExpressionRule {
    private final GeneratedMetadata metadata;
    private final Kind kind;
    private final int number;
    private final String filterTarget;
    private final Parameters parameters;

    private @Nullable String text;
    private List<SpelPart> parts = List.of();
    private @Nullable String spelReason;
    private boolean runsAsJava = true;
    private boolean showsRoot;
    private boolean template;
    private boolean format1;
    private volatile @Nullable Set<String> memberNames;

    ExpressionRule(
            GeneratedMetadata metadata,
            Kind kind,
            int number,
            @Nullable String text,
            String filterTarget,
            Parameters parameters) {
        this.metadata = metadata;
        this.kind = kind;
        this.number = number;
        this.text = text;
        this.filterTarget = filterTarget;
        this.parameters = parameters;
    }

    /** The rule that the voter chain makes up for a method that has other expressions, but no {@code @PreAuthorize}. */
    public ExpressionRule permitAllBeside() {
        GeneratedMetadata builtIn = new GeneratedMetadata(GeneratedMetadata.FORMAT, 0) {
            @Override
            public void declare(RuleTable rules) {}

            @Override
            public Object evaluate(int rule, Caller caller, @Nullable Object filterObject) {
                return caller.permitAll();
            }
        };
        return new ExpressionRule(builtIn, Kind.PRE_AUTHORIZE, 0, "permitAll", "", parameters);
    }

    public @Nullable Object evaluate(Caller caller, @Nullable Object filterObject) {
        return metadata.evaluate(number, caller, filterObject);
    }

    public String text() {
        return Objects.requireNonNull(text);
    }

    public String filterTarget() {
        return filterTarget;
    }

    public Parameters parameters() {
        return parameters;
    }

    public List<SpelPart> parts() {
        return parts;
    }

    /** False where the generated code is not to be trusted, and SpEL evaluates the whole text. */
    public boolean runsAsJava() {
        return runsAsJava;
    }

    /** Why SpEL evaluates some or all of the expression, or null where it is all Java. */
    public @Nullable String spelReason() {
        return spelReason;
    }

    /** Whether code other than Spring's own gets to see the root. */
    public boolean showsRoot() {
        return showsRoot;
    }

    /** Whether the text is a template's expansion, which Spring may be set up not to make. */
    public boolean isFromTemplate() {
        return template;
    }

    /** Format 1 takes {@code filterObject} as an argument, and never asks the root for it. */
    public boolean isFormat1() {
        return format1;
    }

    /** The names of all properties and methods in the expression. The first call parses it. */
    public Set<String> memberNames() {
        Set<String> known = memberNames;
        if (known == null) {
            known = new RuleTree(text()).memberNames();
            memberNames = known;
        }
        return known;
    }

    /** Fills in a text that the table leaves out. The fingerprint has vouched for the method's annotations. */
    void completeText(Map<Integer, String> byNumber) {
        if (text == null) {
            text = byNumber.get(number);
        }
        if (text == null) {
            Method method = parameters.method();
            text = switch (kind) {
                case PRE_AUTHORIZE ->
                    method.getDeclaredAnnotation(PreAuthorize.class).value();
                case POST_AUTHORIZE ->
                    method.getDeclaredAnnotation(PostAuthorize.class).value();
                case POST_FILTER ->
                    method.getDeclaredAnnotation(PostFilter.class).value();
                case PRE_FILTER, SECURED, JSR250 -> throw new IllegalStateException("rule " + number + " has no text");
            };
        }
        byNumber.put(number, text);
    }

    void addPart(SpelPart part) {
        parts = Stream.concat(parts.stream(), Stream.of(part)).toList();
    }

    void usesSpel(String reason) {
        spelReason = reason;
    }

    void leaveToSpel(String reason) {
        runsAsJava = false;
        spelReason = "the whole expression: " + reason;
    }

    void markShowingRoot() {
        showsRoot = true;
    }

    void markTemplate() {
        template = true;
    }

    void markFormat1() {
        format1 = true;
    }
}
