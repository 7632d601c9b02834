package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.print.Deciders;
import java.util.List;
import java.util.Locale;

/**
 * One entry point that may be weaker than it should be.
 *
 * @param reason the rest of a sentence that starts with the entry point
 * @param siblings those that show the convention
 * @param group what the holes that make one entry share
 */
record Hole(Sign sign, Operation operation, String reason, List<Operation> siblings, String fix, String group) {
    /** From the gravest. Tests accept holes by these names, in lower case with hyphens, so none may change. */
    enum Sign {
        EXPOSED_ENDPOINT,
        OPEN_WRITE,
        FILE_PATTERN,
        WEAK_WRITE,
        UNGUARDED_ID,
        UNGUARDED_CONTROLLER,
        WRONG_PERMISSION,
        MISSING_RULE,
        CATCH_ALL_ONLY;

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    Hole(Sign sign, Operation operation, String reason, List<Operation> siblings, String fix) {
        this(sign, operation, reason, siblings, fix, Deciders.titleOf(operation.group()));
    }

    String id() {
        return sign.word() + " " + operation.title();
    }

    String idOfGroup() {
        return sign.word() + " " + group;
    }
}
