package dev.prevet.scenarios.harness;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One side of the changes that a text marks as {@code [[before => after]]}. */
public enum Side {
    BEFORE(1),
    AFTER(2);

    private static final Pattern MARK = Pattern.compile("(?s)\\[\\[(.*?) ?=> ?(.*?)]]");

    private final int group;

    Side(int group) {
        this.group = group;
    }

    public String of(String marked) {
        return MARK.matcher(marked).replaceAll(mark -> Matcher.quoteReplacement(mark.group(group)));
    }
}
