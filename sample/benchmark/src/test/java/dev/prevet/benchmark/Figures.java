package dev.prevet.benchmark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * The time and the allocation of one benchmark. The variants take turns, each in a new JVM, so that a change in the
 * machine's speed reaches all of them. The JVM with the median time counts.
 */
record Figures(double time, double bytes) {
    /** The ratios among these are small enough for one JVM's luck to matter. */
    private static final Set<Variant> CLOSE = Set.of(Variant.BY_HAND, Variant.PREVET_MANAGER, Variant.PREVET_VOTER);

    /** By workload and variant, joined. */
    static Map<String, Figures> ofCalls(Collection<String> workloads, List<Variant> variants) throws RunnerException {
        Map<String, Figures> figures = new HashMap<>();
        for (String workload : workloads) {
            figures.putAll(
                    inTurns(CallBenchmark.class, workload, variants, variant -> CLOSE.contains(variant) ? 3 : 1));
        }
        return figures;
    }

    static Map<String, Figures> ofStartUp() throws RunnerException {
        List<Variant> variants = List.of(
                Variant.PROXY_ONLY,
                Variant.PREVET_MANAGER,
                Variant.STOCK_MANAGER,
                Variant.PREVET_VOTER,
                Variant.STOCK_VOTER);
        return inTurns(StartupBenchmark.class, "start", variants, variant -> 11);
    }

    private static Map<String, Figures> inTurns(
            Class<?> benchmark, String method, List<Variant> variants, ToIntFunction<Variant> jvms)
            throws RunnerException {
        Map<String, List<Figures>> runs = new HashMap<>();
        int turns = variants.stream().mapToInt(jvms).max().orElseThrow();
        for (int turn = 0; turn < turns; turn++) {
            for (Variant variant : variants) {
                if (turn < jvms.applyAsInt(variant)) {
                    runs.computeIfAbsent(method + variant, unused -> new ArrayList<>())
                            .add(once(benchmark, method, variant));
                }
            }
        }
        Map<String, Figures> medians = new HashMap<>();
        runs.forEach((key, each) -> {
            each.sort(Comparator.comparingDouble(Figures::time));
            medians.put(key, each.get(each.size() / 2));
        });
        return medians;
    }

    /** The median time and the mean allocation of one JVM's iterations. */
    private static Figures once(Class<?> benchmark, String method, Variant variant) throws RunnerException {
        Options options = new OptionsBuilder()
                .include(benchmark.getName() + "\\." + method + "$")
                .param("variant", variant.name())
                .addProfiler("gc")
                .shouldFailOnError(true)
                .build();
        RunResult result = new Runner(options).runSingle();
        return new Figures(
                result.getPrimaryResult().getStatistics().getPercentile(50),
                result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
    }
}
