package dev.prevet.processor.finding;

import java.util.Arrays;
import java.util.List;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * A problem at a place.
 *
 * @param expression the text that the problem's span refers to
 * @param concerns the declarations whose {@code @SuppressWarnings} count; the first is what the finding is about
 */
public record Finding(
        Problem problem, @Nullable String expression, Place place, List<Element> concerns, Origin origin) {
    private static final int EXCERPT_MARGIN = 60;

    /**
     * The rule that a finding is about.
     *
     * @param annotation the annotation as it stands in the source, or null if the finding is about no one rule
     * @param note says where the rule is declared, if that is not at the finding's place
     */
    public record Origin(
            @Nullable AnnotationMirror annotation, @Nullable String note) {
        public static final Origin NONE = new Origin(null, null);
    }

    public static Finding on(Element element, Problem problem) {
        return new Finding(problem, null, Place.of(element), List.of(element), Origin.NONE);
    }

    public String render() {
        StringBuilder text = new StringBuilder("[prevet:" + problem.check().id() + "] " + printable(problem.text()));
        Span span = problem.span();
        if (expression != null && span != null) {
            appendExcerpt(text, expression, span);
        }
        for (String line : Arrays.asList(origin.note(), problem.hint())) {
            if (line != null) {
                text.append('\n').append(printable(line));
            }
        }
        return text.toString();
    }

    /** javac can point at an annotation's value but not into it, so the message carries its own caret. */
    private static void appendExcerpt(StringBuilder text, String expression, Span span) {
        int start = Math.max(0, Math.min(span.start(), expression.length()));
        int end = Math.max(start, Math.min(Math.min(span.end(), expression.length()), start + 2 * EXCERPT_MARGIN));
        int from = Math.max(0, start - EXCERPT_MARGIN);
        int to = Math.min(expression.length(), end + EXCERPT_MARGIN);
        String before = (from > 0 ? "..." : "") + expression.substring(from, start);
        String marked = expression.substring(start, end);
        String after = expression.substring(end, to) + (to < expression.length() ? "..." : "");
        text.append("\n    ").append(printable(before + marked + after));
        text.append("\n    ").append(" ".repeat(width(before))).append("^".repeat(Math.max(1, width(marked))));
    }

    private static String printable(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }

    /** East Asian characters take two columns of a terminal. */
    private static int width(String text) {
        return text.codePoints()
                .map(c -> (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c > 0xFFFF ? 2 : 1)
                .sum();
    }
}
