package dev.prevet.processor.finding;

import dev.prevet.processor.model.Model;
import javax.annotation.processing.Messager;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Where the compiler shows a finding. Equal places are the same spot in the source. */
public interface Place {
    Place NOWHERE = (messager, kind, text) -> messager.printMessage(kind, text);

    void print(Messager messager, Diagnostic.Kind kind, String text);

    static Place of(Element element) {
        return new AtElement(element, null, null);
    }

    static Place of(Element element, AnnotationMirror annotation, @Nullable AnnotationValue value) {
        return new AtElement(element, annotation, value);
    }

    /** A declaration, one of its annotations, or that annotation's value. */
    record AtElement(
            Element element,
            @Nullable AnnotationMirror annotation,
            @Nullable AnnotationValue value) implements Place {
        @Override
        public void print(Messager messager, Diagnostic.Kind kind, String text) {
            if (isAccessor()) {
                messager.printMessage(kind, text, element.getEnclosingElement());
            } else {
                messager.printMessage(kind, text, element, annotation, value);
            }
        }

        /** A record's accessor may be implicit, and then has no line of its own. */
        private boolean isAccessor() {
            return element instanceof ExecutableElement method
                    && method.getParameters().isEmpty()
                    && Model.ownerOf(method).getRecordComponents().stream()
                            .anyMatch(component -> component.getSimpleName().equals(method.getSimpleName()));
        }
    }
}
