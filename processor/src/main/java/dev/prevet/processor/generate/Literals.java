package dev.prevet.processor.generate;

import com.palantir.javapoet.CodeBlock;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** String literals for the user's own text. */
final class Literals {
    private static final Pattern SEPARATOR = Pattern.compile("[\\p{Zl}\\p{Zp}]");

    private Literals() {}

    /** JavaPoet ends the line at a Unicode line or paragraph separator, even inside a literal. */
    static CodeBlock of(@Nullable String text) {
        return text != null && SEPARATOR.matcher(text).find()
                ? CodeBlock.of("\"$L\"", StringEscapeUtils.escapeJava(text))
                : CodeBlock.of("$S", text);
    }
}
