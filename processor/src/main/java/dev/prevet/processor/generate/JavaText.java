package dev.prevet.processor.generate;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Keeps users' text from being read as anything else in a generated file. */
final class JavaText {
    private static final String NEEDS_ESCAPE = "\"\\\n\r\t\b\f";
    private static final String ESCAPES = "\"\\nrtbf";

    private JavaText() {}

    static String literal(@Nullable String text) {
        if (text == null) {
            return "null";
        }
        StringBuilder literal = new StringBuilder(text.length() + 2).append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int escape = NEEDS_ESCAPE.indexOf(c);
            if (escape >= 0) {
                literal.append('\\').append(ESCAPES.charAt(escape));
            } else if (c < ' ') {
                appendUnicode(literal, c);
            } else {
                literal.append(c);
            }
        }
        return literal.append('"').toString();
    }

    /** A doubled backslash cannot start a Unicode escape. */
    static String lineComment(String text) {
        char[] line = text.toCharArray();
        for (int i = 0; i < line.length; i++) {
            line[i] = line[i] < ' ' ? ' ' : line[i];
        }
        return "// " + new String(line).replace("\\", "\\\\");
    }

    /** The file is written in the build's encoding, which may lack a character that the source gave as an escape. */
    static String ascii(String source) {
        StringBuilder ascii = new StringBuilder();
        int copied = 0;
        for (int i = 0; i < source.length(); i++) {
            if (source.charAt(i) >= 0x7F) {
                appendUnicode(ascii.append(source, copied, i), source.charAt(i));
                copied = i + 1;
            }
        }
        return copied == 0
                ? source
                : ascii.append(source, copied, source.length()).toString();
    }

    private static void appendUnicode(StringBuilder text, char c) {
        text.append("\\u").append(HexFormat.of().toHexDigits(c));
    }
}
