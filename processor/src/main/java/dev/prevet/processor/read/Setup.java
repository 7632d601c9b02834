package dev.prevet.processor.read;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How method security is enabled for the types of one application, as far as the compilation and the options show. */
public final class Setup {
    /** The checks whose finding on one stack says nothing of the other. */
    private static final Set<Check> BY_STACK =
            Set.of(Check.INVALID_TEMPLATE, Check.NOT_A_DECISION, Check.INVALID_FILTER_TARGET);

    /** What is known of the proxies for a bean that has interfaces. */
    public enum Proxies {
        CLASSES,
        /** Spring Boot's choice, which a property can change. */
        CLASSES_BY_DEFAULT,
        UNKNOWN
    }

    private final ConfigurationClasses configuration;
    private final Customization customization;
    private final Set<Stack> stacks = EnumSet.noneOf(Stack.class);
    private final Set<Stack> unconditional = EnumSet.noneOf(Stack.class);
    private final Map<Stack, Set<Family>> enabled = new EnumMap<>(Stack.class);

    private final Set<Family> enabledElsewhere = EnumSet.noneOf(Family.class);
    private boolean reactive;
    private boolean blocking;
    private boolean aspectj;
    private boolean classProxies;

    private @Nullable String rolePrefix;

    private Setup(ConfigurationClasses configuration) {
        this.configuration = configuration;
        this.customization = configuration.customization;
    }

    static Setup of(List<Switch> switches, ConfigurationClasses configuration, Options options) {
        Setup setup = new Setup(configuration);
        switches.forEach(setup::enable);
        // Packages are only a sign of who belongs where, so whatever could make a rule right counts wherever it stands.
        for (Switch any : configuration.switches) {
            setup.aspectj |= any.aspectj();
            if (any.families() != null && !switches.contains(any) && !switches.contains(any.inDoubt())) {
                setup.enabledElsewhere.addAll(any.families());
            }
        }
        setup.apply(options);
        return setup;
    }

    private void enable(Switch on) {
        classProxies |= !on.conditional() && on.classProxies();
        Stack stack = on.stack();
        Set<Family> families = on.families();
        if (stack != null) {
            stacks.add(stack);
        }
        if (stack == null || families == null) {
            return;
        }
        if (!on.conditional()) {
            unconditional.add(stack);
        }
        reactive |= on.reactive();
        blocking |= !on.reactive();
        enabled.computeIfAbsent(stack, unused -> EnumSet.noneOf(Family.class)).addAll(families);
    }

    private void apply(Options options) {
        List<String> named = options.list(Options.STACK);
        if (!named.isEmpty()) {
            stacks.clear();
            reactive = named.contains("reactive");
            blocking = named.contains("voter") || named.contains("manager");
            if (named.contains("voter")) {
                stacks.add(Stack.VOTER_CHAIN);
            }
            if (reactive || named.contains("manager")) {
                stacks.add(Stack.MANAGER_STACK);
            }
            unconditional.addAll(stacks);
        }
        if (!options.list(Options.MODE).isEmpty()) {
            aspectj = options.list(Options.MODE).contains("aspectj");
        }
        String givenPrefix = options.get(Options.ROLE_PREFIX);
        rolePrefix = givenPrefix != null || customization.prefix ? givenPrefix : "ROLE_";
    }

    public Customization customization() {
        return customization;
    }

    /** A problem of a rule on one stack, made probable if something of the application's own may explain it. */
    public Problem qualify(Problem problem, Stack stack) {
        boolean ownReader = customization.hasParser()
                || customization.replacesManagers
                || (customization.interceptors && disables(stack, Family.PRE_POST));
        return problem.probableIf((ownReader && problem.check() != Check.EMPTY_ROLE_LIST)
                || customization.mayExplain(problem.check())
                || (BY_STACK.contains(problem.check()) && stacks.size() > 1 && !unconditional.containsAll(stacks)));
    }

    /** Whether the stack is known to be in use, perhaps beside the other. */
    public boolean uses(Stack stack) {
        return stacks.contains(stack);
    }

    public boolean usesOnly(Stack stack) {
        return stacks.equals(Set.of(stack));
    }

    /** Whether only a class with a profile or condition enables the stack, so that another set-up may hold instead. */
    public boolean isConditional(Stack stack) {
        return enabled.containsKey(stack) && !unconditional.contains(stack);
    }

    /** Whether a scan, a selector or another profile may bring a further enabling annotation. */
    public boolean mayEnableMore() {
        return configuration.unseenConfiguration || checkedStacks().stream().allMatch(this::isConditional);
    }

    public boolean isStackKnown() {
        return !stacks.isEmpty();
    }

    /** The stacks to check for. With none enabled in the compilation it is the manager stack, which today's applications use. */
    public Set<Stack> checkedStacks() {
        return stacks.isEmpty() ? EnumSet.of(Stack.MANAGER_STACK) : stacks;
    }

    /** Whether a visible enabling annotation leaves the family off on the stack. */
    public boolean disables(Stack stack, Family family) {
        Set<Family> families = enabled.get(stack);
        return families != null && !families.contains(family);
    }

    /** Whether what seems to be another application of the module enables the family. */
    public boolean isEnabledElsewhere(Family family) {
        return enabledElsewhere.contains(family);
    }

    /** Whether the family is off on this stack and on elsewhere, so that it does not matter how this stack would read it. */
    public boolean leavesToAnother(Stack stack, Family family) {
        Set<Family> own = enabled.get(stack);
        return own != null
                && !own.contains(family)
                && (enabledElsewhere.contains(family)
                        || enabled.values().stream().anyMatch(other -> other.contains(family)));
    }

    public boolean isReactive() {
        return reactive;
    }

    /** Whether no other kind of method security is enabled beside the reactive one. */
    public boolean isOnlyReactive() {
        return reactive && !blocking;
    }

    public boolean isAspectJ() {
        return aspectj;
    }

    /** A library has no configuration of its own, and counts as part of a Boot application if it is built against Boot. */
    public Proxies proxies() {
        boolean boot = configuration.autoConfigured || (enabled.isEmpty() && configuration.hasBoot());
        return classProxies ? Proxies.CLASSES : boot ? Proxies.CLASSES_BY_DEFAULT : Proxies.UNKNOWN;
    }

    /** Null where a bean sets it and no option tells. */
    public @Nullable String rolePrefix() {
        return rolePrefix;
    }
}
