package dev.prevet.benchmark;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.context.ApplicationContext;

/** Starts 500 secured and 500 plain beans in a new JVM, and calls each secured method once. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+UseG1GC"})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class StartupBenchmark {
    static final int BEANS = 500;

    @Param
    public Variant variant;

    @Benchmark
    public Object start() throws IOException, ReflectiveOperationException {
        return start(variant, Path.of("target/load/beans"));
    }

    static ApplicationContext start(Variant variant, Path root) throws IOException, ReflectiveOperationException {
        ClassLoader loader = Sources.loader(root);
        List<Class<?>> beans = new ArrayList<>();
        for (int i = 0; i < BEANS; i++) {
            beans.add(loader.loadClass("load.Secured" + i));
            beans.add(loader.loadClass("load.Plain" + i));
        }
        ApplicationContext context = variant.start(beans, Surroundings.PLAIN);
        Variant.signIn();
        Documents.Document document = new Documents.Document(7L, "owner");
        for (int i = 0; i < BEANS; i++) {
            Object bean = context.getBean("secured" + i);
            for (Method method : beans.get(2 * i).getDeclaredMethods()) {
                method.invoke(bean, document, 7L);
            }
        }
        return context;
    }
}
