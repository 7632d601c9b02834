package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.springframework.web.method.HandlerMethod;

/** Spring Data REST maps one controller for all repositories. This gives each exported repository its own routes. */
final class RepositoryRoutes {
    private static final String REPOSITORY = "{repository}";
    private static final String SEARCH = "{search}";

    /**
     * What a route does with a repository.
     *
     * @param choices methods of which one surely runs
     * @param others methods that may run too
     */
    record Resource(Object repository, List<Method> choices, List<Method> others) {}

    private RepositoryRoutes() {}

    static boolean isGeneric(Object handler) {
        return handler instanceof HandlerMethod method
                && method.getBeanType().getName().startsWith("org.springframework.data.rest.");
    }

    /** Replaces the generic routes in the list, if the mapping is Data REST's. */
    static void expand(Object mapping, List<Route> routes, Beans beans) {
        if (!Reflect.extendsStock(mapping, "BasePathAwareHandlerMapping")) {
            return;
        }
        List<Route> generic =
                routes.stream().filter(route -> isGeneric(route.handler())).toList();
        routes.removeAll(generic);
        Object repositories = beans.ofStockType("Repositories").get(0);
        Map<String, Route> expanded = new LinkedHashMap<>();
        for (Route route : generic) {
            if (!route.shape().path().contains(REPOSITORY)) {
                expanded.putIfAbsent(route.shape().key(), Route.of(route.shape(), route.handler(), route.mapping()));
                continue;
            }
            for (Object resource :
                    (Iterable<?>) beans.ofStockType("ResourceMappings").get(0)) {
                Optional<?> repository = (Boolean) SpringMethod.IS_EXPORTED.result(resource)
                        ? (Optional<?>) SpringMethod.GET_REPOSITORY_FOR.result(
                                repositories, SpringMethod.GET_DOMAIN_TYPE.result(resource))
                        : Optional.empty();
                repository.ifPresent(bean -> routesOf(route, resource, beans.real(bean))
                        .forEach(each -> expanded.putIfAbsent(each.shape().key(), each)));
            }
        }
        // The answer to OPTIONS only lists the other methods.
        expanded.values().stream()
                .filter(route -> !route.shape().method().equals("OPTIONS"))
                .forEach(routes::add);
    }

    private static List<Route> routesOf(Route generic, Object resource, Object repository) {
        String path = generic.shape().path();
        String rest = path.substring(path.indexOf(REPOSITORY) + REPOSITORY.length());
        String method = generic.shape().method();
        String own = path.replace(REPOSITORY, pathOf(resource));
        BiFunction<String, Resource, Route> route =
                (at, handler) -> Route.of(Shape.of(method, at), handler, generic.mapping());
        List<Object> searches =
                SpringMethod.GET_EXPORTED_MAPPINGS.list(SpringMethod.GET_SEARCH_RESOURCE_MAPPINGS.result(resource));
        if (rest.contains(SEARCH)) {
            return searches.stream()
                    .map(search -> route.apply(
                            own.replace(SEARCH, pathOf(search)),
                            new Resource(
                                    repository, List.of((Method) SpringMethod.GET_METHOD.result(search)), List.of())))
                    .toList();
        }
        if (rest.equals("/search") || path.contains("/profile/")) {
            return rest.isEmpty() || !searches.isEmpty()
                    ? List.of(route.apply(own, new Resource(repository, List.of(), List.of())))
                    : List.of();
        }
        boolean ofProperty = rest.contains("{property}");
        if (!supports(resource, rest.isEmpty() ? "COLLECTION" : "ITEM", ofProperty ? "GET" : method)) {
            return List.of();
        }
        boolean reads = method.matches("GET|HEAD");
        String needed = reads
                ? rest.isEmpty() ? "findAll" : "findById"
                : method.equals("DELETE") && !ofProperty ? "delete|deleteById" : "save";
        return List.of(route.apply(
                own,
                new Resource(
                        repository,
                        methodsOf(repository, needed),
                        methodsOf(repository, reads || rest.isEmpty() ? "" : "findById"))));
    }

    private static String pathOf(Object mapping) {
        return SpringMethod.GET_PATH.result(mapping).toString().replaceFirst("^/", "");
    }

    private static boolean supports(Object resource, String kind, String method) {
        Object type = Reflect.constant("org.springframework.data.rest.core.mapping.ResourceType", kind);
        return method.equals("ANY")
                || SpringMethod.GET_METHODS_FOR
                        .list(SpringMethod.GET_SUPPORTED_HTTP_METHODS.result(resource), type)
                        .stream()
                        .anyMatch(each -> each.toString().equals(method));
    }

    /** A method that the repository declares again hides the one that it inherits. */
    private static List<Method> methodsOf(Object repository, String names) {
        List<Method> all = Arrays.stream(Guards.typeOf(repository).getMethods())
                .filter(method -> method.getName().matches(names) && !method.isBridge())
                .toList();
        return all.stream()
                .filter(method -> all.stream()
                        .noneMatch(other -> !other.equals(method)
                                && other.getParameterCount() == method.getParameterCount()
                                && other.getName().equals(method.getName())
                                && method.getDeclaringClass() != other.getDeclaringClass()
                                && method.getDeclaringClass().isAssignableFrom(other.getDeclaringClass())
                                && IntStream.range(0, method.getParameterCount())
                                        .allMatch(i -> method.getParameterTypes()[i].isAssignableFrom(
                                                other.getParameterTypes()[i]))))
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }
}
