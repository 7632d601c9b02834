package dev.prevet.runtime.internal.context;

import dev.prevet.runtime.internal.expression.RuleHandler;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.Needs;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.metadata.WrittenRules;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Spies;
import dev.prevet.runtime.internal.stock.StockHandler;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.DenyAllPermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;
import org.springframework.util.ReflectionUtils;

/** Finds expressions that cannot work, because the set-up lacks something that no compiler could see. */
final class UnmetNeeds {

    private final Catalog catalog;
    private final Set<Stack> served = EnumSet.noneOf(Stack.class);
    private final ConfigurableListableBeanFactory beans;
    private final Set<Kind> flatLists = EnumSet.noneOf(Kind.class);
    private final List<StackWiring.Evaluator> evaluators = new ArrayList<>();
    private final ParameterNameDiscoverer names = new DefaultSecurityParameterNameDiscoverer();

    UnmetNeeds(Catalog catalog, List<StackWiring> wirings, ConfigurableListableBeanFactory beans) {
        this.catalog = catalog;
        this.beans = beans;

        for (StackWiring wiring : wirings) {
            evaluators.addAll(wiring.evaluators());
            flatLists.addAll(wiring.listsWithoutHierarchy());
            if (!wiring.servedKinds().isEmpty()) {
                served.add(wiring.stack());
            }
        }
    }

    List<String> find() {
        List<String> problems = new ArrayList<>();

        boolean expands = evaluators.isEmpty() || evaluators.stream().anyMatch(StackWiring.Evaluator::expandsTemplates);
        boolean stockNames = evaluators.isEmpty()
                ? beans.getBeanNamesForType(MethodSecurityExpressionHandler.class, true, false).length == 0
                : evaluators.stream().allMatch(each -> RuleHandler.hasStockNames(each.handler()));
        catalog.securedClasses().forEach((type, rules) -> {
            Needs needs = rules.needs();
            if (!expands && !needs.templates().isEmpty()) {
                problems.add(
                        type.getName() + " uses " + String.join(", ", needs.templates())
                                + ", whose {placeholders} Spring will not expand. That takes @EnableMethodSecurity, and an"
                                + " AnnotationTemplateExpressionDefaults bean. A manager that you build needs setTemplateDefaults.");
            }
            if (needs.variables() && stockNames) {
                findNameless(type, problems);
            }
        });
        String asking = classesWith(Needs::permissionEvaluator);
        if (!asking.isEmpty()
                && holdsForAllHandlers(handler ->
                        Hidden.Handlers.PERMISSIONS.get(handler) instanceof DenyAllPermissionEvaluator evaluator
                                && evaluator.getClass() == DenyAllPermissionEvaluator.class
                                && !Spies.isSpy(evaluator))) {
            String[] ignored = beans.getBeanNamesForType(PermissionEvaluator.class, true, false);
            problems.add(
                    "hasPermission is false for everyone, because the expression handler has no PermissionEvaluator. Set "
                            + (ignored.length == 0 ? "one" : "the bean '" + ignored[0] + "'")
                            + " on a MethodSecurityExpressionHandler bean. It is used by " + asking
                            + ".");
        }
        findUnusedHierarchy(problems);
        return problems;
    }

    private void findUnusedHierarchy(List<String> problems) {
        String[] hierarchies = beans.getBeanNamesForType(RoleHierarchy.class, true, false);
        if (hierarchies.length == 0) {
            return;
        }
        String unused = "The RoleHierarchy bean '" + hierarchies[0] + "' does not apply to the ";
        String expressions = classesWith(Needs::roles);
        if (!expressions.isEmpty() && holdsForAllHandlers(StockHandler::lacksHierarchy)) {
            problems.add(
                    unused + "expressions of " + expressions + ". Set it on your MethodSecurityExpressionHandler.");
        }
        String lists = classesWith(needs -> flatLists.stream().anyMatch(needs::hasRoleList));
        if (!lists.isEmpty()) {
            problems.add(unused + "@Secured or @RolesAllowed of " + lists
                    + ". Add a RoleHierarchyVoter, or write @PreAuthorize.");
        }
    }

    private String classesWith(Predicate<Needs> need) {
        return catalog.securedClasses().entrySet().stream()
                .filter(each -> need.test(each.getValue().needs()))
                .map(each -> each.getKey().getName())
                .collect(Collectors.joining(", "));
    }

    private boolean holdsForAllHandlers(Predicate<Object> lack) {
        return !evaluators.isEmpty()
                && evaluators.stream()
                        .map(StackWiring.Evaluator::handler)
                        .allMatch(handler -> usesItsSettings(handler) && lack.test(handler));
    }

    /** A subclass counts unless it builds its own root or context, or answers for a setting itself. */
    private static boolean usesItsSettings(Object handler) {
        Class<?> type = handler.getClass();
        return DefaultMethodSecurityExpressionHandler.class.isAssignableFrom(type)
                && Arrays.stream(ReflectionUtils.getAllDeclaredMethods(type))
                        .filter(method -> !method.getDeclaringClass().getName().startsWith(Hidden.SECURITY))
                        .noneMatch(method -> method.getName()
                                .matches("create.*|get(PermissionEvaluator|RoleHierarchy|AuthorizationManagerFactory)"))
                && !Spies.isSpy(handler);
    }

    /** Generated code binds by position, and needs no names. */
    private void findNameless(Class<?> type, List<String> problems) {
        for (Method method : type.getMethods()) {
            if (method.isSynthetic()
                    || method.getParameterCount() == 0
                    || Modifier.isFinal(method.getModifiers())
                    || isGenerated(method, type)
                    || names.getParameterNames(method) != null) {
                continue;
            }
            List<Object> own = WrittenRules.on(method, Kind.EXPRESSIONS);
            (own.isEmpty() ? WrittenRules.on(method.getDeclaringClass(), Kind.EXPRESSIONS) : own)
                    .stream()
                            .map(text -> Needs.namedVariableOf((String) text))
                            .filter(Objects::nonNull)
                            .findFirst()
                            .ifPresent(
                                    name -> problems.add(
                                            "The rule of " + UninterceptedMethods.nameOf(method) + " reads #" + name
                                                    + " as null, because its class records no parameter names. Compile it with -parameters, or use @P."));
        }
    }

    private boolean isGenerated(Method method, Class<?> type) {
        for (Stack stack : served) {
            if (!type.isInterface()
                    && !catalog.find(method, type, stack)
                            .likelyFor(method, type)
                            .isLeftToSpring()) {
                return true;
            }
        }
        return false;
    }
}
