package dev.prevet.benchmark;

import dev.prevet.benchmark.Documents.Document;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** What one secured call costs. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms256m", "-Xmx256m", "-XX:+UseG1GC", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 70, time = 50, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 31, time = 50, timeUnit = TimeUnit.MILLISECONDS)
public class CallBenchmark {
    private static final Map<String, Surroundings> SURROUNDINGS = Map.of(
            "hierarchy", Surroundings.HIERARCHY,
            "filterWithHierarchy", Surroundings.HIERARCHY,
            "handlerSubclass", Surroundings.HANDLER_SUBCLASS,
            "ownRoot", Surroundings.OWN_ROOT,
            "observed", Surroundings.OBSERVATIONS);

    @Param
    public Variant variant;

    private final Long id = 7L;
    private final Document document =
            new Document(id, new StringBuilder("renwo").reverse().toString());
    private final List<Document> thousand = documents(1_000);
    private final List<Document> tenThousand = documents(10_000);
    private AnnotationConfigApplicationContext context;
    private Documents documents;
    private IntFunction<?> mix;

    /** Each thread is a signed-in caller. */
    @State(Scope.Thread)
    public static class Caller {
        int next;

        @Setup(Level.Iteration)
        public void begin(Turns.Seat seat) throws IOException, InterruptedException, BrokenBarrierException {
            Variant.signIn();
            seat.begin();
        }

        @TearDown(Level.Iteration)
        public void end(Turns.Seat seat) throws IOException, InterruptedException, BrokenBarrierException {
            seat.end();
        }
    }

    private static List<Document> documents(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Document((long) i, i % 2 == 0 ? "owner" : "other"))
                .toList();
    }

    @Setup
    public void start(BenchmarkParams run) throws IOException, ReflectiveOperationException {
        String workload = StringUtils.unqualify(run.getBenchmark());
        if (workload.equals("mix")) {
            ClassLoader loader = Sources.loader(Path.of("target/load/mix"));
            Class<?> bean = loader.loadClass("load.SecuredMix");
            context = variant.start(List.of(bean), Surroundings.PLAIN);
            mix = (IntFunction<?>) loader.loadClass("load.Driver")
                    .getConstructor(bean, Document.class)
                    .newInstance(context.getBean(bean), document);
        } else {
            Class<?> bean = workload.equals("leftToSpring") ? Documents.withoutMetadata() : Documents.class;
            context = variant.start(List.of(bean), SURROUNDINGS.getOrDefault(workload, Surroundings.PLAIN));
            documents = context.getBean(Documents.class);
        }
    }

    /** Afterwards, so that it leaves no trace in what the JIT saw. */
    @TearDown
    public void proveThatRulesAreEnforced() {
        Variant.signIn();
        if (documents != null && variant != Variant.PROXY_ONLY) {
            Assert.state(
                    documents.filter(thousand).size() == 500
                            && documents.filterByRole(thousand).size() == 500
                            && denial(new Caller()) instanceof AccessDeniedException,
                    "rules are not enforced");
        }
        context.close();
    }

    @Benchmark
    public Object role(Caller caller) {
        return documents.role();
    }

    @Benchmark
    @Threads(2)
    public Object twoThreads(Caller caller) {
        return documents.role();
    }

    @Benchmark
    public Object ownership(Caller caller) {
        return documents.ownership(document);
    }

    @Benchmark
    public Object bean(Caller caller) {
        return documents.bean(id);
    }

    @Benchmark
    public Object permission(Caller caller) {
        return documents.permission(document);
    }

    @Benchmark
    public Object secured(Caller caller) {
        return documents.secured();
    }

    @Benchmark
    public Object rolesAllowed(Caller caller) {
        return documents.rolesAllowed();
    }

    @Benchmark
    public Object hierarchy(Caller caller) {
        return documents.hierarchy();
    }

    @Benchmark
    public Object untyped(Caller caller) {
        return documents.untyped(id);
    }

    @Benchmark
    public Object filter1000(Caller caller) {
        return documents.filter(thousand);
    }

    @Benchmark
    public Object filter10000(Caller caller) {
        return documents.filter(tenThousand);
    }

    @Benchmark
    public Object filterWithHierarchy(Caller caller) {
        return documents.filterByRole(thousand);
    }

    @Benchmark
    public Object inherited(Caller caller) {
        return documents.inherited();
    }

    @Benchmark
    public Object handlerSubclass(Caller caller) {
        return documents.role();
    }

    @Benchmark
    public Object ownRoot(Caller caller) {
        return documents.role();
    }

    @Benchmark
    public Object observed(Caller caller) {
        return documents.role();
    }

    @Benchmark
    public Object leftToSpring(Caller caller) {
        return documents.role();
    }

    @Benchmark
    public Object denial(Caller caller) {
        try {
            return documents.denial();
        } catch (AccessDeniedException denied) {
            return denied;
        }
    }

    @Benchmark
    @Warmup(iterations = 160, time = 50, timeUnit = TimeUnit.MILLISECONDS)
    public Object mix(Caller caller) {
        caller.next = (caller.next + 37) % Sources.MIXED_METHODS;
        return mix.apply(caller.next);
    }
}
