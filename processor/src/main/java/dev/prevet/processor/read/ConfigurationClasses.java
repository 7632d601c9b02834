package dev.prevet.processor.read;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.model.Unresolved;
import dev.prevet.processor.tree.Traces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** What the classes of the compilation, and the configuration that they import, show of how method security is enabled. */
final class ConfigurationClasses {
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

    private static final String SCAN = Spring.framework("context.annotation.ComponentScan");

    final List<Switch> switches = new ArrayList<>();

    /** A component scan: the package of its class, and those in which it starts. */
    record Scan(String home, List<String> roots) {}

    final Set<Scan> scans = new HashSet<>();

    final Customization customization;
    boolean autoConfigured;
    boolean unseenConfiguration;
    private final Model model;
    private final MetaAnnotations annotations;
    private final Set<Map.Entry<TypeElement, String>> seen = new HashSet<>();

    private ConfigurationClasses(Model model, MetaAnnotations annotations, Customization customization) {
        this.model = model;
        this.annotations = annotations;
        this.customization = customization;
    }

    static ConfigurationClasses among(
            List<TypeElement> types, Model model, MetaAnnotations annotations, Traces traces) {
        ConfigurationClasses found =
                new ConfigurationClasses(model, annotations, new Customization(model, traces, new HashSet<>(types)));
        types.forEach(type -> found.seen.add(Map.entry(type, found.packageOf(type))));
        types.stream()
                .filter(type -> type.getKind() != ElementKind.ANNOTATION_TYPE)
                .forEach(type -> found.read(type, found.packageOf(type), false));
        return found;
    }

    /** Whether Spring Boot is on the class path. */
    boolean hasBoot() {
        return model.find(BOOT + "EnableAutoConfiguration") != null;
    }

    String packageOf(TypeElement type) {
        return model.elements().getPackageOf(type).getQualifiedName().toString();
    }

    private void read(TypeElement type, String home, boolean importedOnCondition) {
        try {
            List<AnnotationUse> uses = annotations.find(type, PROXY_SWITCHES);
            List<AnnotationUse> imports = annotations.find(type, IMPORTS);
            boolean conditional = importedOnCondition
                    || (!(uses.isEmpty() && imports.isEmpty()) && Beans.isConditional(type, annotations));
            uses.forEach(use -> switches.add(switchOf(use, Model.name(type), home, conditional)));
            autoConfigured |=
                    !annotations.find(type, BOOT + "EnableAutoConfiguration").isEmpty();
            scansOn(type).forEach(scan -> noteScan(scan, packageOf(type), home));
            for (AnnotationUse use : imports) {
                for (Object imported : use.merged("value")) {
                    follow(imported instanceof TypeMirror literal ? Model.elementOf(literal) : null, home, conditional);
                }
            }
            if (!imports.isEmpty()
                    || !annotations
                            .find(type, Spring.framework("context.annotation.Configuration"))
                            .isEmpty()) {
                follow(Model.superclassOf(type), home, conditional);
            }
        } catch (Unresolved flag) {
            customization.interceptors = true;
        }
        customization.noteClass(type);
        boolean voterConfiguration = model.inherits(type, VOTER_CONFIGURATION);
        if (voterConfiguration) {
            switches.add(new Switch(Model.name(type), home, false, Stack.VOTER_CHAIN, null, false, false, false));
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

    /** A repeated annotation stands inside its container. */
    private Stream<AnnotationUse> scansOn(TypeElement type) {
        Stream<AnnotationUse> repeated = annotations.find(type, SCAN + "s").stream()
                .flatMap(container -> container.declared("value").stream())
                .map(each -> new AnnotationUse((AnnotationMirror) each, null));
        return Stream.concat(annotations.find(type, SCAN).stream(), repeated);
    }

    private void noteScan(AnnotationUse scan, String own, String home) {
        List<String> named = Stream.concat(
                        scan.merged("basePackages").stream()
                                .flatMap(names ->
                                        Arrays.stream(StringUtils.tokenizeToStringArray(names.toString(), ",; \t\n"))),
                        scan.merged("basePackageClasses").stream()
                                .map(literal -> literal instanceof TypeMirror type ? Model.elementOf(type) : null)
                                .filter(Objects::nonNull)
                                .map(this::packageOf))
                .toList();
        unseenConfiguration |= named.stream().anyMatch(root -> !root.startsWith(own));
        scans.add(new Scan(home, named.isEmpty() ? List.of(own) : named));
    }

    /** Reads an imported configuration class, and those nested in it, once for each package that imports it. */
    private void follow(@Nullable TypeElement imported, String home, boolean conditional) {
        if (imported == null || Model.isPlatform(imported)) {
            return;
        }
        autoConfigured |= Model.name(imported).equals(BOOT + "aop.AopAutoConfiguration");
        boolean springs = Model.name(imported).startsWith(Spring.framework(""));
        unseenConfiguration |= !springs
                && Stream.of("ImportSelector", "ImportBeanDefinitionRegistrar")
                        .anyMatch(
                                chooser -> model.inherits(imported, Spring.framework("context.annotation." + chooser)));
        if (!springs && seen.add(Map.entry(imported, home))) {
            read(imported, home, conditional);
            ElementFilter.typesIn(imported.getEnclosedElements())
                    .forEach(nested -> follow(nested, home, conditional || Beans.isConditional(imported, annotations)));
        }
    }

    private static Switch switchOf(AnnotationUse use, String origin, String home, boolean conditional) {
        String annotation = Model.name(use.type());
        boolean classProxies = use.merged("proxyTargetClass").contains(true);
        if (!annotation.startsWith(Spring.security(""))) {
            return new Switch(origin, home, conditional, null, null, false, false, classProxies);
        }
        boolean reactive = annotation.equals(REACTIVE);
        Set<Family> families = Arrays.stream(Family.values())
                .filter(family -> reactive
                        ? family == Family.PRE_POST
                        : use.merged(family.flag()).contains(true))
                .collect(Collectors.toSet());
        return new Switch(
                origin,
                home,
                conditional,
                annotation.equals(VOTER) ? Stack.VOTER_CHAIN : Stack.MANAGER_STACK,
                families,
                reactive,
                AnnotationUse.texts(use.merged("mode")).contains("ASPECTJ"),
                classProxies);
    }
}
