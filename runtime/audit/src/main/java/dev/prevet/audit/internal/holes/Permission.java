package dev.prevet.audit.internal.holes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A permission such as {@code claim:read} or {@code READ_CLAIM}, with the words of its resource. */
record Permission(String text, List<String> resource) {
    private static final Pattern PARTS = Pattern.compile("[:._/-]");

    /** Roles have no such parts, and are left out. */
    static List<Permission> of(Operation operation) {
        List<Permission> permissions = new ArrayList<>();
        for (String grant : operation.grants()) {
            List<String> parts = new ArrayList<>(Stream.of(partsOf(grant.replaceFirst("^SCOPE_", "")))
                    .map(part -> part.toLowerCase(Locale.ROOT))
                    .toList());
            if (parts.size() > 1 && !grant.matches("(ROLE|FACTOR)_.*")) {
                parts.remove(isAction(parts.get(0)) && !isAction(parts.get(parts.size() - 1)) ? 0 : parts.size() - 1);
                permissions.add(new Permission(
                        grant, parts.stream().map(Words::singular).toList()));
            }
        }
        return permissions;
    }

    /** A name with no separator, such as {@code readClaim}, has its parts in camel case. */
    private static String[] partsOf(String name) {
        return PARTS.matcher(name).find()
                ? PARTS.split(name, -1)
                : Words.of(name).toArray(String[]::new);
    }

    private static boolean isAction(String word) {
        return !word.equals("admin")
                && Stream.of(Words.MAY_READ, Words.CHANGE, Words.CREATE, Words.DELETE)
                        .anyMatch(words -> words.has(word));
    }

    static Set<List<String>> resourcesOf(Operation operation) {
        return of(operation).stream().map(Permission::resource).collect(Collectors.toSet());
    }

    /** The last word of its resource, as a path would have it. */
    String noun() {
        return resource.get(resource.size() - 1);
    }
}
