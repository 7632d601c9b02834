package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.internal.member.Binding;
import dev.prevet.runtime.internal.member.Signature;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.aop.TargetClassAware;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;
import org.springframework.util.ReflectionUtils;

/** Loads the generated class of a secured class, and proves that it still describes that class. */
final class MetadataLoader {
    private final Annotations annotations = new Annotations();
    private final MemberChanges memberChanges = new MemberChanges();

    private final ParameterNameDiscoverer names = new DefaultSecurityParameterNameDiscoverer();

    ClassRules load(Class<?> type) {
        Declarations declared;
        try {
            declared = new Declarations(type, annotations);
        } catch (RuntimeException | LinkageError failure) {
            return new ClassRules(
                    ClassRules.Status.UNREADABLE, "it cannot be read: " + failure, Declarations.NONE, Map.of(), null);
        }
        if (declared.kinds.isEmpty()) {
            return hasGeneratedClass(type)
                    ? withoutMetadata(
                            ClassRules.Status.STALE,
                            "its last rule was removed after its metadata was generated",
                            declared)
                    : ClassRules.PLAIN;
        }
        if (TargetClassAware.class.isAssignableFrom(type)) {
            return withoutMetadata(ClassRules.Status.MISSING, "it is a proxy", declared);
        }
        try {
            Class<?> generated = Class.forName(type.getName() + GeneratedMetadata.SUFFIX, true, type.getClassLoader());
            Object metadata = ReflectionUtils.accessibleConstructor(generated).newInstance();
            return link(type, declared, (GeneratedMetadata) metadata);
        } catch (ClassNotFoundException absent) {
            return withoutMetadata(ClassRules.Status.MISSING, "it has no generated metadata", declared);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError failure) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
            return withoutMetadata(ClassRules.Status.STALE, "its generated class fails to load: " + cause, declared);
        }
    }

    /** By module, which costs neither an exception nor a search of the parent loaders. Not every loader answers it. */
    private static boolean hasGeneratedClass(Class<?> type) {
        try {
            return Class.forName(type.getModule(), type.getName() + GeneratedMetadata.SUFFIX) != null;
        } catch (LinkageError present) {
            return true;
        }
    }

    private ClassRules link(Class<?> type, Declarations declared, GeneratedMetadata metadata) {
        if (metadata.format() > GeneratedMetadata.FORMAT) {
            String reason = "its generated class has format " + metadata.format() + ", and this runtime reads up to "
                    + GeneratedMetadata.FORMAT;
            return withoutMetadata(ClassRules.Status.STALE, reason, declared);
        }
        Table table = new Table(metadata);
        metadata.declare(table);

        Map<String, Method> methods = new HashMap<>();
        Fingerprint fingerprint = new Fingerprint(annotations);
        for (Class<?> owner : declared.hierarchy) {
            boolean hashed = !Declarations.isPlatform(owner);
            if (hashed) {
                fingerprint.add(owner);
            }
            for (Method method : ReflectionUtils.getDeclaredMethods(owner)) {
                String name = method.getName();
                if ((table.methodNames.contains(name) || declared.annotatedNames.contains(name))
                        && method.getDeclaringClass() == owner
                        && !method.isSynthetic()
                        && isVisibleInStubs(name)) {
                    String signature = signature(method, type);
                    methods.put(signature, method);
                    if (hashed) {
                        fingerprint.add(method, signature);
                    }
                }
            }
        }
        if (fingerprint.value() != metadata.fingerprint() || !linkParameters(table, methods)) {
            String reason =
                    "its rules or signatures, or those of a supertype, changed after its metadata was generated";
            return withoutMetadata(ClassRules.Status.STALE, reason, declared);
        }

        proveExpressions(table, metadata);
        return new ClassRules(ClassRules.Status.GENERATED, "", declared, rowsByMethod(table, methods), table);
    }

    /** Kotlin names a function that takes a value class like {@code read-x7Qz}. No processor sees it, and Spring decides it. */
    private static boolean isVisibleInStubs(String methodName) {
        return methodName.indexOf('-') < 0 && methodName.indexOf(' ') < 0;
    }

    private boolean linkParameters(Table table, Map<String, Method> methods) {
        for (TableRow row : table.rows) {
            Method method = methods.get(row.signature);
            if (method != null && !row.parameters.link(method, names)) {
                return false;
            }
        }
        return true;
    }

    private void proveExpressions(Table table, GeneratedMetadata metadata) {
        List<Binding> members = memberChanges.membersOf(metadata);
        List<ExpressionRule> expressions = new ArrayList<>();
        for (TableRow row : table.rows) {
            expressions.addAll(row.expressions);
        }
        Map<Integer, String> texts = new HashMap<>();
        for (ExpressionRule rule : expressions) {
            rule.completeText(texts);
        }
        table.types = Stream.concat(
                        table.types.stream(),
                        members.stream().map(member -> member.signature().type().getName()))
                .toList();
        if (metadata.format() == 1) {
            expressions.forEach(rule -> Format1.complete(rule, members));
        }
        memberChanges.handOver(members, expressions);
    }

    private static Map<Method, TableRow> rowsByMethod(Table table, Map<String, Method> methods) {
        Map<Method, TableRow> rows = new HashMap<>();
        Map<String, List<Method>> declarations = new HashMap<>();
        // Spring's releases differ on whether such a method is the parent of its namesake.
        List<String> statics = methods.values().stream()
                .filter(method -> Modifier.isStatic(method.getModifiers())
                        && method.getDeclaringClass().isInterface())
                .map(Method::getName)
                .toList();
        methods.forEach((signature, method) -> {
            TableRow row = table.rowsBySignature.get(signature);
            if (row != null && methods.containsKey(row.signature) && !statics.contains(method.getName())) {
                rows.put(method, row);
                declarations
                        .computeIfAbsent(row.signature, unused -> new ArrayList<>(1))
                        .add(method);
            }
        });
        for (TableRow row : rows.values()) {
            if (GenericOverrides.isAmong(
                    Objects.requireNonNull(declarations.get(row.signature)), row.parameters.method())) {
                row.voterChain.markGenericOverride();
                row.managerStack.markGenericOverride();
            }
        }
        return rows;
    }

    private static String signature(Method method, Class<?> securedType) {
        Class<?> owner = method.getDeclaringClass();
        return (owner == securedType ? "" : owner.getName() + "#") + Signature.of(method);
    }

    private static ClassRules withoutMetadata(ClassRules.Status status, String reason, Declarations declared) {
        return new ClassRules(status, reason, declared, Map.of(), null);
    }
}
