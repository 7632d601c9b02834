package dev.prevet.processor;

import com.google.auto.service.AutoService;
import dev.prevet.processor.read.Options;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Checks Spring Security's method rules, and generates Java from them if the Prevet runtime is on the class path. */
@AutoService(Processor.class)
public final class PrevetProcessor extends AbstractProcessor {
    private @Nullable Rounds rounds;

    public PrevetProcessor() {}

    /** All, because a rule can be inherited, or hidden in an annotation of any name. */
    @Override
    public Set<String> getSupportedAnnotationTypes() {
        return Set.of("*");
    }

    @Override
    public Set<String> getSupportedOptions() {
        return Options.NAMES;
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    /** Claims nothing: that would keep the annotations from processors that come later, such as Lombok. */
    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        if (rounds == null) {
            rounds = new Rounds(processingEnv);
        }
        rounds.process(round);
        return false;
    }
}
