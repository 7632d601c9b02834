package dev.prevet.processor.resolve;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.read.Routes;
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
    public static Map<ExecutableElement, List<Routes.Route>> of(SecuredType type, Project project) {
        TypeElement element = type.element();
        Map<ExecutableElement, List<Routes.Route>> entries = new LinkedHashMap<>();
        if (project.routes().isController(element)) {
            for (Member member : Member.of(element, project.model(), name -> true)) {
                List<Routes.Route> routes = project.routes().of(element, member.declarations());
                if (!routes.isEmpty()) {
                    entries.put(member.method(), routes);
                }
            }
        } else if (project.beans().isProxiedInterface(element)) {
            Member.of(element, project.model(), type.annotatedNames()::contains).stream()
                    .map(Member::method)
                    .filter(method -> Model.has(method, Modifier.PUBLIC) && !Model.has(method, Modifier.STATIC))
                    .forEach(method -> entries.put(method, List.of()));
        }
        return entries;
    }
}
