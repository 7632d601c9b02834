package dev.prevet.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.generate.MetadataClassWriter;
import dev.prevet.processor.read.BeanIndex;
import dev.prevet.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Writes the processor's files. A failure becomes a problem to report, not an exception. */
final class OutputFiles {
    private final Filer filer;
    private final List<Problem> problems = new ArrayList<>();

    OutputFiles(Filer filer) {
        this.filer = filer;
    }

    List<Problem> problems() {
        return problems;
    }

    void write(MetadataClassWriter generated, TypeElement origin) {
        String source = generated.source();
        try (Writer out = filer.createSourceFile(generated.name(), origin).openWriter()) {
            out.write(source);
        } catch (FilerException exists) {
            // Some builds feed old generated sources back in. The runtime notices an outdated one, so a warning will
            // do.
            if (!source.equals(existing(generated.name()))) {
                problems.add(Message.UNWRITABLE
                        .with(generated.name(), "an older version is among the sources")
                        .hint("Run a clean build; until then the type is left to Spring.")
                        .probableIf(true));
            }
        } catch (IOException failure) {
            problems.add(Message.UNWRITABLE.with(generated.name(), failure));
        }
    }

    void write(BeanIndex index) {
        try {
            index.write();
        } catch (IOException failure) {
            problems.add(Message.UNWRITABLE.with("its index of beans", failure));
        }
    }

    /** Among the generated sources, from where no build copies it into the application's jar. */
    void write(Report report) {
        try {
            write("prevet/access.json", report.json());
            write("prevet/access.html", report.html());
        } catch (IOException failure) {
            problems.add(Message.UNWRITABLE.with("the access report", failure));
        }
    }

    private void write(String path, String content) throws IOException {
        try (OutputStream out =
                filer.createResource(StandardLocation.SOURCE_OUTPUT, "", path).openOutputStream()) {
            out.write(content.getBytes(UTF_8));
        }
    }

    private @Nullable String existing(String className) {
        String path = className.replace('.', '/') + ".java";
        try (InputStream in =
                filer.getResource(StandardLocation.SOURCE_OUTPUT, "", path).openInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException | IllegalArgumentException elsewhere) {
            return null;
        }
    }
}
