package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedProxyFactoryBean;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.security.util.SimpleMethodInvocation;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The beans of a context and its parents, and the guard of each of their methods. */
public final class Guards {
    private final Readers readers;
    private final WrittenRules written = new WrittenRules();
    private final List<Object> beans = new ArrayList<>();
    private final IdentityHashMap<Object, Map<Method, Guard>> guards = new IdentityHashMap<>();
    private final List<Guard> all = new ArrayList<>();
    private final ClassLoader loader;
    private final Advices advices;
    private boolean woven;
    private boolean hasRules;

    private Guards(Readers readers) {
        this.readers = readers;
        this.loader = readers.beans().loader();
        this.advices = new Advices(readers.deciders());
    }

    public static Guards read(Readers readers) {
        Guards guards = new Guards(readers);
        guards.readBeans();
        guards.hasRules = guards.all.stream().anyMatch(Guard::isSecured);
        return guards;
    }

    private void readBeans() {
        List<Class<?>> unavailable = new ArrayList<>();
        readers.beans().entries().forEach(entry -> collect(entry, unavailable));
        for (Object bean : beans) {
            if (written.anyIn(typeOf(bean)) || hasSecurityAdvice(bean)) {
                methodsOf(bean)
                        .map(method -> of(bean, method))
                        .filter(this::matters)
                        .forEach(all::add);
            }
        }
        for (Class<?> type : unavailable) {
            declaredBy(type)
                    .filter(method -> !unenforcedAmong(method, Map.of()).isEmpty())
                    .forEach(method -> all.add(unknown(type, method)));
        }
    }

    /** A bean that is lazy or a prototype is created, if it has rules, because only its proxy tells what is enforced. */
    private void collect(Beans.Entry entry, List<Class<?>> unavailable) {
        woven |= String.valueOf(entry.definition.getBeanClassName())
                .matches("org\\.springframework\\.security\\..*\\.aspectj\\..*");
        Object singleton = entry.singleton;
        if (singleton != null && !(singleton instanceof FactoryBean)) {
            beans.add(readers.formatOne() ? singleton : readers.beans().real(singleton));
        } else if (written.anyIn(entry.type)
                || (singleton != null && ScopedProxyFactoryBean.class == singleton.getClass())) {
            Object bean = entry.get();
            if (bean == null) {
                unavailable.add(ClassUtils.getUserClass(entry.type));
            } else {
                beans.add(bean);
            }
        }
    }

    private boolean matters(Guard guard) {
        return guard.isSecured() || !unenforcedOn(guard).isEmpty();
    }

    /** Every method that has a rule, enforced or only written. */
    public List<Guard> all() {
        return all;
    }

    /** Whether any method has a rule that is enforced. */
    public boolean hasRules() {
        return hasRules;
    }

    List<Object> beans() {
        return beans;
    }

    /** The keys whose methods still exist: on a bean, or without a rule in a class of which there may be no bean yet. */
    public Set<BeanMethod> existingAmong(Set<BeanMethod> keys) {
        Set<String> types = keys.stream().map(BeanMethod::type).collect(Collectors.toSet());
        Stream<BeanMethod> ofBeans = beans.stream()
                .filter(bean -> types.contains(typeOf(bean).getName()))
                .flatMap(bean -> methodsOf(bean).map(method -> of(bean, method).key()));
        return Stream.concat(ofBeans, types.stream().flatMap(this::keysWithoutRules))
                .filter(keys::contains)
                .collect(Collectors.toSet());
    }

    private Stream<BeanMethod> keysWithoutRules(String typeName) {
        if (!ClassUtils.isPresent(typeName, loader)) {
            return Stream.empty();
        }
        Class<?> type = ClassUtils.resolveClassName(typeName, loader);
        return (type.isInterface() ? Arrays.stream(type.getMethods()) : declaredBy(type))
                .filter(method -> unenforcedAmong(method, Map.of()).isEmpty())
                .map(method -> new BeanMethod(typeName, Guard.signatureOf(method)));
    }

    /** The annotations on a method that restrict something, and take no effect. */
    public List<String> unenforcedOn(Guard guard) {
        return written.anyIn(guard.type()) ? unenforcedAmong(guard.method(), guard.enforced()) : List.of();
    }

    /** A class's rule is replaced by any rule of the method's, and leaves the class's helpers alone. */
    private static List<String> unenforcedAmong(Method method, Map<String, String> enforced) {
        Map<String, Boolean> rules = WrittenRules.on(method);
        boolean entry = (Modifier.isPublic(method.getModifiers()) && !Modifier.isStatic(method.getModifiers()))
                || MergedAnnotations.from(method).isPresent("org.springframework.web.bind.annotation.RequestMapping");
        if (rules.isEmpty() && enforced.isEmpty() && entry) {
            rules = WrittenRules.on(method.getDeclaringClass());
        }
        return rules.entrySet().stream()
                .filter(rule -> rule.getValue()
                        && !enforced.containsKey(rule.getKey())
                        && !enforced.containsKey(WrittenRules.ANY))
                .map(Map.Entry::getKey)
                .toList();
    }

