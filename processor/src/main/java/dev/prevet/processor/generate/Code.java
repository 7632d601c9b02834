package dev.prevet.processor.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A piece of Java source. It is a plain value: names are given to the types and {@link Reference}s in it only when it is
 * written, so a piece that is dropped leaves no trace, and equal pieces can be shared.
 *
 * @param parts texts, {@link TypeName}s, references and {@link Break}s
 */
record Code(List<Object> parts) {
    static final Break SOFT_BREAK = new Break(" ", 90);
    static final Break LINE_BREAK_IF_LONG = new Break("", 72);

    /** A new line where the line has grown wider than so many characters, and otherwise the text. */
    record Break(String otherwise, int width) {}

    /** Each {@code $} of the template stands for the next argument, which is taken as it is. */
    static Code of(String template, Object... arguments) {
        List<Object> parts = new ArrayList<>(2 * arguments.length + 1);
        int from = 0;
        for (Object argument : arguments) {
            int at = template.indexOf('$', from);
            if (at > from) {
                parts.add(template.substring(from, at));
            }
            if (argument instanceof Code code) {
                parts.addAll(code.parts);
            } else {
                parts.add(argument);
            }
            from = at + 1;
        }
        if (from < template.length()) {
            parts.add(template.substring(from));
        }
        return new Code(parts);
    }

    static Code join(List<Code> pieces, Object... between) {
        List<Object> parts = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            if (i > 0) {
                Collections.addAll(parts, between);
            }
            parts.addAll(pieces.get(i).parts);
        }
        return new Code(parts);
    }

    /** The references of one kind, in the order in which they stand. */
    <R extends Reference> List<R> references(Class<R> kind) {
        List<R> found = new ArrayList<>();
        for (Object part : parts) {
            if (kind.isInstance(part)) {
                found.add(kind.cast(part));
            }
        }
        return found;
    }
}
