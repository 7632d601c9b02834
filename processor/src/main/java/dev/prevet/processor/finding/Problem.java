package dev.prevet.processor.finding;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What is wrong, apart from where it is reported. */
public record Problem(
        Check check,
        String text,
        @Nullable Span span,
        @Nullable String hint,
        Certainty certainty) {
    /** How sure it is that the code is wrong. */
    public enum Certainty {
        /** Something that the compiler cannot see could make the code right, which caps the level at a warning. */
        PROBABLE,
        CERTAIN,
        /** A name is one slip away from a known one. Nothing unseen is likely to explain that. */
        SLIP
    }

    static Problem of(Check check, String format, Object... arguments) {
        return new Problem(check, String.format(Locale.ROOT, format, arguments), null, null, Certainty.CERTAIN);
    }

    public Problem at(Span where) {
        return new Problem(check, text, where, hint, certainty);
    }

    public Problem hint(@Nullable String advice) {
        return new Problem(check, text, span, advice, certainty);
    }

    public Problem probableIf(boolean doubt) {
        return doubt && certainty == Certainty.CERTAIN
                ? new Problem(check, text, span, hint, Certainty.PROBABLE)
                : this;
    }

    public Problem slipIf(boolean slip) {
        return slip ? new Problem(check, text, span, hint, Certainty.SLIP) : this;
    }

    public boolean probable() {
        return certainty == Certainty.PROBABLE;
    }

    /** Such a rule is left to Spring if the build goes on. */
    public boolean isCertainMistake() {
        return check.level() == Level.ERROR && !probable();
    }
}