    public Guard unknown(Class<?> type, Method method) {
        GuardReader reader = new GuardReader(readers, method);
        reader.addUnknown(
                readers.logic().unread("the rules of a " + type.getName() + ", which cannot be created here"));
        return reader.guard(type);
    }

    /** The method may be given by any of its declarations. */
    public Guard of(Object bean, Method method) {
        return guards.computeIfAbsent(bean, unused -> new HashMap<>())
                .computeIfAbsent(method, unused -> read(bean, method));
    }

    private Guard read(Object bean, Method method) {
        Class<?> type = typeOf(bean);
        Method specific = BridgeMethodResolver.findBridgedMethod(ClassUtils.getMostSpecificMethod(method, type));
        GuardReader reader = new GuardReader(readers, specific);
        boolean byInterface = AopUtils.isJdkDynamicProxy(bean);
        String obstacle = obstacleOf(specific, type, byInterface);
        boolean hidden = woven || (bean instanceof SpringProxy && !(bean instanceof Advised));
        if (hidden && !unenforcedAmong(specific, Map.of()).isEmpty()) {
            reader.addUnknown(readers.logic()
                    .unread("the rule of " + Guard.signatureOf(specific) + ", behind weaving or an opaque proxy"));
            return reader.guard(type);
        }
        if (!obstacle.isEmpty() || !(bean instanceof Advised)) {
            return reader.guard(
                    type, obstacle.isEmpty() ? Guard.Interception.NO_PROXY : Guard.Interception.BLOCKED, obstacle);
        }
        Method called = byInterface ? method : specific;
        for (Object layer = bean; layer instanceof Advised proxy; ) {
            Object target = targetOf(proxy);
            if (target == null && written.anyIn(type)) {
                return unknown(type, specific);
            }
            for (Advisor advisor : target == null ? new Advisor[0] : proxy.getAdvisors()) {
                Object advice = Reflect.unwrap(advisor.getAdvice());
                if (target != null && GuardReader.isSecurity(advice) && applies(advisor, called, target.getClass())) {
                    reader.add(
                            advice, new SimpleMethodInvocation(target, called, new Object[called.getParameterCount()]));
                } else if (target != null && !readers.formatOne() && applies(advisor, called, target.getClass())) {
                    Stream.ofNullable(advices.read(advice, specific, type)).forEach(reader::add);
                }
            }
            layer = target;
        }
        return reader.guard(type);
    }

    /** What keeps a proxy from the method, or empty text. */
    private static String obstacleOf(Method method, Class<?> type, boolean byInterface) {
        int modifiers = method.getModifiers();
        if ((modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE)) == 0
                && !method.getDeclaringClass().getPackageName().equals(type.getPackageName())) {
            return "package-private in another package";
        }
        return Modifier.toString(modifiers & (Modifier.PRIVATE | Modifier.STATIC | (byInterface ? 0 : Modifier.FINAL)));
    }

    private static boolean applies(Advisor advisor, Method method, Class<?> targetClass) {
        return !(advisor instanceof PointcutAdvisor pointed)
                || (pointed.getPointcut().getClassFilter().matches(targetClass)
                        && pointed.getPointcut().getMethodMatcher().matches(method, targetClass));
    }

    private static boolean hasSecurityAdvice(Object bean) {
        return bean instanceof Advised proxy
                && Arrays.stream(proxy.getAdvisors())
                        .anyMatch(advisor -> GuardReader.isSecurity(Reflect.unwrap(advisor.getAdvice())));
    }

    /** Null where there is none, or none outside its scope. */
    static @Nullable Object targetOf(Advised proxy) {
        try {
            return proxy.getTargetSource().getTarget();
        } catch (Exception outOfScope) {
            return null;
        }
    }

    /** The application's own type: the class behind the proxies, or the interface that a framework implements. */
    public static Class<?> typeOf(Object bean) {
        Class<?> type = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
        if (AopUtils.isJdkDynamicProxy(bean)
                && (Proxy.isProxyClass(type)
                        || type.isSynthetic()
                        || type.getName().startsWith("org.springframework.data."))) {
            return bean.getClass().getInterfaces()[0];
        }
        return type;
    }

    private static Stream<Method> methodsOf(Object bean) {
        Class<?> type = typeOf(bean);
        if (!AopUtils.isJdkDynamicProxy(bean)) {
            return declaredBy(type);
        }
        return Arrays.stream(bean.getClass().getInterfaces())
                .filter(implemented -> implemented.isAssignableFrom(type))
                .flatMap(implemented -> Arrays.stream(implemented.getMethods()))
                .filter(method -> !method.isSynthetic() && !Modifier.isStatic(method.getModifiers()))
                .sorted(Comparator.comparing(Method::toString));
    }

    private static Stream<Method> declaredBy(Class<?> type) {
        return Stream.concat(
                        Arrays.stream(
                                ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)),
                        Arrays.stream(type.getMethods()).filter(Method::isDefault))
                .filter(method -> method.getDeclaringClass() != Object.class && !method.isSynthetic())
                .distinct()
                .sorted(Comparator.comparing(Method::toString));
    }
}
