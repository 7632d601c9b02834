package dev.prevet.processor.read;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads the request mappings of Spring MVC and WebFlux controllers. */
public final class Routes {
    private static final String CONTROLLER = Spring.framework("stereotype.Controller");
    private static final String MAPPING = Spring.framework("web.bind.annotation.RequestMapping");
    private static final Set<String> MAPPINGS =
            Set.of(MAPPING, Spring.framework("web.service.annotation.HttpExchange"));

    private final Model model;
    private final MetaAnnotations annotations;

    /** An HTTP method, or {@code *} for any, and a path. */
    public record Route(String method, String path) {
        @Override
        public String toString() {
            return method.equals("*") ? path : method + " " + path;
        }
    }

    Routes(Model model, MetaAnnotations annotations) {
        this.model = model;
        this.annotations = annotations;
    }

    public boolean isController(TypeElement type) {
        return type.getKind().isClass()
                && !Model.has(type, Modifier.ABSTRACT)
                && nearest(model.hierarchy(type), Set.of(CONTROLLER)) != null;
    }

    /** The routes of a method, given its declarations from the overriding one up. */
    public List<Route> of(TypeElement controller, List<ExecutableElement> declarations) {
        AnnotationUse own = nearest(declarations, MAPPINGS);
        if (own == null) {
            return List.of();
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
