package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prevet among other processors, wrapped environments, and code that does not compile. */
class RoundsTest {
    /** Writes a class in the first round. */
    @SupportedAnnotationTypes("*")
    private static final class Generator extends AbstractProcessor {
        private boolean done;

        @Override
        public SourceVersion getSupportedSourceVersion() {
            return SourceVersion.latestSupported();
        }

        @Override
        public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            if (!done) {
                done = true;
                try (Writer out =
                        processingEnv.getFiler().createSourceFile("shop.Late").openWriter()) {
                    out.write(
                            "package shop; public class Late { public static final String RULE = \"#late.open\"; public static boolean open; }");
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
            return false;
        }
    }

    @ParameterizedTest(name = "Prevet first: {0}")
    @ValueSource(booleans = {true, false})
    void waitsForGeneratedTypesAndConstants(boolean first) {
        List<Processor> processors = first
                ? List.of(new PrevetProcessor(), new Generator())
                : List.of(new Generator(), new PrevetProcessor());
        Compilation compilation =
                Compiler.javac().withProcessors(processors).compile(Compilations.source("Service", """
                class Service { @PreAuthorize(Late.RULE) public void read(Late late) {} }
                class Named { @PreAuthorize("T(shop.Late).open") public void read() {} }"""));

        assertThat(compilation.diagnostics()).isEmpty();
        assertThat(Compilations.generated(compilation, "Service")).contains("Late.open");
        assertThat(Compilations.generated(compilation, "Named")).contains("Late.open");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@PreAuthorize(Missing.RULE) public void read() {}",
                "@Secured({\"A\", Missing.ROLE}) public void read() {}",
                "@PreAuthorize(\"#thing.open\") public void read(Missing thing) {}",
                "@PostFilter(\"filterObject.open\") public List<Missing> read() { return null; }",
                "@PreAuthorize(\"#thing.part.open\") public void read(Thing thing) {} static class Thing { public Missing part; }",
                "@PreAuthorize(\"#thing.open\") public void read(Thing thing) {} static class Thing extends Missing {}",
                "@PreAuthorize(\"#thing.open\") public void read(Thing thing) {} interface Thing extends Missing {}",
                "@Missing @PreAuthorize(\"hasRole('A')\") public void read() {}",
                "@PreAuthorize public void read() {}",
                "@PreAuthorize(7) public void read() {}",
                "@PreAuthorize(\"hasRole('A')\") public void read() { int wrong = \"text\"; }"
            })
    void unrelatedErrorsGetOnlyJavacsMessages(String members) {
        Compilation compilation = Compilations.compile("class Service { " + members + " }");

        assertThat(Compilations.findings(compilation)).isEmpty();
        assertThat(Compilations.complaints(compilation))
                .isNotEmpty()
                .noneMatch(message -> message.contains("SecurityMetadata"));
    }

    @Test
    void methodBodiesAreCheckedThroughAWrappedEnvironment() {
        Compilation compilation = compileWrapped(UnaryOperator.identity());

        assertThat(Compilations.findings(compilation))
                .singleElement()
                .asString()
                .contains("[prevet:SelfInvocation]");
    }

    @Test
    void internalFaultNamesTheTypeAndFailsTheBuild() {
        Compilation compilation = compileWrapped(filer -> proxy(Filer.class, (self, method, arguments) -> {
            if (method.getName().equals("createSourceFile")) {
                throw new IllegalStateException("broken on purpose");
            }
            return method.invoke(filer, arguments);
        }));

        assertThat(Compilations.findings(compilation))
                .singleElement()
                .asString()
                .startsWith(
                        "1 error [prevet:InternalError] Prevet failed on shop.Service: java.lang.IllegalStateException: broken on purpose");
    }

    private static Compilation compileWrapped(UnaryOperator<Filer> filers) {
        Processor prevet = new PrevetProcessor();
        Processor wrapper = proxy(Processor.class, (self, method, arguments) -> {
            if (method.getName().equals("init")) {
                ProcessingEnvironment real = (ProcessingEnvironment) arguments[0];
                arguments[0] = proxy(
                        ProcessingEnvironment.class,
                        (environment, asked, given) -> asked.getName().equals("getFiler")
                                ? filers.apply(real.getFiler())
                                : asked.invoke(real, given));
            }
            return method.invoke(prevet, arguments);
        });
        return Compiler.javac().withProcessors(wrapper).compile(Compilations.source("Service", """
                class Service { @PreAuthorize("hasRole('A')") public void read() {} public void call() { read(); } }"""));
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(RoundsTest.class.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
