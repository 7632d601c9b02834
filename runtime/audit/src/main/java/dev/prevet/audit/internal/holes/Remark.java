package dev.prevet.audit.internal.holes;

import java.util.ArrayList;
import java.util.List;

/**
 * One entry of the list that a person reads: the holes of one kind in one controller.
 *
 * @param id what a test passes to accept it
 * @param siblings each with what it demands
 */
public record Remark(
        String kind,
        String id,
        List<String> entryPoints,
        String reason,
        String callers,
        List<Sibling> siblings,
        String fix,
        String ifMeant) {
    /** An entry point that shows the convention. */
    public record Sibling(String entryPoint, String demands) {}

    public String message() {
        List<String> lines = new ArrayList<>(List.of(reason, "Who gets in: " + callers + "."));
        if (!siblings.isEmpty()) {
            lines.add("Compare:");
            siblings.forEach(sibling -> lines.add("  " + sibling.entryPoint + "   " + sibling.demands));
        }
        lines.add("Likely fix: " + fix);
        lines.add("If it is meant: " + ifMeant);
        return String.join("\n", lines);
    }
}
