package dev.prevet.audit.internal.beans;

import dev.prevet.audit.internal.code.Classes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;

/**
 * The beans of a context and its parents. A lazy one is created when it is asked for, and a stand-in takes the place of a
 * mock. What it has once given, it gives again after the context is closed.
 */
public final class Beans {
    private final ApplicationContext context;
    private final Map<String, Entry> byName = new HashMap<>();
    private final Map<Object, Object> kept = new HashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final IdentityHashMap<Object, Entry> mocks = new IdentityHashMap<>();

    /** One bean definition. */
    public final class Entry {
        final ConfigurableListableBeanFactory factory;
        public final String name;
        public final BeanDefinition definition;
        public final Class<?> type;

        /** What the factory held when the audit began. It may be a FactoryBean. */
        public final @Nullable Object singleton;

        private @Nullable Object bean;
        private boolean asked;
        private @Nullable Integer order;

        private Entry(ConfigurableListableBeanFactory factory, String name, Class<?> type) {
            this.factory = factory;
            this.name = name;
            this.definition = factory.getBeanDefinition(name);
            this.singleton = factory.getSingleton(name);
            this.type = type;
        }

        /** Empty text for a singleton. A scoped proxy has the scope of its target. */
        public String scope() {
            BeanDefinition target = Objects.requireNonNullElse(definition.getOriginatingBeanDefinition(), definition);
            return target.isSingleton() ? "" : Objects.toString(target.getScope(), "");
        }

        private int order() {
            if (order == null) {
                Order declared = factory.findAnnotationOnBean(name, Order.class);
                order = declared == null ? Ordered.LOWEST_PRECEDENCE : declared.value();
            }
            return order;
        }

        /** Null where it cannot be created, as outside its scope. */
        public @Nullable Object get() {
            if (!asked) {
                asked = true;
                try {
                    bean = factory.getBean(name);
                    // A bean method may have given null.
                    bean = bean.getClass().getSimpleName().equals("NullBean")
                            ? null
                            : mocks.containsKey(bean) ? StandIns.of(this, bean) : bean;
                } catch (BeansException outOfScope) {
                    bean = null;
                }
            }
            return bean;
        }
    }

    private Beans(ApplicationContext context) {
        this.context = context;
    }

    public static Beans of(ApplicationContext context) {
        Beans beans = new Beans(context);
        for (ApplicationContext each = context; each != null; each = each.getParent()) {
            beans.add((ConfigurableListableBeanFactory) each.getAutowireCapableBeanFactory());
        }
        return beans;
    }

    private void add(ConfigurableListableBeanFactory factory) {
        for (String name : factory.getBeanDefinitionNames()) {
            BeanDefinition definition = factory.getBeanDefinition(name);
            Object singleton = factory.getSingleton(name);
            boolean hidden = definition.isAbstract() || (ScopedProxyUtils.isScopedTarget(name) && singleton == null);
            Class<?> type = hidden ? null : factory.getType(name, false);
            if (type != null || singleton != null) {
                Entry entry = new Entry(factory, name, Objects.requireNonNullElse(type, Object.class));
                entries.add(entry);
                byName.putIfAbsent(name, entry);
                Arrays.stream(factory.getAliases(name)).forEach(alias -> byName.putIfAbsent(alias, entry));
                if (singleton != null && StandIns.isMock(singleton)) {
                    mocks.put(singleton, entry);
                }
            }
        }
    }

    /** Something else that is read from the context, and is kept for a second reading. */
    @SuppressWarnings("unchecked")
    public <T> T once(Object key, Supplier<T> reading) {
        return (T) kept.computeIfAbsent(key, unused -> reading.get());
    }

    public ApplicationContext context() {
        return context;
    }

    public Environment environment() {
        return context.getEnvironment();
    }

    public ClassLoader loader() {
        return Objects.requireNonNull(context.getClassLoader());
    }

    public List<Entry> entries() {
        return entries;
    }

    public @Nullable Object named(String name) {
        Entry entry = byName.get(name);
        return entry == null ? null : entry.get();
    }

    /** Empty text for an object that no entry has given. */
    public String nameOf(Object bean) {
        return entryOf(bean).map(entry -> entry.name).orElse("");
    }

    /** Its place among the beans of a type, by {@code Ordered}, or by {@code @Order} on its class or its bean method. */
    public int orderOf(Object bean) {
        if (targetOf(bean) instanceof Ordered ordered) {
            return ordered.getOrder();
        }
        return entryOf(bean).map(Entry::order).orElse(Ordered.LOWEST_PRECEDENCE);
    }

    @SuppressWarnings("ReferenceEquality")
    private Optional<Entry> entryOf(Object bean) {
        return entries.stream().filter(entry -> entry.bean == bean).findFirst();
    }

    /** The beans whose class passes the test. */
    public List<Object> all(Predicate<Class<?>> wanted) {
        return entries.stream()
                .filter(entry -> wanted.test(entry.type))
                .map(Entry::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The beans of a type of Spring's, which goes by its simple name because its package may differ by release. */
    public List<Object> ofStockType(String simpleName) {
        return all(type -> Classes.supertypesOf(type).stream()
                .anyMatch(above -> above.getName().startsWith("org.springframework.")
                        && above.getName().endsWith("." + simpleName)));
    }

    /** The object itself, or what stands in for it if it is a mock. */
    public Object real(Object object) {
        Entry mocked = mocks.get(object);
        return mocked == null ? object : Objects.requireNonNullElse(mocked.get(), object);
    }

    /** The object behind any proxies, or the last proxy whose target cannot be had. */
    public static Object targetOf(Object object) {
        Object target = object;
        while (target instanceof Advised proxy) {
            try {
                Object inner = proxy.getTargetSource().getTarget();
                if (inner == null) {
                    break;
                }
                target = inner;
            } catch (Exception outOfScope) {
                break;
            }
        }
        return target;
    }
}
