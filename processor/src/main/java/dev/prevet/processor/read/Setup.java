package dev.prevet.processor.read;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.model.Unresolved;
import dev.prevet.processor.tree.Traces;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** What the compilation, the configuration that it imports, and the options show of how method security is enabled. */
public final class Setup {
    private static final String CONFIGURATION = "config.annotation.method.configuration.";
    private static final String VOTER = Spring.security(CONFIGURATION + "EnableGlobalMethodSecurity");
    private static final String MANAGER = Spring.security(CONFIGURATION + "EnableMethodSecurity");
    private static final String REACTIVE = Spring.security(CONFIGURATION + "EnableReactiveMethodSecurity");
    private static final String VOTER_CONFIGURATION =
            Spring.security(CONFIGURATION + "GlobalMethodSecurityConfiguration");
    private static final String BOOT = Spring.framework("boot.autoconfigure.");
    private static final Set<String> IMPORTS =
            Set.of(Spring.framework("context.annotation.Import"), BOOT + "ImportAutoConfiguration");

    /** Each of these switches the whole context to class proxies, if its {@code proxyTargetClass} says so. */
    private static final Set<String> PROXY_SWITCHES = Set.of(
            VOTER,
            MANAGER,
            REACTIVE,
            Spring.framework("context.annotation.EnableAspectJAutoProxy"),
            Spring.framework("transaction.annotation.EnableTransactionManagement"),
            Spring.framework("cache.annotation.EnableCaching"));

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

    private final Model model;
    private final MetaAnnotations annotations;
    private final Customization customization;
    private final Set<Stack> stacks = EnumSet.noneOf(Stack.class);
    private final Set<Stack> unconditional = EnumSet.noneOf(Stack.class);
    private final Map<Stack, Set<Family>> enabled = new EnumMap<>(Stack.class);
    private final Set<TypeElement> seen = new HashSet<>();
    private boolean reactive;
    private boolean blocking;
    private boolean aspectj;
    private boolean classProxies;
    private boolean autoConfigured;
    private boolean unseenConfiguration;
    private @Nullable String rolePrefix;

    Setup(Model model, MetaAnnotations annotations, Options options, List<TypeElement> types, Traces traces) {
        this.model = model;
        this.annotations = annotations;
        this.customization = new Customization(model, traces, new HashSet<>(types));
        seen.addAll(types);
        types.stream()
                .filter(type -> type.getKind() != ElementKind.ANNOTATION_TYPE)
                .forEach(type -> read(type, false));
        apply(options);
    }

    private void read(TypeElement type, boolean importedOnCondition) {
        try {
            List<AnnotationUse> switches = annotations.find(type, PROXY_SWITCHES);
            List<AnnotationUse> imports = annotations.find(type, IMPORTS);
            boolean conditional = importedOnCondition
                    || (!(switches.isEmpty() && imports.isEmpty()) && Beans.isConditional(type, annotations));
            switches.forEach(use -> enable(use, conditional));
            autoConfigured |=
                    !annotations.find(type, BOOT + "EnableAutoConfiguration").isEmpty();
            unseenConfiguration |= scansElsewhere(type);
            for (AnnotationUse use : imports) {
                for (Object imported : use.merged("value")) {
                    follow(imported instanceof TypeMirror literal ? Model.elementOf(literal) : null, conditional);
                }
            }
            if (!imports.isEmpty()
                    || !annotations
                            .find(type, Spring.framework("context.annotation.Configuration"))
                            .isEmpty()) {
                follow(Model.superclassOf(type), conditional);
            }
        } catch (Unresolved flag) {
            customization.interceptors = true;
        }
        customization.noteClass(type);
        boolean voterConfiguration = model.inherits(type, VOTER_CONFIGURATION);
        if (voterConfiguration) {
            stacks.add(Stack.VOTER_CHAIN);
        }
        for (ExecutableElement method : model.methodsOf(type)) {
            TypeElement made = Model.elementOf(method.getReturnType());
            if (made != null
                    && (voterConfiguration
                            || !annotations.find(method, Beans.BEAN).isEmpty())) {
                customization.noteBean(made);
                customization.replacesManagers |= Model.name(made).endsWith(".ObjectPostProcessor")
                        && method.getReturnType()
                                .toString()
                                .matches(".*AuthorizationManager<[\\w.]*MethodInvocation.*");
            }
        }
    }

    /** Whether the class names packages to scan, beyond its own. */
    private boolean scansElsewhere(TypeElement type) {
        String own = model.elements().getPackageOf(type).getQualifiedName().toString();
        return annotations.find(type, Spring.framework("context.annotation.ComponentScan")).stream()
                .flatMap(scan ->
                        Stream.concat(scan.merged("basePackages").stream(), scan.merged("basePackageClasses").stream()))
                .anyMatch(named -> !named.toString().startsWith(own));
    }

    /** Reads a library's configuration class, and those nested in it. */
    private void follow(@Nullable TypeElement imported, boolean conditional) {
        if (imported == null || Model.isPlatform(imported)) {
            return;
        }
        autoConfigured |= Model.name(imported).equals(BOOT + "aop.AopAutoConfiguration");
        boolean springs = Model.name(imported).startsWith(Spring.framework(""));
        unseenConfiguration |= !springs
                && Stream.of("ImportSelector", "ImportBeanDefinitionRegistrar")
                        .anyMatch(
                                chooser -> model.inherits(imported, Spring.framework("context.annotation." + chooser)));
        if (!springs && seen.add(imported)) {
            read(imported, conditional);
            ElementFilter.typesIn(imported.getEnclosedElements())
                    .forEach(nested -> follow(nested, conditional || Beans.isConditional(imported, annotations)));
        }
    }

    private void enable(AnnotationUse use, boolean conditional) {
        String annotation = Model.name(use.type());
        classProxies |= !conditional && use.merged("proxyTargetClass").contains(true);
        if (!annotation.startsWith(Spring.security(""))) {
            return;
        }
        Stack stack = annotation.equals(VOTER) ? Stack.VOTER_CHAIN : Stack.MANAGER_STACK;
        stacks.add(stack);
        if (!conditional) {
            unconditional.add(stack);
        }
        reactive |= annotation.equals(REACTIVE);
        blocking |= !annotation.equals(REACTIVE);
        aspectj |= AnnotationUse.texts(use.merged("mode")).contains("ASPECTJ");
        Set<Family> families = enabled.computeIfAbsent(stack, unused -> EnumSet.noneOf(Family.class));
        for (Family family : Family.values()) {
            if (annotation.equals(REACTIVE)
                    ? family == Family.PRE_POST
                    : use.merged(family.flag()).contains(true)) {
                families.add(family);
            }
        }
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
        options.list(Options.ROOT).stream()
                .map(model::findBinary)
                .filter(root -> root != null && !customization.roots.contains(root))
                .forEach(customization.roots::add);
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
        return unseenConfiguration || checkedStacks().stream().allMatch(this::isConditional);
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
        boolean boot = autoConfigured || (enabled.isEmpty() && model.find(BOOT + "EnableAutoConfiguration") != null);
        return classProxies ? Proxies.CLASSES : boot ? Proxies.CLASSES_BY_DEFAULT : Proxies.UNKNOWN;
    }

    /** Null where a bean sets it and no option tells. */
    public @Nullable String rolePrefix() {
        return rolePrefix;
    }
}
