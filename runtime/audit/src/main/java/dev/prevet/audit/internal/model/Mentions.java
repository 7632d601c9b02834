package dev.prevet.audit.internal.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the names of deciders in the texts of a lock. A name counts where it stands as a whole, outside quotes, and the longest one wins. */
public final class Mentions {
    private final Set<String> names;
    private final List<Integer> lengths;

    public Mentions(Collection<String> names) {
        this.names = Set.copyOf(names);
        this.lengths = names.stream()
                .map(String::length)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    public Set<String> in(String text) {
        Set<String> found = new HashSet<>();
        replace(text, name -> {
            found.add(name);
            return name;
        });
        return found;
    }

    /** Those that a line refers to. */
    public Set<String> in(Row row) {
        return row.texts().flatMap(text -> in(text).stream()).collect(Collectors.toSet());
    }

    public String replace(String text, UnaryOperator<String> others) {
        if (names.isEmpty()) {
            return text;
        }
        StringBuilder replaced = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at < text.length(); ) {
            String name = quoted ? null : nameAt(text, at);
            quoted ^= name == null && text.charAt(at) == '\'';
            replaced.append(name == null ? text.substring(at, at + 1) : others.apply(name));
            at += name == null ? 1 : name.length();
        }
        return replaced.toString();
    }

    private @Nullable String nameAt(String text, int at) {
        if (at > 0
                && (Character.isJavaIdentifierPart(text.charAt(at - 1)) || ".#@/".indexOf(text.charAt(at - 1)) >= 0)) {
            return null;
        }
        for (int length : lengths) {
            int end = at + length;
            if (end <= text.length()
                    && (end == text.length() || !Character.isJavaIdentifierPart(text.charAt(end)))
                    && names.contains(text.substring(at, end))) {
                return text.substring(at, end);
            }
        }
        return null;
    }
}
