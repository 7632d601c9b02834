package dev.prevet.processor.resolve;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.RouteReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** The methods of a type that are meant to be called from outside, and so ought to have a rule. */
public final class EntryPoints {
    private EntryPoints() {}

    /** A controller's handlers with their routes, and the overloads of a repository's secured methods with none. */
    public static Map<ExecutableElement, List<RouteReader.Route>> of(
            SecuredType type, Model model, Beans beans, RouteReader routeReader) {
        TypeElement element = type.element();
        Map<ExecutableElement, List<RouteReader.Route>> entries = new LinkedHashMap<>();
        if (routeReader.isController(element)) {
            for (OverrideGroup member : OverrideGroup.of(element, model, name -> true)) {
                List<RouteReader.Route> routes = routeReader.of(element, member.declarations());
                if (!routes.isEmpty()) {
                    entries.put(member.method(), routes);
                }
            }
        } else if (beans.isProxiedInterface(element)) {
            OverrideGroup.of(element, model, type.annotatedNames()::contains).stream()
                    .map(OverrideGroup::method)
                    .filter(method -> Model.has(method, Modifier.PUBLIC) && !Model.has(method, Modifier.STATIC))
                    .forEach(method -> entries.put(method, List.of()));
        }
        return entries;
    }
}
