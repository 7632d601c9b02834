package dev.prevet.runtime.internal.context;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ClassRules;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.stock.SlowHandlers;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Says at start-up what runs as generated code, and warns of what the compiler could not know. */
final class StartupReport {
    private static final Log LOG = LogFactory.getLog("dev.prevet.runtime");
    private static final String NO_METADATA = "No secured class has generated metadata. Put dev.prevet:prevet-processor"
            + " on the annotation processor path (annotationProcessorPaths in Maven, annotationProcessor in Gradle);"
            + " JDK 23 and later ignore processors on the class path.";

    private final Catalog catalog;
    private final List<StackWiring> wirings;
    private final ConfigurableListableBeanFactory beans;

    StartupReport(Catalog catalog, List<StackWiring> wirings, ConfigurableListableBeanFactory beans) {
        this.catalog = catalog;
        this.wirings = wirings;
        this.beans = beans;
    }

    /** A slice is a test's part of an application, in which beans and configuration are missing on purpose. */
    void publish(boolean strict, boolean failClosed, boolean slice) {
        BeanClasses.of(beans).forEach(catalog::rulesOf);
        Map<Class<?>, ClassRules> classes = catalog.securedClasses();
        Set<Kind> enforced = EnumSet.noneOf(Kind.class);
        boolean serving = false;
        for (StackWiring wiring : wirings) {
            enforced.addAll(wiring.enforcedKinds());
            if (!wiring.obstacles().isEmpty()) {
                LOG.info("Prevet leaves Spring in charge: " + String.join("; ", wiring.obstacles()) + ".");
            }
            if (!wiring.servedKinds().isEmpty()) {
                serving = true;
                summarize(wiring, classes);
            }
        }
        // A parent's advisors apply to the beans of its children, and its own runtime serves them.
        if (slice || beans.getParentBeanFactory() != null) {
            enforced.addAll(EnumSet.allOf(Kind.class));
        }

        UnenforcedRules unenforced = new UnenforcedRules(classes, enforced, wirings, beans);
        List<String> problems = new ArrayList<>(unenforced.problems);
        if (serving) {
            problems.addAll(slice ? List.of() : missingBeans(classes));
            if (classes.keySet().stream().anyMatch(StartupReport::isVisibleToProcessors)
                    && classes.values().stream().allMatch(rules -> rules.status() == ClassRules.Status.MISSING)) {
                problems.add(NO_METADATA);
            }
        }
        if (failClosed
                && wirings.stream().anyMatch(wiring -> !wiring.obstacles().isEmpty())) {
            problems.add("prevet.fail-closed has no effect where Spring is left in charge.");
        }
        if (strict) {
            classes.forEach((type, rules) -> {
                if (rules.status() == ClassRules.Status.STALE) {
                    problems.add("The metadata of " + type.getName() + " is stale: " + rules.reason() + ".");
                }
            });
        }
        boolean fails = strict && !problems.isEmpty();
        problems.addAll(unenforced.suspicions);
        if (!problems.isEmpty()) {
            String message = "Prevet found problems with method security:\n  - " + String.join("\n  - ", problems);
            if (fails) {
                throw new IllegalStateException(message + "\nThe start fails because prevet.strict is true.");
            }
            LOG.warn(message);
        }
    }

    /** Warns of rules that leave their method open, or can never grant. */
    void publishHoles(boolean slice) {
        List<String> holes = new ArrayList<>();
        try {
            holes.addAll(new UninterceptedMethods(catalog, wirings, beans).find());
            holes.addAll(slice ? List.of() : new UnmetNeeds(catalog, wirings, beans).find());
        } catch (RuntimeException | LinkageError unreadable) {
            holes.add("Not every bean could be examined: " + unreadable + ".");
        }
        if (!holes.isEmpty()) {
            LOG.warn("Prevet found rules that cannot work:\n  - " + String.join("\n  - ", holes));
        }
    }

    private static boolean isVisibleToProcessors(Class<?> type) {
        return type.getCanonicalName() != null
                && !type.isInterface()
                && !type.isSynthetic()
                && !Proxy.isProxyClass(type)
                && ClassUtils.getUserClass(type) == type;
    }

    private static void summarize(StackWiring wiring, Map<Class<?>, ClassRules> classes) {
        Set<Kind> served = wiring.servedKinds();
        boolean debug = LOG.isDebugEnabled();
        int generated = 0;
        int withSpel = 0;
        int unconfirmed = 0;
        int left = 0;
        for (Map.Entry<Class<?>, ClassRules> each : classes.entrySet()) {
            String type = each.getKey().getName();
            ClassRules rules = each.getValue();
            // No call has an interface for its target: a repository's rules count for its proxy class.
            if (each.getKey().isInterface()) {
                continue;
            }
            if (rules.status() != ClassRules.Status.GENERATED) {
                left += rules.declaredRules();
                LOG.debug(type + " is left to Spring: " + rules.reason());
                continue;
            }
            for (Map.Entry<String, MethodRules> method :
                    rules.methods(wiring.stack()).entrySet()) {
                if (method.getValue().isLeftToSpring()) {
                    left++;
                    LOG.debug(type + " " + method.getKey() + " is left to Spring: "
                            + method.getValue().springReason());
                }
                for (Kind kind : served) {
                    boolean doubted = method.getValue().isUnconfirmed();
                    if (wiring.runs(method.getValue(), kind)) {
                        unconfirmed += doubted ? 1 : 0;
                        ExpressionRule expression = method.getValue().expression(kind);
                        String spel = expression == null ? null : expression.spelReason();
                        generated++;
                        withSpel += spel == null ? 0 : 1;
                        if (debug) {
                            LOG.debug(type + " " + method.getKey() + " " + kind
                                    + (spel == null ? " runs as Java" : " uses SpEL: " + spel)
                                    + (doubted ? ", if Spring's lookup agrees" : ""));
                        }
                    } else if (method.getValue().has(kind)) {
                        left++;
                        LOG.debug(type + " " + method.getKey() + " " + kind
                                + " is left to Spring: its lookup is in doubt");
                    }
                }
            }
        }
        LOG.info("Prevet serves the " + wiring.stack().label() + ": " + generated + " rules generated (" + withSpel
                + " with parts in SpEL), " + left + " left to Spring."
                + (unconfirmed == 0
                        ? ""
                        : " Of the generated, " + unconfirmed + " run only where Spring's lookup agrees.")
                + slowPathsOf(wiring));
    }

    private static String slowPathsOf(StackWiring wiring) {
        Set<String> causes = new LinkedHashSet<>(wiring.slowPaths());
        wiring.evaluators().forEach(evaluator -> causes.addAll(SlowHandlers.causesIn(evaluator.handler())));
        return causes.isEmpty() ? "" : " They run on a slower path. " + String.join(" ", causes);
    }

    private List<String> missingBeans(Map<Class<?>, ClassRules> classes) {
        List<String> problems = new ArrayList<>();
        classes.forEach((type, rules) -> rules.beans().stream()
                .filter(name -> !beans.containsBean(name))
                .forEach(name -> problems.add(
                        "A rule of " + type.getName() + " names the bean '" + name + "', which does not exist.")));
        return problems;
    }
}
