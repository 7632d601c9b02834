package dev.prevet.audit.internal.logic;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps a path, an authority or an expression on its line, and inside its field. */
public final class Escapes {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(\\\\))");

    private Escapes() {}

    /** A single space between other characters stays. Whatever cannot be seen, or is listed, becomes its code. */
    public static String escape(String text, String listed) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean hidden = c == ' '
                    ? i == 0 || i == text.length() - 1 || text.charAt(i - 1) == ' '
                    : Character.isISOControl(c)
                            || Character.isSpaceChar(c)
                            || Character.isSurrogate(c)
                            || Character.getType(c) == Character.FORMAT;
            if (hidden || listed.indexOf(c) >= 0) {
                escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else if (c == '\\') {
                escaped.append("\\\\");
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString();
    }

    public static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(
                        code.group(1) == null ? "\\" : Character.toString((char) Integer.parseInt(code.group(1), 16))));
    }
}
