package dev.prevet.processor.read;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads the mappings of controllers: requests, GraphQL fields and messages. */
public final class RouteReader {
    private static final String CONTROLLER = Spring.framework("stereotype.Controller");
    private static final String MAPPING = Spring.framework("web.bind.annotation.RequestMapping");
    private static final Set<String> MAPPINGS =
            Set.of(MAPPING, Spring.framework("web.service.annotation.HttpExchange"));

    private static final String GRAPHQL = Spring.framework("graphql.data.method.annotation.");
    private static final String MESSAGE = Spring.framework("messaging.handler.annotation.MessageMapping");
    private static final Set<String> FIELDS = Set.of(
            GRAPHQL + "SchemaMapping",
            GRAPHQL + "BatchMapping",
            Spring.framework("graphql.data.federation.EntityMapping"));
    private static final Map<String, String> MESSAGES = Map.of(
            MESSAGE,
            "MESSAGE",
            Spring.framework("messaging.simp.annotation.SubscribeMapping"),
            "SUBSCRIBE",
            Spring.framework("messaging.rsocket.annotation.ConnectMapping"),
            "CONNECT");

    private final Model model;
    private final MetaAnnotations annotations;

    /** An HTTP method, {@code *} for any, or a word such as {@code GRAPHQL} or {@code MESSAGE}; and a path. */
    public record Route(String method, String path) {
        @Override
        public String toString() {
            return method.equals("*") ? path : method + " " + path;
        }
    }

    RouteReader(Model model, MetaAnnotations annotations) {
        this.model = model;
        this.annotations = annotations;
    }

    public boolean isController(TypeElement type) {
        return type.getKind().isClass() && !Model.has(type, Modifier.ABSTRACT) && hasStereotype(type);
    }

    /** As {@link #isController}, for abstract classes too. */
    public boolean hasStereotype(TypeElement type) {
        return nearest(model.hierarchy(type), Set.of(CONTROLLER)) != null;
    }

    /** The routes of a method, given its declarations from the overriding one up. */
    public List<Route> of(TypeElement controller, List<ExecutableElement> declarations) {
        AnnotationUse own = nearest(declarations, MAPPINGS);
        if (own == null) {
            AnnotationUse field = nearest(declarations, FIELDS);
            return field == null
                    ? messagesOf(controller, declarations)
                    : List.of(fieldOf(field, controller, declarations.get(0)));
        }
        AnnotationUse shared = nearest(model.hierarchy(controller), MAPPINGS);
        Set<String> methods = new TreeSet<>(methodsOf(own));
        if (shared != null) {
            methods.addAll(methodsOf(shared));
        }
        Set<Route> routes = new LinkedHashSet<>();
        for (String prefix : shared == null ? List.of("") : pathsOf(shared)) {
            for (String path : pathsOf(own)) {
                for (String method : methods.isEmpty() ? Set.of("*") : methods) {
                    routes.add(new Route(method, join(prefix, path)));
                }
            }
        }
        return List.copyOf(routes);
    }

    /** Where neither mapping names the type, Spring takes it from the first parameter. */
    private Route fieldOf(AnnotationUse mapping, TypeElement controller, ExecutableElement method) {
        AnnotationUse shared = nearest(model.hierarchy(controller), FIELDS);
        String type = textOf(mapping, "typeName")
                + (shared == null || !textOf(mapping, "typeName").isEmpty() ? "" : textOf(shared, "typeName"));
        if (type.isEmpty() && !method.getParameters().isEmpty()) {
            TypeMirror first = method.getParameters().get(0).asType();
            type = Model.display(
                    Objects.requireNonNullElse(model.typeArgument(first, "java.util.Collection", 0), first));
        }
        String field = textOf(mapping, "value");
        return new Route(
                "GRAPHQL", (type.isEmpty() ? "" : type + ".") + (field.isEmpty() ? Model.name(method) : field));
    }

    private List<Route> messagesOf(TypeElement controller, List<ExecutableElement> declarations) {
        AnnotationUse own = nearest(declarations, MESSAGES.keySet());
        if (own == null) {
            return List.of();
        }
        AnnotationUse shared = nearest(model.hierarchy(controller), Set.of(MESSAGE));
        String verb = Objects.requireNonNull(MESSAGES.get(Model.name(own.type())));
        List<Route> routes = new ArrayList<>();
        for (String prefix : shared == null ? List.of("") : pathsOf(shared)) {
            for (String path : pathsOf(own)) {
                boolean slashed = prefix.contains("/") || path.contains("/");
                routes.add(
                        new Route(verb, prefix.isEmpty() ? path : slashed ? join(prefix, path) : prefix + "." + path));
            }
        }
        return routes;
    }

    private static String textOf(AnnotationUse mapping, String attribute) {
        return String.join("", AnnotationUse.texts(mapping.merged(attribute)));
    }

    private @Nullable AnnotationUse nearest(List<? extends Element> elements, Set<String> wanted) {
        for (Element element : elements) {
            List<AnnotationUse> uses = annotations.find(element, wanted);
            if (!uses.isEmpty()) {
                return uses.get(0);
            }
        }
        return null;
    }

    private static List<String> methodsOf(AnnotationUse mapping) {
        return AnnotationUse.texts(mapping.merged("method")).stream()
                .filter(method -> !method.isEmpty())
                .toList();
    }

    private static List<String> pathsOf(AnnotationUse mapping) {
        List<String> paths = AnnotationUse.texts(mapping.merged("value"));
        return paths.isEmpty() ? List.of("") : paths;
    }

    private static String join(String prefix, String path) {
        String start = prefix.startsWith("/") ? prefix : "/" + prefix;
        if (path.isEmpty()) {
            return start;
        }
        // A class-level "/*" gives way to the method's path.
        return start.replaceFirst("/\\*?$", "") + (path.startsWith("/") ? path : "/" + path);
    }
}
