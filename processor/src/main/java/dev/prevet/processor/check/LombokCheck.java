package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import java.util.List;
import java.util.Locale;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** Naming any processor in a build turns off those on the class path, and Lombok is usually there. */
public final class LombokCheck implements Inspection {
    private boolean reported;

    /** It is said once. Lombok may come after Prevet in a round, and then the last round finds nothing. */
    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        TypeElement type = analysis.element();
        for (AnnotationMirror mirror : type.getAnnotationMirrors()) {
            TypeElement annotation = AnnotationUse.typeOf(mirror);
            if (!reported && Model.name(annotation).startsWith("lombok.") && lacksItsWork(type, mirror)) {
                reported = true;
                reporter.onAnnotation(
                        type,
                        mirror,
                        Check.MISSING_LOMBOK
                                .with(type.getSimpleName(), annotation.getSimpleName())
                                .hint("Add org.projectlombok:lombok to annotationProcessorPaths, beside Prevet."));
            }
        }
    }

    private static boolean lacksItsWork(TypeElement type, AnnotationMirror mirror) {
        List<? extends Element> members = type.getEnclosedElements();
        List<VariableElement> fields = ElementFilter.fieldsIn(members);
        List<ExecutableElement> methods = ElementFilter.methodsIn(members);
        List<VariableElement> plain = fields.stream()
                .filter(field -> !Model.has(field, Modifier.STATIC) && !hasLombok(field))
                .toList();
        boolean configured = !mirror.getElementValues().isEmpty();
        return switch (AnnotationUse.typeOf(mirror).getSimpleName().toString()) {
            case "Data", "Getter", "Value" ->
                !configured && !plain.isEmpty() && methods.stream().noneMatch(method -> isGetter(method, plain));
            case "Setter" ->
                !configured
                        && plain.stream().anyMatch(field -> !Model.has(field, Modifier.FINAL))
                        && methods.stream()
                                .noneMatch(method -> method.getParameters().size() == 1);
            case "Builder", "SuperBuilder" -> ElementFilter.typesIn(members).isEmpty();
            case "AllArgsConstructor" ->
                !configured
                        && plain.stream().anyMatch(field -> !Model.has(field, Modifier.FINAL))
                        && takesNothing(members);
            case "RequiredArgsConstructor" ->
                !configured && plain.stream().anyMatch(LombokCheck::isInjected) && takesNothing(members);
            case "Slf4j", "Log4j2", "CommonsLog", "Log" ->
                fields.stream().noneMatch(field -> Model.display(field.asType()).startsWith("Log"));
            default -> false;
        };
    }

    private static boolean hasLombok(Element field) {
        return field.getAnnotationMirrors().stream()
                .anyMatch(each -> Model.name(AnnotationUse.typeOf(each)).startsWith("lombok."));
    }

    /** Whether a field has an initializer does not show, but one of an interface type outside the JDK hardly has. */
    private static boolean isInjected(VariableElement field) {
        TypeElement type = Model.elementOf(field.asType());
        return Model.has(field, Modifier.FINAL)
                && type != null
                && !Model.isPlatform(type)
                && !Model.name(type).contains("Log")
                && (type.getKind().isInterface() || !type.getAnnotationMirrors().isEmpty());
    }

    private static boolean takesNothing(List<? extends Element> members) {
        return ElementFilter.constructorsIn(members).stream()
                .allMatch(constructor -> constructor.getParameters().isEmpty());
    }

    /** {@code @Accessors} can change or drop the prefix of a getter, and of a field. */
    private static boolean isGetter(ExecutableElement method, List<VariableElement> fields) {
        String name = Model.name(method);
        return method.getParameters().isEmpty()
                && (name.matches("(get|is).+")
                        || fields.stream()
                                .anyMatch(field -> Model.name(field)
                                        .toLowerCase(Locale.ROOT)
                                        .endsWith(name.toLowerCase(Locale.ROOT))));
    }
}
