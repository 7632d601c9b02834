package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rule that was copied and not adjusted: it asks for the permission of another resource, or deletes with the one to read. */
final class WrongPermissions {
    private final Map<Object, List<Operation>> controllers;

    /** The resource that most of a controller's permissions are about. */
    private final Map<Object, List<String>> resources = new HashMap<>();

    private final Set<List<String>> owned = new HashSet<>();
    private final Map<Object, Set<String>> grantsOfReads = new HashMap<>();

    WrongPermissions(Map<Object, List<Operation>> controllers) {
        this.controllers = controllers;
        controllers.forEach((controller, operations) -> {
            List<Set<List<String>>> named = operations.stream()
                    .map(Permission::resourcesOf)
                    .filter(each -> !each.isEmpty())
                    .toList();
            named.stream()
                    .flatMap(Set::stream)
                    .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                    .entrySet()
                    .stream()
                    .filter(each -> each.getValue() >= 2 && 3 * each.getValue() >= 2L * named.size())
                    .min(Comparator.comparing(each -> each.getKey().toString()))
                    .ifPresent(each -> resources.put(controller, each.getKey()));
            grantsOfReads.put(
                    controller,
                    operations.stream()
                            .filter(each -> !each.verb().writes())
                            .flatMap(each -> each.grants().stream())
                            .collect(Collectors.toSet()));
        });
        owned.addAll(resources.values());
    }

    @Nullable
    Hole examine(Operation operation) {
        List<Operation> siblings = controllers.getOrDefault(operation.family(), List.of());
        List<Permission> permissions = Permission.of(operation);
        List<String> usual = resources.get(operation.family());
        if (usual != null
                && !permissions.isEmpty()
                && permissions.stream().allMatch(permission -> isForeign(permission, usual, operation))) {
            return new Hole(
                    Hole.Sign.WRONG_PERMISSION,
                    operation,
                    "asks for '" + permissions.get(0).text()
                            + "', which belongs to another resource than its siblings' permissions.",
                    siblings.stream()
                            .filter(sibling -> Permission.resourcesOf(sibling).contains(usual))
                            .toList(),
                    "ask for the permission of " + String.join(":", usual) + " instead.");
        }
        boolean changes = operation.verb().compareTo(Verb.CHANGE) >= 0
                || (operation.verb() == Verb.CREATE
                        && operation.words().contains("create")
                        && !operation.isOnOwnData());
        boolean byPermissionAlone = operation.guards().stream()
                .allMatch(
                        guard -> guard.isAdvice() && operation.grants().stream().anyMatch(guard.inputs()::contains));
        return changes && byPermissionAlone && !(operation.readsCaller() && Words.MARKS.anyIn(operation.words()))
                ? withPermissionToRead(operation, siblings)
                : null;
    }

    private boolean isForeign(Permission permission, List<String> usual, Operation operation) {
        return !permission.resource().equals(usual)
                && owned.contains(permission.resource())
                && Collections.indexOfSubList(permission.resource(), usual) != 0
                && Collections.indexOfSubList(usual, permission.resource()) != 0
                && operation.words().stream().map(Words::singular).noneMatch(permission.noun()::equals);
    }

    /** A name that says "read" is enough for a deletion. Otherwise the other writes have to ask for something else. */
    private @Nullable Hole withPermissionToRead(Operation write, List<Operation> siblings) {
        Set<String> ofReads = grantsOfReads.getOrDefault(write.family(), Set.of());
        SortedSet<String> grants = write.grants();
        if (grants.isEmpty()
                || !ofReads.containsAll(grants)
                || Logic.textsOf(write.condition()).stream()
                        .anyMatch(text -> (text.contains("#") && !text.startsWith("hasPermission"))
                                || text.endsWith(BeanMethod.ALLOWS))) {
            return null;
        }
        List<Operation> reads = siblings.stream()
                .filter(sibling -> !sibling.verb().writes()
                        && sibling.condition().equals(write.condition())
                        && sibling.grants().equals(grants))
                .toList();
        List<Operation> writes = siblings.stream()
                .filter(sibling -> sibling.verb().writes() && !ofReads.containsAll(sibling.grants()))
                .toList();
        boolean saysRead = grants.stream().anyMatch(grant -> Words.MAY_READ.anyIn(Words.of(grant)));
        boolean saysMore = grants.stream()
                .allMatch(grant -> Stream.of(Words.CHANGE, Words.CREATE, Words.DELETE)
                        .anyMatch(words -> words.anyIn(Words.of(grant))));
        boolean likely = saysRead
                ? write.verb() == Verb.DELETE || !writes.isEmpty()
                : !saysMore && write.verb() == Verb.DELETE && writes.size() >= 2;
        return likely && !reads.isEmpty()
                ? new Hole(
                        Hole.Sign.WRONG_PERMISSION,
                        write,
                        (write.verb() == Verb.DELETE ? "deletes" : "changes data")
                                + " with no more than it takes to read.",
                        Stream.concat(reads.stream().limit(1), writes.stream()).toList(),
                        "ask for a permission to " + (write.verb() == Verb.DELETE ? "delete." : "write."))
                : null;
    }
}
