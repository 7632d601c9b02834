package dev.prevet.runtime.internal.verify;

import dev.prevet.runtime.internal.member.Signature;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.spring.Installed;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationException;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reports where Prevet and Spring disagree. Its messages never hold an argument's value, nor an exception's message. */
public final class Verifier {
    private static final Log LOG = LogFactory.getLog("dev.prevet.runtime");

    private final Catalog catalog;
    private final boolean strict;
    private final Map<Site, Optional<String>> lookups = new ConcurrentHashMap<>();
    private final Set<String> compared = ConcurrentHashMap.newKeySet();
    private final LongAdder decisions = new LongAdder();
    private final LongAdder disagreements = new LongAdder();

    private record Site(Method method, Class<?> type, Stack stack, Kind kind) {}

    public Verifier(Catalog catalog, boolean strict) {
        this.catalog = catalog;
        this.strict = strict;
    }

    /** Compares the lookups for each method of a class, by each declaration that a proxy may report. Gives the disagreements. */
    public List<String> compareClass(Class<?> type, Stack stack, Kind kind, SpringLookup spring) {
        Set<Method> methods = new LinkedHashSet<>(List.of(ReflectionUtils.getAllDeclaredMethods(type)));
        ClassUtils.getAllInterfacesForClassAsSet(type).forEach(each -> methods.addAll(List.of(each.getMethods())));
        methods.removeIf(method -> method.isSynthetic()
                || method.getDeclaringClass() == Object.class
                || (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) != 0);
        List<String> found = new ArrayList<>();
        for (Method method : methods) {
            compare(new Site(method, type, stack, kind), spring).ifPresent(found::add);
        }
        return found;
    }

    /** Compares the lookups at a call, which also covers objects that the start did not see. */
    public void compareCall(Method method, Class<?> type, Stack stack, Kind kind, SpringLookup spring) {
        compare(new Site(method, type, stack, kind), spring).ifPresent(message -> failIfStrict(message, null));
    }

    private Optional<String> compare(Site site, SpringLookup spring) {
        Optional<String> known = lookups.get(site);
        if (known == null) {
            known = Optional.ofNullable(disagreement(site, spring));
            if (lookups.putIfAbsent(site, known) == null) {
                known.ifPresent(this::report);
            }
        }
        return known;
    }

    private @Nullable String disagreement(Site site, SpringLookup spring) {
        MethodRules rules = catalog.find(site.method, site.type, site.stack);
        if (rules.isLeftToSpring()) {
            return null;
        }
        String generated = rules.describe(site.kind);
        String found = spring.answer(site.kind, site.method, site.type);
        ExpressionRule expression = rules.expression(site.kind);

        // With verifying off too, Spring's finding holds for a template and a generic override.
        boolean agreed = Objects.equals(generated, found)
                || (expression != null && expression.isFromTemplate())
                || (rules.isGenericOverride() && found != null)
                || (found == null && site.stack == Stack.VOTER_CHAIN && rules.hasEmptyList(site.kind));
        return agreed
                ? null
                : "Prevet and Spring disagree on the rule of " + site.type.getName() + " " + Signature.of(site.method)
                        + ": Spring finds " + Objects.requireNonNullElse(found, "none")
                        + ", and the generated table has " + Objects.requireNonNullElse(generated, "none") + ".";
    }

    /** Has both decide, Spring first, and ends as Spring did. A manager that the rule gives is compared when it decides. */
    @SuppressWarnings("unchecked")
    public <T> @Nullable T decide(VerifiedRule rule, Supplier<@Nullable T> spring, Supplier<@Nullable T> generated) {
        T value;
        try {
            value = spring.get();
        } catch (RuntimeException failure) {
            compare(rule, describeFailure(failure), outcomeOf(generated), failure);
            throw failure;
        }
        if (Installed.RELEASE.expressionMayGiveManager() && value instanceof AuthorizationManager<?> springs) {
            return (T) (AuthorizationManager<Object>) (caller, secured) -> decide(
                    rule,
                    () -> ((AuthorizationManager<Object>) springs).authorize(caller, secured),
                    () -> ((AuthorizationManager<Object>) Objects.requireNonNull(generated.get()))
                            .authorize(caller, secured));
        }
        compare(rule, describe(value), outcomeOf(generated), null);
        return value;
    }

    /** Has both decide, where Spring's interceptor then decides once more for itself. */
    public void compare(VerifiedRule rule, Supplier<?> spring, Supplier<?> generated) {
        compare(rule, outcomeOf(spring), outcomeOf(generated), null);
    }

    /** Counts a call of a rule that Spring decides in any case, and whose lookup was compared already. */
    public void count(VerifiedRule rule) {
        compared.add(rule.id());
        decisions.increment();
    }

    private void compare(VerifiedRule rule, String spring, String generated, @Nullable RuntimeException failure) {
        count(rule);
        if (!spring.equals(generated)) {
            String message = "Prevet and Spring disagree on a call of " + rule + ": Spring " + spring
                    + ", and the generated code " + generated + ".";
            report(message);
            failIfStrict(message, failure);
        }
    }

    private static String outcomeOf(Supplier<?> evaluation) {
        try {
            return describe(evaluation.get());
        } catch (RuntimeException | LinkageError failure) {
            return describeFailure(failure);
        }
    }

    /** Spring turns every kind of {@code EvaluationException} into one exception. */
    private static String describeFailure(Throwable failure) {
        return failure instanceof EvaluationException
                ? "cannot evaluate it"
                : "throws " + failure.getClass().getName();
    }

    private static String describe(@Nullable Object value) {
        if (value == null) {
            return "gives null";
        }
        // Older releases lack the interface.
        Object decision = Installed.RELEASE.servesManagerStack() && value instanceof AuthorizationResult result
                ? result.isGranted()
                : value;
        return decision instanceof Boolean granted
                ? (granted ? "grants" : "denies")
                : "gives a " + value.getClass().getName();
    }

    private void report(String message) {
        disagreements.increment();
        LOG.error(message);
    }

    private void failIfStrict(String message, @Nullable RuntimeException springs) {
        if (strict) {
            throw new IllegalStateException(message + " The call fails because prevet.strict is true.", springs);
        }
    }

    /** Logs the one line that closes a run. */
    public void summarize(Collection<VerifiedRule> rules) {
        long never = rules.stream()
                .map(VerifiedRule::id)
                .distinct()
                .filter(id -> !compared.contains(id))
                .count();
        LOG.info("Prevet compared " + compared.size() + " rules with Spring in " + decisions + " decisions, and found "
                + disagreements + " disagreements; " + never + " rules were never called.");
    }
}
