package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.internal.member.Binding;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one class. "No rule" is only ever concluded from the annotations that the class really carries, so
 * metadata that is missing or incomplete sends a method to Spring and never opens it.
 */
public final class ClassRules {
    /** Shared by every class without security annotations. */
    static final ClassRules PLAIN = new ClassRules(Status.PLAIN, "", null, Map.of(), null);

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
    private final Set<String> annotatedNames;
    private final Set<Kind> kinds;
    private final Set<Kind> classLevelKinds;
    private final Set<Kind> restrictingKinds;
    private final int declaredRules;
    private final Needs needs;

    private final boolean handlesDenial;
    private final List<TableRow> declaredRows;
    private final List<String> beans;
    private final List<String> types;
    private final List<Binding> members;

    ClassRules(
            Status status,
            String reason,
            @Nullable Declarations declared,
            Map<Method, TableRow> rows,
            @Nullable Table table) {
        this.status = status;
        this.reason = reason;
        this.rows = rows;
        Set<Kind> assumed = status == Status.UNREADABLE ? EnumSet.allOf(Kind.class) : Set.of();
        this.annotatedNames = declared == null ? Set.of() : Set.copyOf(declared.annotatedNames);
        this.kinds = declared == null ? assumed : declared.kinds;
        this.classLevelKinds = declared == null ? assumed : declared.classLevelKinds;
        this.restrictingKinds = declared == null ? Set.of() : declared.restrictingKinds;
        this.declaredRules = declared == null ? 0 : declared.ruleCount;
        this.needs = declared == null ? new Needs() : declared.needs;
        this.handlesDenial = declared != null && declared.handlesDenial;
        this.declaredRows = table == null ? List.of() : table.rows;
        this.beans = table == null ? List.of() : table.beans;
        this.types = table == null ? List.of() : table.types;
        this.members = table == null ? List.of() : table.members;
    }

    /** The rules of a method that the class declares or inherits. */
    MethodRules find(Method method, Stack stack) {
        TableRow row = rows.get(method);
        if (row != null) {
            return rulesOf(row, stack);
        }
        return classLevelKinds.isEmpty() && !annotatedNames.contains(method.getName())
                ? MethodRules.NONE
                : MethodRules.UNKNOWN;
    }

    /** The generated rules by the signature of their method, those that Spring has yet to agree to included. */
    public Map<String, MethodRules> methods(Stack stack) {
        Map<String, MethodRules> methods = new LinkedHashMap<>();
        for (TableRow row : declaredRows) {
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
        return kinds.contains(kind);
    }

    public boolean mayHaveAtClassLevel(Kind kind) {
        return classLevelKinds.contains(kind);
    }

    /** Whether the class or one of its methods has {@code @HandleAuthorizationDenied}. */
    public boolean mayHandleDenial() {
        return handlesDenial;
    }

    /** The kinds in use that would keep a caller out. */
    public Set<Kind> restrictingKinds() {
        return restrictingKinds;
    }

    public Needs needs() {
        return needs;
    }

    public int declaredRules() {
        return declaredRules;
    }

    public List<String> beans() {
        return beans;
    }

    /** The binary names of the types whose members the expressions use. */
    public List<String> types() {
        return Stream.concat(
                        types.stream(),
                        members.stream().map(member -> member.signature().type().getName()))
                .toList();
    }

    private static MethodRules rulesOf(TableRow row, Stack stack) {
        return stack == Stack.VOTER_CHAIN ? row.voterChain : row.managerStack;
    }
}
