package dev.prevet.runtime.internal.context;

import dev.prevet.runtime.internal.metadata.ClassRules;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.shared.OtherGuards;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.aop.Advisor;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.AbstractGenericPointcutAdvisor;
import org.springframework.aop.support.DefaultIntroductionAdvisor;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Finds the kinds of rule that beans use and nothing enforces. It says so only as surely as it knows. */
final class UnenforcedRules {
    /** Spring's own advice that is known to read no security annotation. */
    private static final List<String> HARMLESS = Stream.of(
                    "transaction.",
                    "cache.",
                    "scheduling.",
                    "validation.",
                    "dao.",
                    "retry.",
                    "resilience.",
                    "aop.interceptor.",
                    "aop.support.DelegatingIntroductionInterceptor")
            .map("org.springframework."::concat)
            .toList();

    /** What is certain. */
    final List<String> problems = new ArrayList<>();

    /** What holds unless an advice of the application's own enforces the rule. */
    final List<String> suspicions = new ArrayList<>();

    private static final String UNSEEN = "advice that cannot be seen";

    private final List<StackWiring> wirings;
    private final ConfigurableListableBeanFactory beans;

    UnenforcedRules(
            Map<Class<?>, ClassRules> classes,
            Set<Kind> enforced,
            List<StackWiring> wirings,
            ConfigurableListableBeanFactory beans) {
        this.wirings = wirings;
        this.beans = beans;
        for (Kind kind : Kind.values()) {
            if (!enforced.contains(kind)) {
                examine(
                        kind,
                        classes.entrySet().stream()
                                .filter(each ->
                                        each.getValue().restrictingKinds().contains(kind))
                                .<Class<?>>map(Map.Entry::getKey)
                                .filter(type -> kind != Kind.JSR250 || !isGuardedElsewhere(type))
                                .toList());
            }
        }
    }

    private void examine(Kind kind, List<Class<?>> users) {
        List<String> open = new ArrayList<>();
        List<String> advised = new ArrayList<>();
        for (Class<?> type : users) {
            List<String> advice = foreignAdviceOf(type);
            if (advice.stream().noneMatch(name -> name.startsWith(Hidden.SECURITY))) {
                (advice.isEmpty() ? open : advised).add(type.getName());
            }
        }
        String cause = ", because " + kind.flag() + " is off or method security is not enabled. It is used by ";
        if (!open.isEmpty()) {
            problems.add(kind.annotation() + " is not enforced" + cause + String.join(", ", open) + ".");
        }
        if (!advised.isEmpty()) {
            suspicions.add(kind.annotation() + " is left to the application's own advice" + cause
                    + String.join(", ", advised) + ".");
        }
    }

    /** The classes of the advice that may enforce a rule unknown to the wirings: on the bean, or for a lazy one anywhere. */
    private List<String> foreignAdviceOf(Class<?> type) {
        List<Object> singletons = Arrays.stream(beans.getSingletonNames())
                .<Object>map(beans::getSingleton)
                .filter(Objects::nonNull)
                .toList();
        List<Object> instances = singletons.stream()
                .filter(bean -> BeanClasses.behind(bean) == type)
                .toList();
        Stream<Advisor> advisors = instances.isEmpty()
                ? singletons.stream().filter(Advisor.class::isInstance).map(Advisor.class::cast)
                : instances.stream()
                        .filter(Advised.class::isInstance)
                        .flatMap(proxy -> Arrays.stream(((Advised) proxy).getAdvisors()));
        Stream<String> seen = advisors.filter(advisor -> wirings.stream().noneMatch(wiring -> wiring.owns(advisor)))
                .map(UnenforcedRules::nameOf);
        boolean hidden = instances.isEmpty()
                ? mayBeAdvisedLater(type, singletons)
                : instances.stream().anyMatch(bean -> bean instanceof SpringProxy && !(bean instanceof Advised));
        return Stream.concat(seen, hidden ? Stream.of(UNSEEN) : Stream.empty())
                .filter(name -> HARMLESS.stream().noneMatch(name::startsWith))
                .toList();
    }

    /** A bean that does not exist yet may get advice from its own factory, from an aspect or from a post-processor. */
    private boolean mayBeAdvisedLater(Class<?> type, List<Object> singletons) {
        boolean fromFactory = Arrays.stream(beans.getBeanNamesForType(type, true, false))
                .anyMatch(name -> !beans.containsBeanDefinition(name)
                        || beans.getMergedBeanDefinition(name).getFactoryMethodName() != null
                        || beans.containsSingleton(name));
        return fromFactory
                || singletons.stream()
                        .map(bean -> ClassUtils.getUserClass(bean))
                        .filter(each ->
                                !each.getName().startsWith("org.springframework.") && each != PrevetPostProcessor.class)
                        .anyMatch(each -> BeanPostProcessor.class.isAssignableFrom(each)
                                || MergedAnnotations.from(each).isPresent("org.aspectj.lang.annotation.Aspect"));
    }

    /** Other advisors may create their advice when they are asked for it. */
    private static String nameOf(Advisor advisor) {
        boolean holdsAdvice = advisor instanceof AbstractGenericPointcutAdvisor
                || advisor instanceof DefaultIntroductionAdvisor
                || advisor instanceof StaticMethodMatcherPointcutAdvisor;
        return (holdsAdvice ? advisor.getAdvice() : advisor).getClass().getName();
    }

    private static boolean isGuardedElsewhere(Class<?> type) {
        Set<Class<?>> hierarchy = new HashSet<>(ClassUtils.getAllInterfacesForClassAsSet(type));
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            hierarchy.add(each);
        }
        Stream<Class<?>> annotations = hierarchy.stream()
                .flatMap(each -> Stream.<AnnotatedElement>concat(Stream.of(each), Arrays.stream(each.getMethods())))
                .flatMap(element -> Arrays.stream(element.getDeclaredAnnotations()))
                .map(Annotation::annotationType);
        return OtherGuards.guard(Stream.concat(hierarchy.stream(), annotations).map(Class::getName));
    }
}
