package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.EntryPoint;
import dev.prevet.audit.internal.model.Lock;
import dev.prevet.audit.internal.model.Mentions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds, for each decider of a lock, the one that it is today. A fingerprint tells that before a name does, so a rename passes. */
final class DeciderPairs {
    private static final int SHOWN = 5;

    /** Today's name for each name of the lock. */
    final Map<String, String> names = new HashMap<>();

    private final Lock locked;
    private final Lock current;
    private final Map<String, Decider> now;
    private final Changes failures;

    private DeciderPairs(Lock locked, Lock current, Changes failures) {
        this.locked = locked;
        this.current = current;
        this.failures = failures;
        this.now = current.deciders().stream().collect(Collectors.toMap(Decider::name, Function.identity()));
    }

    static DeciderPairs of(Lock locked, Lock current, Changes failures) {
        DeciderPairs pairs = new DeciderPairs(locked, current, failures);
        pairs.pair();
        return pairs;
    }

    /** A library's settings can be compared only on one release. */
    private List<Object> identityOf(Decider decider) {
        return List.of(
                decider.kind(),
                decider.fingerprint().code(),
                locked.release().equals(current.release())
                        ? decider.fingerprint().settings()
                        : "");
    }

    private void pair() {
        Set<Decider> kept = new HashSet<>();
        List<Decider> open = new ArrayList<>();
        for (Decider old : locked.deciders()) {
            Decider namesake = now.get(old.name());
            if (namesake != null && identityOf(namesake).equals(identityOf(old))) {
                names.put(old.name(), old.name());
                kept.add(namesake);
            } else {
                open.add(old);
            }
        }
        Set<List<Object>> before =
                locked.deciders().stream().map(this::identityOf).collect(Collectors.toSet());
        Map<List<Object>, List<Decider>> byIdentity =
                current.deciders().stream().collect(Collectors.groupingBy(this::identityOf));
        Set<Decider> taken = new HashSet<>(kept);
        List<Decider> left = new ArrayList<>();
        for (Decider old : open) {
            Decider namesake = now.get(old.name());
            // Guards that were written out in several places may become one.
            Decider twin = byIdentity.getOrDefault(identityOf(old), List.of()).stream()
                    .filter(each -> !taken.contains(each) || each.kind() == Decider.Kind.GUARD)
                    .min(Comparator.comparing(taken::contains))
                    .orElse(null);
            if (twin != null && (namesake == null || before.contains(identityOf(namesake)) || !kept.contains(twin))) {
                names.put(old.name(), twin.name());
                taken.add(twin);
            } else {
                left.add(old);
            }
        }
        pairChanged(left, taken);
    }

    private void pairChanged(List<Decider> left, Set<Decider> taken) {
        Map<String, List<EntryPoint>> usersBefore = left.isEmpty() ? Map.of() : usersIn(locked);
        Map<String, List<EntryPoint>> usersNow = left.isEmpty() ? Map.of() : usersIn(current);
        for (Decider old : left) {
            Decider successor = current.deciders().stream()
                    .filter(each -> !taken.contains(each) && each.kind() == old.kind())
                    .filter(each -> each.name().equals(old.name())
                            || (usersNow.containsKey(each.name())
                                    && identitiesOf(usersNow.get(each.name()))
                                            .equals(identitiesOf(usersBefore.get(old.name())))))
                    .min(Comparator.comparing(each -> !each.name().equals(old.name())))
                    .orElse(null);
            names.put(
                    old.name(),
                    successor != null
                            ? successor.name()
                            : now.containsKey(old.name()) ? old.name() + " as it was" : old.name());
            if (successor != null) {
                taken.add(successor);
                addChange(old, successor, usersNow.getOrDefault(successor.name(), List.of()));
            } else if (old.kind().standsAlone()) {
                failures.add("The " + old.title(), "is gone, and it took part in decisions", "");
            }
        }
        current.deciders().stream()
                .filter(each -> each.kind().standsAlone() && !taken.contains(each))
                .forEach(each -> failures.add("The " + each.title(), "is new, and takes part in decisions", ""));
    }

    private static Set<Object> identitiesOf(@Nullable List<EntryPoint> entries) {
        return Stream.ofNullable(entries)
                .flatMap(List::stream)
                .map(EntryPoint::identity)
                .collect(Collectors.toSet());
    }

    private static Map<String, List<EntryPoint>> usersIn(Lock lock) {
        Mentions mentions =
                new Mentions(lock.deciders().stream().map(Decider::name).toList());
        Map<String, List<EntryPoint>> users = new HashMap<>();
        lock.rows()
                .forEach(row -> mentions.in(row)
                        .forEach(name -> users.computeIfAbsent(name, unused -> new ArrayList<>())
                                .add(row.entry())));
        return users;
    }

    private void addChange(Decider old, Decider successor, List<EntryPoint> users) {
        List<String> details =
                new ArrayList<>(List.of("Prevet cannot tell whom that lets in, so a person has to read the change."));
        if (!users.isEmpty()) {
            details.add(
                    users.size() == 1 ? "1 entry point depends on it:" : users.size() + " entry points depend on it:");
            users.stream()
                    .map(EntryPoint::title)
                    .sorted()
                    .limit(SHOWN)
                    .forEach(title -> details.add("- " + Escapes.escape(title, "")));
            details.add(users.size() > SHOWN ? "- and " + (users.size() - SHOWN) + " more" : "");
        }
        String what = !old.name().equals(successor.name())
                ? "has given way to " + successor.name()
                : old.fingerprint().code().equals(successor.fingerprint().code())
                        ? "has other settings"
                        : "has changed";
        failures.add("The " + old.title(), what, "", details.toArray(String[]::new));
    }
}
