package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * What Spring Boot registers with the servlet container. It is read from the beans, so it is the same with a mock servlet
 * context as with a server. Without Boot, Spring Security's filter is taken to stand first, and on every request.
 *
 * @param filters in their order
 * @param customizers the application's own beans that may register more
 */
@SuppressWarnings("ReferenceEquality")
record Container(List<Filter> filters, List<Servlet> servlets, List<String> errorPages, List<Object> customizers) {
    static final List<Shape> EVERYTHING = List.of(Shape.of(null, "/**"));
    private static final Set<String> DISPATCHES = Set.of(Requests.FIRST, "FORWARD", "INCLUDE", "ASYNC", "ERROR");
    private static final String INITIALIZERS = "org.springframework.boot.web.servlet.ServletContextInitializerBeans";

    private static final Pattern OF_THE_SERVER = Pattern.compile(
            "org\\.springframework\\.boot\\..*\\.(WebServerFactory|Tomcat|Jetty|Undertow)\\w*Customizer");

    /** Has nothing but Spring Security's filter. */
    static final Container PLAIN =
            new Container(List.of(new Filter(null, EVERYTHING, DISPATCHES, Map.of())), List.of(), List.of(), List.of());

    /** The filter is null for Spring Security's. */
    record Filter(@Nullable Object filter, List<Shape> patterns, Set<String> dispatches, Map<?, ?> parameters) {}

    record Servlet(Object servlet, List<Shape> patterns, Map<?, ?> parameters) {}

    static Container read(Beans beans, Classes classes, String prefix) {
        if (!ClassUtils.isPresent(INITIALIZERS, Container.class.getClassLoader())
                || beans.ofStockType("ServletContextInitializer").isEmpty()) {
            List<Filter> filters = new ArrayList<>(PLAIN.filters);
            beans.all(type -> classes.isOwn(ClassUtils.getUserClass(type)) && isFilter(type))
                    .forEach(filter -> filters.add(new Filter(filter, EVERYTHING, DISPATCHES, Map.of())));
            return new Container(filters, List.of(), List.of(), List.of());
        }
        Container container =
                new Container(new ArrayList<>(), new ArrayList<>(), errorPagesOf(beans), new ArrayList<>());
        Object factory = beans.context().getAutowireCapableBeanFactory();
        for (Object registration : (Collection<?>) Reflect.create(INITIALIZERS, factory, new Class<?>[0])) {
            if (!Reflect.extendsStock(registration, "RegistrationBean")
                    || (Boolean) SpringMethod.IS_ENABLED.result(registration)) {
                container.add(registration, beans, prefix);
            }
        }
        container.customizers.addAll(beans.all(type -> Classes.supertypesOf(type).stream()
                .anyMatch(above -> OF_THE_SERVER.matcher(above.getName()).matches())));
        return container;
    }

    static boolean isFilter(Class<?> type) {
        return Classes.supertypesOf(type).stream()
                .anyMatch(above -> above.getName().matches("(javax|jakarta)\\.servlet\\.Filter"));
    }

    private void add(Object registration, Beans beans, String prefix) {
        if (Reflect.extendsStock(registration, "AbstractFilterRegistrationBean")) {
            Object filter = delegateOf(SpringMethod.GET_FILTER.result(registration), beans);
            List<Object> patterns = SpringMethod.GET_URL_PATTERNS.list(registration);
            SpringMethod.GET_SERVLET_REGISTRATION_BEANS
                    .list(registration)
                    .forEach(servlet -> patterns.addAll(SpringMethod.GET_URL_MAPPINGS.list(servlet)));
            Map<Object, Object> parameters =
                    new HashMap<>((Map<?, ?>) SpringMethod.GET_INIT_PARAMETERS.result(registration));
            SpringMethod.GET_SERVLET_NAMES.list(registration).forEach(name -> parameters.put("servlet " + name, ""));
            filters.add(new Filter(
                    filter == beans.named(ChainReader.FILTER) ? null : filter,
                    patterns.isEmpty()
                            ? EVERYTHING
                            : patterns.stream()
                                    .map(pattern -> shapeOf(pattern.toString(), "/"))
                                    .toList(),
                    dispatchesOf(registration, filter),
                    parameters));
        } else if (Reflect.extendsStock(registration, "ServletRegistrationBean")) {
            List<Object> mappings = SpringMethod.GET_URL_MAPPINGS.list(registration);
            boolean main = registration == beans.named("dispatcherServletRegistration");
            servlets.add(new Servlet(
                    SpringMethod.GET_SERVLET.result(registration),
                    (mappings.isEmpty() ? Stream.of("/*") : mappings.stream())
                            .map(mapping -> shapeOf(mapping.toString(), "/**"))
                            .filter(shape -> !main || !shape.path().equals(prefix + "/**"))
                            .toList(),
                    (Map<?, ?>) SpringMethod.GET_INIT_PARAMETERS.result(registration)));
        } else {
            customizers.add(
                    SpringMethod.GET_LISTENER.isIn(registration)
                            ? SpringMethod.GET_LISTENER.result(registration)
                            : registration);
        }
    }

    /** The filter that a DelegatingFilterProxy stands for, or else the filter itself. */
    static Object delegateOf(Object filter, Beans beans) {
        if (!Reflect.extendsStock(filter, "DelegatingFilterProxy")
                || !filter.getClass().getName().startsWith("org.springframework.")) {
            return filter;
        }
        Object delegate = SpringField.TARGET_BEAN_NAME.nullable(filter) instanceof String name
                ? beans.named(name)
                : SpringField.FILTER_DELEGATE.nullable(filter);
        return Objects.requireNonNullElse(delegate, filter);
    }

    private static Set<String> dispatchesOf(Object registration, Object filter) {
        Collection<?> given = (Collection<?>) SpringField.DISPATCHER_TYPES.nullable(registration);
        return given != null && !given.isEmpty()
                ? given.stream().map(Object::toString).collect(Collectors.toSet())
                : Reflect.extendsStock(filter, "OncePerRequestFilter") ? DISPATCHES : Set.of(Requests.FIRST);
    }

    /** A lone slash means every path to a servlet, and the root to a filter. */
    private static Shape shapeOf(String pattern, String slash) {
        return Shape.of(
                null,
                pattern.equals("/")
                        ? slash
                        : pattern.startsWith("*.") ? "/**/" + pattern : pattern.replaceFirst("/\\*$", "/**"));
    }

    /** Each registrar is shown a registry that only listens. */
    private static List<String> errorPagesOf(Beans beans) {
        SortedSet<String> paths = new TreeSet<>();
        for (Object registrar : beans.ofStockType("ErrorPageRegistrar")) {
            Class<?> type = Arrays.stream(registrar.getClass().getMethods())
                    .filter(method -> method.getName().equals("registerErrorPages"))
                    .findFirst()
                    .orElseThrow()
                    .getParameterTypes()[0];
            SpringMethod.REGISTER_ERROR_PAGES.call(
                    registrar,
                    Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, pages) -> {
                        Arrays.stream((Object[]) pages[0])
                                .forEach(page -> paths.add((String) SpringMethod.GET_PATH.result(page)));
                        return null;
                    }));
        }
        return List.copyOf(paths);
    }

    /** The requests on which Spring Security's filter stands, for one kind of dispatch. */
    List<Shape> securedBy(String dispatch) {
        return filters.stream()
                .filter(each -> each.filter == null && each.dispatches.contains(dispatch))
                .flatMap(each -> each.patterns.stream())
                .toList();
    }
}
