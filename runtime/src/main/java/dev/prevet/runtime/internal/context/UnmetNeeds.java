package dev.prevet.runtime.internal.context;

import dev.prevet.runtime.internal.evaluation.RuleHandler;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.Needs;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.metadata.WrittenRules;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Spies;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.DenyAllPermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;
import org.springframework.util.ReflectionUtils;

/** Finds expressions that cannot work, because the set-up lacks something that no compiler could see. */
final class UnmetNeeds {

    private final Catalog catalog;
    private final Set<Stack> served = EnumSet.noneOf(Stack.class);
    private final ConfigurableListableBeanFactory beans;
    private final List<StackWiring.Evaluator> evaluators = new ArrayList<>();
    private final ParameterNameDiscoverer names = new DefaultSecurityParameterNameDiscoverer();

    UnmetNeeds(Catalog catalog, List<StackWiring> wirings, ConfigurableListableBeanFactory beans) {
        this.catalog = catalog;
        this.beans = beans;
        for (StackWiring wiring : wirings) {
            evaluators.addAll(wiring.evaluators());
            if (!wiring.servedKinds().isEmpty()) {
                served.add(wiring.stack());
            }
        }
    }

    List<String> find() {
        List<String> problems = new ArrayList<>();
        List<String> asking = new ArrayList<>();
        boolean expands = evaluators.isEmpty() || evaluators.stream().anyMatch(StackWiring.Evaluator::expandsTemplates);
        boolean stockNames = evaluators.isEmpty()
                ? beans.getBeanNamesForType(MethodSecurityExpressionHandler.class, true, false).length == 0
                : evaluators.stream().allMatch(each -> RuleHandler.hasStockNames(each.handler()));
        catalog.securedClasses().forEach((type, rules) -> {
            Needs needs = rules.needs();
            if (needs.permissionEvaluator()) {
                asking.add(type.getName());
            }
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
        if (!asking.isEmpty()
                && !evaluators.isEmpty()
                && evaluators.stream().allMatch(UnmetNeeds::deniesEveryPermission)) {
            String[] ignored = beans.getBeanNamesForType(PermissionEvaluator.class, true, false);
            problems.add(
                    "hasPermission is false for everyone, because the expression handler has no PermissionEvaluator. Set "
                            + (ignored.length == 0 ? "one" : "the bean '" + ignored[0] + "'")
                            + " on a MethodSecurityExpressionHandler bean. It is used by " + String.join(", ", asking)
                            + ".");
        }
        return problems;
    }

    /** A subclass counts unless it builds its own root or context, or answers for the evaluator itself. */
    private static boolean deniesEveryPermission(StackWiring.Evaluator evaluator) {
        Class<?> type = evaluator.handler().getClass();
        return DefaultMethodSecurityExpressionHandler.class.isAssignableFrom(type)
                && Arrays.stream(ReflectionUtils.getAllDeclaredMethods(type))
                        .filter(method -> !method.getDeclaringClass().getName().startsWith(Hidden.SECURITY))
                        .noneMatch(method -> method.getName().matches("create.*|getPermissionEvaluator"))
                && !Spies.isSpy(evaluator.handler())
                && Hidden.Handlers.PERMISSIONS.get(evaluator.handler()) instanceof DenyAllPermissionEvaluator;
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
