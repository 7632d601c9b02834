package dev.prevet.processor.check;

import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/** A class's rule also falls on methods that nobody calls through the proxy, and need not make sense for them. */
final class ClassRuleHelpers {
    private ClassRuleHelpers() {}

    /** Whether a problem of the rule on this method is not worth a finding. */
    static boolean excuse(ExecutableElement method, Rule rule, Problem problem) {
        return rule.isClassLevel()
                && (isInternal(method) || Model.has(method, Modifier.FINAL))
                && dependsOnMethod(problem);
    }

    /** Whether the method is for the class's own use, or the container's. */
    static boolean isInternal(ExecutableElement method) {
        return !Model.has(method, Modifier.PUBLIC) || isPlumbing(method);
    }

    /** Whether the method is there for the JDK or the container to call. */
    static boolean isPlumbing(ExecutableElement method) {
        return Model.name(method).matches("equals|hashCode|toString|afterPropertiesSet|destroy")
                || method.getAnnotationMirrors().stream()
                        .map(mirror ->
                                AnnotationUse.typeOf(mirror).getSimpleName().toString())
                        .anyMatch(name -> name.matches("Autowired|Inject|Resource|Value|PostConstruct|PreDestroy"));
    }

    private static boolean dependsOnMethod(Problem problem) {
        return switch (problem.check()) {
            case INVALID_SYNTAX, EXPRESSION_TOO_LARGE, UNKNOWN_FUNCTION, UNKNOWN_TYPE, UNKNOWN_BEAN -> false;
            default -> true;
        };
    }
}
