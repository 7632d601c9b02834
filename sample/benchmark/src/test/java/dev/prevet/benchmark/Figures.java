package dev.prevet.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.springframework.core.NestedExceptionUtils;

/**
 * The time and the allocation of one benchmark. Maps of them are by workload and variant, joined. A shared machine
 * changes its speed within seconds, so the variants take turns, each in JVMs of its own. The JVM with the median time
 * counts.
 */
record Figures(double time, double bytes) {
    /** The ratios among these are small enough for one JVM's luck to matter. */
    private static final Set<Variant> CLOSE = Set.of(Variant.BY_HAND, Variant.PREVET_MANAGER, Variant.PREVET_VOTER);

    static {
        // JMH refuses to run twice at once, which Turns makes harmless.
        System.setProperty("jmh.ignoreLock", "true");
    }

    /** What one JVM measured, by iteration. */
    private record Jvm(String method, Variant variant, List<Figures> iterations) {}

    static Map<String, Figures> ofCalls(Collection<String> workloads) throws IOException {
        Map<String, Figures> figures = new HashMap<>();
        for (String workload : workloads) {
            figures.putAll(
                    together(List.of(workload), List.of(Variant.values()), variant -> CLOSE.contains(variant) ? 3 : 1));
        }
        return figures;
    }

    static Map<String, Figures> ofThreads(List<Variant> variants) throws IOException {
        return together(List.of("role", "twoThreads"), variants, variant -> 1);
    }

    /** In some set-ups Spring does much of the work for Prevet too, so all variants are close. */
    static Map<String, Figures> ofSetUps(Collection<String> workloads, List<Variant> variants) throws IOException {
        Map<String, Figures> figures = new HashMap<>();
        for (String workload : workloads) {
            figures.putAll(together(List.of(workload), variants, variant -> 3));
        }
        return figures;
    }

    static Map<String, Figures> ofStartUp() {
        List<Variant> variants = List.of(
                Variant.PROXY_ONLY,
                Variant.PREVET_MANAGER,
                Variant.STOCK_MANAGER,
                Variant.PREVET_VOTER,
                Variant.STOCK_VOTER);
        List<Jvm> jvms = new ArrayList<>();
        for (int turn = 0; turn < 11; turn++) {
            variants.forEach(variant -> jvms.add(run(StartupBenchmark.class, "start", variant)));
        }
        return medians(jvms, jvm -> jvm.iterations.get(0));
    }

    /** All JVMs live at once, and each iteration is a turn. */
    private static Map<String, Figures> together(
            List<String> methods, List<Variant> variants, ToIntFunction<Variant> count) throws IOException {
        List<CompletableFuture<Jvm>> running = new ArrayList<>();
        try (Turns turns = new Turns()) {
            for (String method : methods) {
                for (Variant variant : variants) {
                    for (int i = 0; i < count.applyAsInt(variant); i++) {
                        running.add(CompletableFuture.supplyAsync(
                                () -> run(CallBenchmark.class, method, variant, turns.jvmOption()),
                                task -> new Thread(task).start()));
                    }
                }
            }
            turns.give(running.size());
        }
        List<Jvm> jvms = running.stream().map(CompletableFuture::join).toList();
        List<Jvm> byHand = jvms.stream()
                .filter(jvm -> jvm.variant == Variant.BY_HAND && jvm.method.equals(methods.get(0)))
                .toList();
        double[] pace = IntStream.range(0, byHand.get(0).iterations.size())
                .mapToDouble(turn -> median(byHand.stream().mapToDouble(jvm -> jvm.iterations.get(turn).time)))
                .toArray();
        return medians(jvms, jvm -> against(pace, jvm.iterations));
    }

    /** Each iteration is compared with the hand-written check in the same round of turns. */
    private static Figures against(double[] pace, List<Figures> iterations) {
        double ratio =
                median(IntStream.range(0, pace.length).mapToDouble(turn -> iterations.get(turn).time / pace[turn]));
        return new Figures(
                ratio * median(DoubleStream.of(pace)),
                median(iterations.stream().mapToDouble(Figures::bytes)));
    }

    private static Map<String, Figures> medians(List<Jvm> jvms, Function<Jvm, Figures> summary) {
        Map<String, List<Figures>> all = new LinkedHashMap<>();
        jvms.forEach(jvm -> all.computeIfAbsent(jvm.method + jvm.variant, unused -> new ArrayList<>())
                .add(summary.apply(jvm)));
        Map<String, Figures> medians = new HashMap<>();
        all.forEach((key, each) -> {
            each.sort(Comparator.comparingDouble(Figures::time));
            medians.put(key, each.get(each.size() / 2));
            System.out.println(
                    key + " " + each.stream().map(one -> Math.round(one.time)).toList());
        });
        return medians;
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    private static Jvm run(Class<?> benchmark, String method, Variant variant, String... jvmOptions) {
        Options options = new OptionsBuilder()
                .include(benchmark.getName() + "\\." + method + "$")
                .param("variant", variant.name())
                .jvmArgsPrepend(jvmOptions)
                .addProfiler("gc")
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build();
        try {
            Collection<IterationResult> iterations =
                    new Runner(options).runSingle().getAggregatedResult().getIterationResults();
            return new Jvm(
                    method,
                    variant,
                    iterations.stream()
                            .map(result -> new Figures(
                                    result.getPrimaryResult().getScore(),
                                    result.getSecondaryResults()
                                            .get("gc.alloc.rate.norm")
                                            .getScore()))
                            .toList());
        } catch (RunnerException failure) {
            // The JVMs that wait for this one fail next, and one of their failures may be the one that ends the run.
            System.err.println(method + " failed for " + variant.label + ": "
                    + List.of(NestedExceptionUtils.getMostSpecificCause(failure).getSuppressed()));
            throw new IllegalStateException(failure);
        }
    }
}
