package dev.prevet.processor.finding;

import org.jspecify.annotations.Nullable;

/**
 * What is wrong, apart from where it is reported.
 *
 * @param probable whether something out of sight could make the code right, which caps the level at a warning
 */
public record Problem(
        Check check,
        String text,
        @Nullable Span span,
        @Nullable String hint,
        boolean probable) {
    public Problem at(Span where) {
        return new Problem(check, text, where, hint, probable);
    }

    public Problem hint(@Nullable String advice) {
        return new Problem(check, text, span, advice, probable);
    }

    public Problem probableIf(boolean doubt) {
        return new Problem(check, text, span, hint, probable || doubt);
    }

    /** Such a rule is left to Spring if the build goes on. */
    public boolean isCertainMistake() {
        return check.level() == Level.ERROR && !probable;
    }
}
