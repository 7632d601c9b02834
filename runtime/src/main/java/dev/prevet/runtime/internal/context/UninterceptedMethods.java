package dev.prevet.runtime.internal.context;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.WrittenRules;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Spies;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.KotlinDetector;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/** Finds, on the beans as they really are, the methods whose rule no proxy enforces. It needs no generated metadata. */
final class UninterceptedMethods {
    private static final int BLOCKING = Modifier.FINAL | Modifier.PRIVATE | Modifier.STATIC;
    private static final String SPRING = "org.springframework.";
    private static final Set<String> HANDLERS = Set.of(
            SPRING + "web.bind.annotation.RequestMapping",
            SPRING + "web.service.annotation.HttpExchange",
            SPRING + "graphql.data.method.annotation.SchemaMapping",
            SPRING + "messaging.handler.annotation.MessageMapping");

    private final Catalog catalog;
    private final ConfigurableListableBeanFactory beans;
    private final Set<Kind> enforced = EnumSet.noneOf(Kind.class);
    private final Set<Kind> served = EnumSet.noneOf(Kind.class);

    UninterceptedMethods(Catalog catalog, List<StackWiring> wirings, ConfigurableListableBeanFactory beans) {
        this.catalog = catalog;
        this.beans = beans;
        for (StackWiring wiring : wirings) {
            enforced.addAll(wiring.enforcedKinds());
            served.addAll(wiring.servedKinds());
        }
    }

    Set<String> find() {
        Set<String> problems = new TreeSet<>();
        for (String name : beans.getBeanDefinitionNames()) {
            String beanClass = beans.getBeanDefinition(name).getBeanClassName();
            if (beanClass != null && beanClass.startsWith(Hidden.SECURITY) && beanClass.contains(".aspectj.")) {
                return Set.of();
            }
            Object bean = beans.getSingleton(name);
            Class<?> type = bean == null || bean instanceof FactoryBean ? null : BeanClasses.behind(bean);
            if (bean != null
                    && type != null
                    && !Collections.disjoint(catalog.rulesOf(type).restrictingKinds(), enforced)) {
                examine(name, bean, type, problems);
            }
        }
        return problems;
    }

    private void examine(String name, Object bean, Class<?> type, Set<String> problems) {
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
            String obstacle = obstacleOf(method, type);
            if (obstacle.isEmpty() && !(bean instanceof SpringProxy) && isMeantToBeProxied(bean, method)) {
                problems.add(
                        "The bean '" + name + "' has no proxy, so the rules of " + type.getName()
                                + " are not enforced. A post-processor or the security configuration may have needed it too early.");
            }
            // A JDK proxy reaches a final method through its interface, and nothing else can be called on it.
            if (obstacle.isEmpty() || AopUtils.isJdkDynamicProxy(bean) || isShortOverload(method)) {
                continue;
            }
            if (isRestricted(method)) {
                problems.add(nameOf(method) + " is " + obstacle
                        + ", so no proxy intercepts it, and its rule is not enforced.");
            } else if (bean instanceof SpringProxy
                    && isHandler(method)
                    && !Modifier.isStatic(method.getModifiers())
                    && hasState(type)) {
                problems.add(nameOf(method) + " is " + obstacle + ", so it handles requests on the proxy of "
                        + type.getName() + ", whose fields are null, and under no rule.");
            }
        }
    }

    private static boolean hasState(Class<?> type) {
        return type != Object.class
                && (Arrays.stream(type.getDeclaredFields()).anyMatch(field -> !Modifier.isStatic(field.getModifiers()))
                        || hasState(type.getSuperclass()));
    }

    private static boolean isHandler(Method method) {
        return MergedAnnotations.from(method).stream()
                .anyMatch(each -> HANDLERS.contains(each.getType().getName()));
    }

    /** What keeps a class proxy from overriding the method, or empty text. */
    private static String obstacleOf(Method method, Class<?> type) {
        boolean unseen = (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | BLOCKING)) == 0
                && !method.getDeclaringClass().getPackageName().equals(type.getPackageName());
        return unseen ? "package-private in another package" : Modifier.toString(method.getModifiers() & BLOCKING);
    }

    /** The voter chain does not inherit JSR-250 rules, other frameworks read them, and a test's mocks have no proxy. */
    private boolean isMeantToBeProxied(Object bean, Method method) {
        Set<Kind> kinds = EnumSet.copyOf(enforced);
        kinds.retainAll(served);
        kinds.remove(Kind.JSR250);
        return !rulesOf(method, kinds, true).isEmpty()
                && !bean.getClass().getName().contains("$MockitoMock$")
                && !Spies.isSpy(bean);
    }

    /** Under a class's rule, a private or static method is a helper, unless a framework calls it. */
    private boolean isRestricted(Method method) {
        boolean plumbing = ReflectionUtils.isObjectMethod(method)
                || Arrays.stream(method.getDeclaredAnnotations())
                        .anyMatch(each -> each.annotationType()
                                .getSimpleName()
                                .matches("Autowired|Inject|Resource|Value|PostConstruct|PreDestroy"));
        boolean entry =
                (Modifier.isPublic(method.getModifiers()) && !Modifier.isStatic(method.getModifiers()) && !plumbing)
                        || isHandler(method);
        return !rulesOf(method, enforced, entry).isEmpty();
    }

    private static List<Object> rulesOf(Method method, Set<Kind> kinds, boolean orOfClass) {
        List<Object> own = WrittenRules.on(method, kinds);
        return own.isEmpty() && orOfClass && !WrittenRules.isPermitted(method)
                ? WrittenRules.on(method.getDeclaringClass(), kinds)
                : own;
    }

    /** A copy that Kotlin's {@code @JvmOverloads} makes is final, and calls the full method through the proxy. */
    private static boolean isShortOverload(Method method) {
        return KotlinDetector.isKotlinType(method.getDeclaringClass())
                && Arrays.stream(method.getDeclaringClass().getDeclaredMethods())
                        .anyMatch(other -> other.getName().equals(method.getName() + "$default")
                                && other.getParameterCount() > method.getParameterCount() + 3);
    }

    static String nameOf(Method method) {
        return Arrays.stream(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(
                        ", ", method.getDeclaringClass().getName() + "." + method.getName() + "(", ")"));
    }
}
