package dev.prevet.processor.check;

import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.type.TypedExpression;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The methods that the container calls by itself, and the rules that cannot do without a caller. */
public final class BackgroundMethods {
    private static final Set<String> CALLBACKS = Set.of("PostConstruct", "PreDestroy", "Scheduled", "Schedules");
    private static final Set<String> RUNNERS =
            Set.of(Spring.framework("boot.CommandLineRunner"), Spring.framework("boot.ApplicationRunner"));
    private static final String IMPERSONAL = "permitAll|denyAll|(get)?([rR]eturnObject|[fF]ilterObject|[tT]his)|";

    private static final String START_EVENT = ".*(Application(Ready|Started)|ContextRefreshed)Event.*";

    private final Model model;
    private final MetaAnnotations metaAnnotations;
    private final Beans beans;

    public BackgroundMethods(Model model, MetaAnnotations metaAnnotations, Beans beans) {
        this.model = model;
        this.metaAnnotations = metaAnnotations;
        this.beans = beans;
    }

    /** Whether one of a method's declarations, or the type of one, has {@code @Async}. */
    public boolean isAsync(List<ExecutableElement> declarations) {
        return declarations.stream()
                .filter(method -> !Model.has(method, Modifier.PRIVATE) && !Model.has(method, Modifier.STATIC))
                .flatMap(method -> Stream.of(method, Model.ownerOf(method)))
                .anyMatch(element -> !metaAnnotations
                        .find(element, Spring.framework("scheduling.annotation.Async"))
                        .isEmpty());
    }

    /** How the container comes to call the method, such as "is @Scheduled"; null if it does not. */
    public @Nullable String triggerOf(ExecutableElement method) {
        if (!metaAnnotations
                .find(method, Spring.framework("scheduling.annotation.Scheduled"))
                .isEmpty()) {
            return "is @Scheduled";
        }
        for (AnnotationMirror mirror : method.getAnnotationMirrors()) {
            String name = AnnotationUse.typeOf(mirror).getSimpleName().toString();
            if (CALLBACKS.contains(name)) {
                return "is @" + name;
            }
            if (name.equals("EventListener") && (mirror + " " + method.asType()).matches(START_EVENT)) {
                return "runs at start-up";
            }
        }
        TypeElement owner = Model.ownerOf(method);
        boolean starts = switch (Model.name(method)) {
            case "onApplicationEvent" -> method.asType().toString().matches(START_EVENT);
            case "run" -> RUNNERS.stream().anyMatch(runner -> model.inherits(owner, runner));
            case "afterPropertiesSet" -> model.inherits(owner, Spring.framework("beans.factory.InitializingBean"));
            default ->
                beans.isBeanMethod(method)
                        && RUNNERS.stream().anyMatch(runner -> model.isA(method.getReturnType(), runner));
        };
        return starts ? "runs at start-up" : null;
    }

    /** The manager stack looks for the caller only when a rule asks. The voter chain demands one for any rule. */
    public static boolean needsCaller(Rule rule, @Nullable TypedExpression typed, Stack stack) {
        if (stack == Stack.VOTER_CHAIN) {
            return true;
        }
        return !rule.kind().hasExpression()
                ? rule.kind() != RuleKind.PERMIT_ALL
                : typed != null
                        && typed.nodes().stream()
                                .anyMatch(node -> !RootCalls.functionOf(node).matches(IMPERSONAL));
    }
}
