package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.generated.RuleTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What one generated class declares. */
final class Table implements RuleTable {
    final List<TableRow> rows = new ArrayList<>();
    final Map<String, TableRow> rowsBySignature = new HashMap<>();
    final Set<String> methodNames = new HashSet<>();
    List<String> beans = List.of();
    List<String> types = List.of();

    private final GeneratedMetadata metadata;

    Table(GeneratedMetadata metadata) {
        this.metadata = metadata;
    }

    @Override
    public Row method(String signature, String... overridden) {
        TableRow row = methodCalledAs(signature, overridden);
        rowsBySignature.put(signature, row);
        return row;
    }

    @Override
    public TableRow methodCalledAs(String signature, String... overridden) {
        TableRow row = new TableRow(signature, metadata);
        rows.add(row);
        methodNames.add(signature.substring(signature.indexOf('#') + 1, signature.indexOf('(')));
        for (String other : overridden) {
            rowsBySignature.put(other, row);
        }
        return row;
    }

    @Override
    public void beans(String... names) {
        beans = List.of(names);
    }

    @Override
    public void types(String... binaryNames) {
        types = List.of(binaryNames);
    }
}
