package dev.prevet.processor.read;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.model.Unresolved;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** What the compilation and the options show of how method security is configured. */
public final class Setup {
    private static final String CONFIGURATION = "config.annotation.method.configuration.";
    private static final String VOTER = Spring.security(CONFIGURATION + "EnableGlobalMethodSecurity");
    private static final String MANAGER = Spring.security(CONFIGURATION + "EnableMethodSecurity");
    private static final String REACTIVE = Spring.security(CONFIGURATION + "EnableReactiveMethodSecurity");
    private static final String VOTER_CONFIGURATION =
            Spring.security(CONFIGURATION + "GlobalMethodSecurityConfiguration");
    private static final String PREFIX_BEAN = Spring.security("config.core.GrantedAuthorityDefaults");
    private static final List<String> INTERCEPTORS = List.of(
            Spring.framework("aop.Advisor"), "org.aopalliance.intercept.MethodInterceptor", Spring.METADATA_SOURCE);
    private static final List<String> VOTERS =
            List.of(Spring.security("access.AccessDecisionVoter"), Spring.security("access.AccessDecisionManager"));

    private final Model model;
    private final Set<Stack> stacks = EnumSet.noneOf(Stack.class);
    private final Map<Stack, Set<Family>> enabled = new EnumMap<>(Stack.class);
    private final List<TypeElement> roots = new ArrayList<>();
    private boolean reactive;
    private boolean aspectj;
    private boolean customHandler;
    private boolean customWebHandler;
    private boolean customInterceptors;
    private boolean customVoters;
    private @Nullable String rolePrefix = "ROLE_";

    /** The extended types are those of anonymous classes, which elements do not show. */
    Setup(
            Model model,
            MetaAnnotations annotations,
            Options options,
            List<TypeElement> types,
            List<TypeElement> extended) {
        this.model = model;
        for (TypeElement type : types) {
            if (type.getKind() != ElementKind.ANNOTATION_TYPE) {
                try {
                    annotations.find(type, Set.of(VOTER, MANAGER, REACTIVE)).forEach(this::enable);
                } catch (Unresolved flag) {
                    customInterceptors = true;
                }
                noteClass(type);
                model.methodsOf(type).forEach(method -> noteFactory(method, annotations));
            }
        }
        extended.forEach(this::noteHandler);
        apply(options);
    }

    private void enable(AnnotationUse use) {
        String annotation = Model.name(use.type());
        Stack stack = annotation.equals(VOTER) ? Stack.VOTER_CHAIN : Stack.MANAGER_STACK;
        stacks.add(stack);
        reactive |= annotation.equals(REACTIVE);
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

    private void noteClass(TypeElement type) {
        if (model.inherits(type, Spring.ROOT_BASE) || model.inherits(type, Spring.METHOD_OPERATIONS)) {
            roots.add(type);
        }
        noteHandler(type);
        customInterceptors |= model.inherits(type, Spring.METADATA_SOURCE);
        customVoters |= VOTERS.stream().anyMatch(voter -> model.inherits(type, voter));
        if (model.inherits(type, VOTER_CONFIGURATION)) {
            stacks.add(Stack.VOTER_CHAIN);
            for (ExecutableElement method : model.methodsOf(type)) {
                customInterceptors |= model.isA(method.getReturnType(), Spring.METADATA_SOURCE);
                customVoters |= Model.name(method).equals("accessDecisionManager");
            }
        }
    }

    private void noteHandler(TypeElement type) {
        boolean forMethods = model.inherits(type, Spring.METHOD_HANDLER);
        customHandler |= forMethods;
        customWebHandler |=
                !forMethods && model.inherits(type, Spring.security("access.expression.SecurityExpressionHandler"));
    }

    private void noteFactory(ExecutableElement method, MetaAnnotations annotations) {
        TypeElement made = Model.elementOf(method.getReturnType());
        if (made == null || annotations.find(method, Beans.BEAN).isEmpty()) {
            return;
        }
        customInterceptors |= INTERCEPTORS.stream().anyMatch(interceptor -> model.inherits(made, interceptor));
        customVoters |= VOTERS.stream().anyMatch(voter -> model.inherits(made, voter));
        customHandler |= model.inherits(made, Spring.METHOD_HANDLER)
                && !Model.name(made).startsWith(Spring.security("access.expression.method."));
        if (model.inherits(made, PREFIX_BEAN)) {
            rolePrefix = null;
        }
    }

    private void apply(Options options) {
        List<String> named = options.list(Options.STACK);
        if (!named.isEmpty()) {
            stacks.clear();
            reactive = named.contains("reactive");
            if (named.contains("voter")) {
                stacks.add(Stack.VOTER_CHAIN);
            }
            if (reactive || named.contains("manager")) {
                stacks.add(Stack.MANAGER_STACK);
            }
        }
        if (!options.list(Options.MODE).isEmpty()) {
            aspectj = options.list(Options.MODE).contains("aspectj");
        }
        if (options.get(Options.ROLE_PREFIX) != null) {
            rolePrefix = options.get(Options.ROLE_PREFIX);
        }
        options.list(Options.ROOT).stream()
                .map(model::findBinary)
                .filter(root -> root != null && !roots.contains(root))
                .forEach(roots::add);
    }

    /** Whether the stack is known to be in use, perhaps beside the other. */
    public boolean uses(Stack stack) {
        return stacks.contains(stack);
    }

    public boolean usesOnly(Stack stack) {
        return stacks.equals(Set.of(stack));
    }

    public boolean isStackKnown() {
        return !stacks.isEmpty();
    }

    /** The stacks to check for. With none in sight it is the manager stack, which today's applications use. */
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

    public boolean isAspectJ() {
        return aspectj;
    }

    /** Whether a handler or root of the application's may add variables, functions and filter types. */
    public boolean hasCustomHandler() {
        return customHandler;
    }

    public boolean hasCustomWebHandler() {
        return customWebHandler;
    }

    /** Whether the application may enforce annotations that the enabling annotation leaves off. */
    public boolean hasCustomInterceptors() {
        return customInterceptors;
    }

    public boolean hasCustomVoters() {
        return customVoters;
    }

    /** Null where a bean sets it and no option tells. */
    public @Nullable String rolePrefix() {
        return rolePrefix;
    }

    /** The application's own root classes, for method rules or for URL rules. */
    public List<TypeElement> roots(boolean web) {
        return roots.stream()
                .filter(root -> model.inherits(root, Spring.WEB_ROOT) == web)
                .toList();
    }
}
