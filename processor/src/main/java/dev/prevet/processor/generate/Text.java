package dev.prevet.processor.generate;

import java.util.HexFormat;

/** Keeps users' text from being read as anything else in a generated file. */
final class Text {
    private Text() {}

    static String javadoc(String text) {
        String line = oneLine(text);
        if (!line.contains("*/") && line.chars().noneMatch(c -> c == '{' || c == '}' || c == '\\')) {
            return "{@code " + line + "}";
        }
        StringBuilder escaped = new StringBuilder("<code>");
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            escaped.append("&<>@*\\{}".indexOf(c) < 0 ? String.valueOf(c) : "&#" + (int) c + ";");
        }
        return escaped + "</code>";
    }

    /** A doubled backslash cannot start a Unicode escape. */
    static String lineComment(String text) {
        return oneLine(text).replace("\\", "\\\\");
    }

    /** The file is written in the build's encoding, which may lack a character that the source gave as an escape. */
    static String ascii(String source) {
        StringBuilder ascii = new StringBuilder(source.length());
        for (int i = 0; i < source.length(); i++) {
            char c = source.charAt(i);
            if (c < 0x7F) {
                ascii.append(c);
            } else {
                ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
        return ascii.toString();
    }

    private static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text);
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) < ' ') {
                line.setCharAt(i, ' ');
            }
        }
        return line.toString();
    }
}
