package dev.prevet.audit.internal.holes;

import java.util.List;

/** What an entry point does with its resource. */
enum Verb {
    READ,
    /** It adds something, or starts something. */
    CREATE,
    CHANGE,
    DELETE;

    /** Some applications send everything by POST, so the words of the last segment and of the method's name count too. */
    static Verb of(String httpMethod, List<String> words) {
        boolean writes = Words.CHANGE.anyIn(words) || Words.CREATE.anyIn(words);
        return switch (httpMethod) {
            case "DELETE" -> DELETE;
            case "PUT", "PATCH" -> CHANGE;
            case "POST", "SEND", "ANY" -> {
                if (Words.DELETE.anyIn(words)) {
                    yield DELETE;
                }
                if (writes) {
                    yield Words.CHANGE.anyIn(words) ? CHANGE : CREATE;
                }
                yield httpMethod.equals("ANY") || Words.READ.anyIn(words) ? READ : CREATE;
            }
            default -> READ;
        };
    }

    boolean writes() {
        return this != READ;
    }
}
