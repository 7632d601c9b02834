package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** The deciders of one audit. Two with the same fingerprint and the same class share a name, and any others have two. */
public final class Deciders implements Names {
    /** Ends the name of something whose calls and settings are in no fingerprint. */
    public static final String UNREAD = ", which could not be read";

    private final Fingerprints prints;
    private final Map<String, Traits> traits = new HashMap<>();
    private final Map<String, Conduct> conducts = new HashMap<>();
    private final Map<String, Set<Class<?>>> thrown = new HashMap<>();
    private final Map<String, Decider> byName = new LinkedHashMap<>();

    public Deciders(Fingerprints prints) {
        this.prints = prints;
    }

    public Fingerprints prints() {
        return prints;
    }

    public Collection<Decider> all() {
        return byName.values();
    }

    @Override
    public String of(Object object) {
        boolean matcher = Classes.supertypesOf(object.getClass()).stream()
                .anyMatch(type -> type.getSimpleName().matches(".*(Matcher|Condition|Predicate)"));
        return of(matcher ? Decider.Kind.MATCHER : Decider.Kind.MANAGER, object);
    }

    public String of(Decider.Kind kind, Object object) {
        String title = titleOf(object);
        try {
            return add(kind, title, prints.of(object));
        } catch (RuntimeException | LinkageError failure) {
            LogFactory.getLog("dev.prevet.audit").debug("Cannot read " + title, failure);
            Object target = Beans.targetOf(object);
            return prints.classes.owns(target) ? ofUnreadable(kind, Classes.writtenIn(target)) : title + UNREAD;
        }
    }

    /** One of the application's classes that cannot be followed counts by all its instructions, names included. */
    public String ofUnreadable(Decider.Kind kind, Class<?> type) {
        String title = titleOf(type) + UNREAD;
        try {
            String code = prints.classes.fileOf(type).bodies(method -> true).stream()
                    .map(Body::flow)
                    .flatMap(flow -> flow.steps().stream().map(flow::op))
                    .map(op -> op instanceof Op.Jump jump
                            ? jump.test() + jump.targets().keySet()
                            : String.valueOf(op))
                    .collect(Collectors.joining("\n"));
            return add(kind, title, new Fingerprint(Fingerprint.hashOf(code), ""));
        } catch (RuntimeException | LinkageError failure) {
            LogFactory.getLog("dev.prevet.audit").debug("Cannot read the file of " + type.getName(), failure);
            return title;
        }
    }

    public String add(Decider.Kind kind, String title, Printed printed) {
        String name = add(kind, title, printed.fingerprint());
        if (printed.hasOwnCode()) {
            traits.put(name, printed.traits());
        }
        return name;
    }

    public void note(String name, Conduct conduct) {
        conducts.put(name, conduct);
    }

    /** Notes the exceptions that a guard in code makes. */
    public void note(String name, Set<Class<?>> exceptions) {
        thrown.put(name, exceptions);
    }

    public Set<Class<?>> thrownBy(String name) {
        return thrown.getOrDefault(name, Set.of());
    }

    /** Null for what is neither a guard in code nor one of the application's aspects. */
    public @Nullable Conduct conductOf(String name) {
        return conducts.get(name);
    }

    /** Null for a guard in code, and for a library's. */
    public @Nullable Traits traitsOf(String name) {
        return traits.get(name);
    }

    /** Gives the name, which has a number if another decider has the title already. */
    public String add(Decider.Kind kind, String title, Fingerprint fingerprint) {
        for (int number = 1; ; number++) {
            String name = number == 1 ? title : title + " no. " + number;
            Decider decider = new Decider(kind, name, fingerprint);
            if (byName.computeIfAbsent(name, unused -> decider).equals(decider)) {
                return name;
            }
        }
    }

    public String titleOf(Object object) {
        Object target = Beans.targetOf(prints.beans.real(object));
        if (!Lambdas.isLambda(target)) {
            return titleOf(
                    Proxy.isProxyClass(target.getClass())
                            ? target.getClass().getInterfaces()[0]
                            : ClassUtils.getUserClass(target));
        }
        Op.Call called = Lambdas.targetOf(target);
        return called == null
                        || called.name().startsWith("lambda$")
                        || called.name().contains("$lambda")
                ? "a lambda in " + titleOf(Lambdas.hostOf(target))
                : called.owner().replaceFirst(".*[/$]", "") + "::" + called.name();
    }

    public static String titleOf(Class<?> type) {
        return type.isAnonymousClass() ? "a class in " + titleOf(type.getEnclosingClass()) : type.getSimpleName();
    }

    /** A lambda goes by the method in which it is written. */
    public static String titleOf(Body method) {
        return titleOf(method.owner()) + "." + method.name().replaceAll("^lambda\\$|\\$\\w+$|[<>]", "");
    }
}
