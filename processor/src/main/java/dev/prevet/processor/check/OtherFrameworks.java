package dev.prevet.processor.check;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import dev.prevet.runtime.internal.shared.OtherGuards;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Recognises the types whose JSR-250 annotations another framework reads, such as Vaadin or JAX-RS. */
final class OtherFrameworks {
    private OtherFrameworks() {}

    static boolean guard(TypeElement type, Model model) {
        return OtherGuards.guard(model.hierarchy(type).stream()
                .filter(each -> !Model.isPlatform(each))
                .flatMap(each -> marksOf(each, model)));
    }

    private static Stream<String> marksOf(TypeElement type, Model model) {
        Stream<TypeElement> annotationTypes = Stream.<Element>concat(Stream.of(type), model.methodsOf(type).stream())
                .flatMap(element -> element.getAnnotationMirrors().stream())
                .map(AnnotationUse::typeOf);
        return Stream.concat(Stream.of(type), annotationTypes).map(Model::name);
    }
}
