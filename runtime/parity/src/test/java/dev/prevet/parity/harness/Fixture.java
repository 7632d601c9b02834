package dev.prevet.parity.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.domain.Authz;
import dev.prevet.parity.domain.Journal;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.util.ClassUtils;

/** Sources compiled by javac with the packaged processor, in a directory of their own. */
public final class Fixture {
    private static final Pattern TYPE = Pattern.compile("(?:class|interface|record|enum) (\\w+)");
    private static final String IMPORTS = Stream.of(
                    "java.lang.annotation",
                    "java.math",
                    "java.util",
                    "java.util.stream",
                    "dev.prevet.parity.domain",
                    "org.springframework.security.access.prepost",
                    "org.springframework.security.access.annotation",
                    "org.springframework.security.core.parameters",
                    (Release.MAJOR == 5 ? "javax" : "jakarta") + ".annotation.security")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining(
                    " ", "package fixture; ", " import static dev.prevet.parity.domain.Journal.ran; "));

    private final Path directory;
    private final DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    private ClassLoader loader;

    public Fixture() {
        try {
            directory = Files.createTempDirectory(Files.createDirectories(Path.of("target/fixtures")), "f");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Compiles with every finding lowered to a warning, so that mistaken rules can be compared too. */
    public static Fixture of(String... sources) {
        return new Fixture().compile(List.of("-parameters", "-Aprevet.warn=all"), sources);
    }

    /** Compiles without the processor, over what is there already. */
    public Fixture recompile(String... sources) {
        return compile(List.of("-parameters", "-proc:none"), sources);
    }

    public Fixture compile(List<String> options, String... sources) {
        assertThat(run(options, sources)).as("compiles: %s", errors()).isTrue();
        return this;
    }

    /** Each source is one file, named after its first type. Whether javac succeeded. */
    public boolean run(List<String> options, String... sources) {
        List<JavaFileObject> files = new ArrayList<>();
        for (String source : sources) {
            Matcher type = TYPE.matcher(source);
            assertThat(type.find()).isTrue();
            files.add(
                    new SimpleJavaFileObject(
                            URI.create("string:///fixture/" + type.group(1) + ".java"), JavaFileObject.Kind.SOURCE) {
                        @Override
                        public CharSequence getCharContent(boolean ignoreErrors) {
                            return source.startsWith("package ") ? source : IMPORTS + source;
                        }
                    });
        }
        List<String> all = new ArrayList<>(options);
        all.addAll(List.of("-d", directory.toString(), "-Xmaxwarns", "100000", "-Xmaxerrs", "100000"));
        all.addAll(List.of("-classpath", directory + File.pathSeparator + System.getProperty("java.class.path")));
        boolean processed = !options.contains("-proc:none");
        if (processed) {
            all.add(0, "-Aprevet.beans=authz=" + Authz.class.getName());
        }
        JavaCompiler.CompilationTask task =
                ToolProvider.getSystemJavaCompiler().getTask(null, null, diagnostics, all, null, files);
        if (processed) {
            task.setProcessors(List.of(new dev.prevet.processor.PrevetProcessor()));
        }
        loader = null;
        boolean succeeded = task.call();
        assertThat(findings()).noneMatch(finding -> finding.getMessage(null).contains("InternalError"));
        return succeeded;
    }

    public List<Diagnostic<? extends JavaFileObject>> findings() {
        return diagnostics.getDiagnostics().stream()
                .filter(each -> each.getMessage(null).startsWith("[prevet:"))
                .toList();
    }

    public List<String> notes() {
        return diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.NOTE)
                .map(each -> each.getMessage(null))
                .toList();
    }

    public List<?> errors() {
        return diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .toList();
    }

    public Path file(String name) {
        return directory.resolve("fixture").resolve(name);
    }

    public Class<?> load(String simpleName) {
        return ClassUtils.resolveClassName("fixture." + simpleName, loader());
    }

    /** The directory's classes. Generated ones report to the journal whenever they evaluate a rule. */
    public ClassLoader loader() {
        if (loader == null) {
            loader = new ClassLoader(Fixture.class.getClassLoader()) {
                @Override
                protected Class<?> findClass(String name) throws ClassNotFoundException {
                    try {
                        byte[] bytes = Files.readAllBytes(directory.resolve(name.replace('.', '/') + ".class"));
                        bytes = name.endsWith("_SecurityMetadata") ? instrument(bytes) : bytes;
                        return defineClass(name, bytes, 0, bytes.length);
                    } catch (IOException absent) {
                        throw new ClassNotFoundException(name, absent);
                    }
                }

                /** Lets Spring scan the directory. */
                @Override
                protected Enumeration<URL> findResources(String name) throws IOException {
                    Path file = directory.resolve(name);
                    return Collections.enumeration(
                            name.startsWith("fixture") && Files.exists(file)
                                    ? List.of(file.toUri().toURL())
                                    : List.of());
                }

                /** Spring Framework before 6.1 reads parameter names from the class file. */
                @Override
                public InputStream getResourceAsStream(String name) {
                    Path file = directory.resolve(name);
                    try {
                        return name.endsWith(".class") && Files.exists(file)
                                ? Files.newInputStream(file)
                                : super.getResourceAsStream(name);
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                }
            };
        }
        return loader;
    }

    private static byte[] instrument(byte[] bytes) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(bytes)
                .accept(
                        new ClassVisitor(Opcodes.ASM9, writer) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String type, String generic, String[] thrown) {
                                MethodVisitor method = super.visitMethod(access, name, type, generic, thrown);
                                if (name.equals("evaluate")) {
                                    method.visitMethodInsn(
                                            Opcodes.INVOKESTATIC,
                                            Journal.class.getName().replace('.', '/'),
                                            "generatedRan",
                                            "()V",
                                            false);
                                }
                                return method;
                            }
                        },
                        0);
        return writer.toByteArray();
    }
}
