package dev.prevet.processor.report;

import dev.prevet.processor.read.Stack;
import dev.prevet.report.Entry;
import dev.prevet.report.Report;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The report's entries so far. They hold no element, so they outlive a round. */
public final class ReportDraft {
    private final Map<String, List<Entry>> byType = new HashMap<>();
    private Stack stack = Stack.MANAGER_STACK;

    /** Replaces what an earlier round said of the type. */
    public void put(String type, List<Entry> entries, Stack matrixStack) {
        byType.put(type, entries);
        stack = matrixStack;
    }

    public Report finish() {
        return Report.ofCompiler(byType.values().stream().flatMap(List::stream).toList(), EntryWriter.nameOf(stack));
    }
}
