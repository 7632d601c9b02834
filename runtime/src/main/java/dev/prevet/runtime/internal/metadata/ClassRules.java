package dev.prevet.runtime.internal.metadata;

import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one class. "No rule" is only ever concluded from the annotations that the class really carries, so
 * metadata that is missing or incomplete sends a method to Spring and never opens it.
 */
public final class ClassRules {
    /** Shared by every class without security annotations. */
    static final ClassRules PLAIN = new ClassRules(Status.PLAIN, "", Declarations.NONE, Map.of(), null);

    /** How far the class can be served from generated code. */
    public enum Status {
        PLAIN,
        GENERATED,
        MISSING,
        STALE,
        UNREADABLE
    }

    private final Status status;
    private final String reason;
    private final Map<Method, TableRow> rows;
    private final Declarations declared;
    private final @Nullable Table table;

    ClassRules(Status status, String reason, Declarations declared, Map<Method, TableRow> rows, @Nullable Table table) {
        this.status = status;
        this.reason = reason;
        this.declared = declared;
        this.rows = rows;
        this.table = table;
    }

    /** The rules of a method that the class declares or inherits. */
    MethodRules find(Method method, Stack stack) {
        TableRow row = rows.get(method);
        if (row != null) {
            return rulesOf(row, stack);
        }
        return status != Status.UNREADABLE
                        && declared.classLevelKinds.isEmpty()
                        && !declared.annotatedNames.contains(method.getName())
                ? MethodRules.NONE
                : MethodRules.UNKNOWN;
    }

    /** The generated rules by the signature of their method, those that Spring has yet to agree to included. */
    public Map<String, MethodRules> methods(Stack stack) {
        Map<String, MethodRules> methods = new LinkedHashMap<>();
        for (TableRow row : table == null ? List.<TableRow>of() : table.rows) {
            methods.putIfAbsent(row.signature, rulesOf(row, stack).likely());
        }
        return methods;
    }

    public Status status() {
        return status;
    }

    /** Why the class is left to Spring. */
    public String reason() {
        return reason;
    }

    public boolean mayHave(Kind kind) {
        return status == Status.UNREADABLE || declared.kinds.contains(kind);
    }

    public boolean mayHaveAtClassLevel(Kind kind) {
        return status == Status.UNREADABLE || declared.classLevelKinds.contains(kind);
    }

    /** Whether the class or one of its methods has {@code @HandleAuthorizationDenied}. */
    public boolean mayHandleDenial() {
        return declared.handlesDenial;
    }

    /** The kinds in use that would keep a caller out. */
    public Set<Kind> restrictingKinds() {
        return declared.restrictingKinds;
    }

    public Needs needs() {
        return declared.needs;
    }

    public int declaredRules() {
        return declared.ruleCount;
    }

    public List<String> beans() {
        return table == null ? List.of() : table.beans;
    }

    /** The binary names of the types whose members the expressions use. */
    public List<String> types() {
        return table == null ? List.of() : table.types;
    }

    private static MethodRules rulesOf(TableRow row, Stack stack) {
        return stack == Stack.VOTER_CHAIN ? row.voterChain : row.managerStack;
    }
}
