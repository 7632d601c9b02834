package dev.prevet.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the benchmarks, and writes target/results.md and target/performance.svg. */
public final class Benchmarks {
    private static final Map<String, String> WORKLOADS = new LinkedHashMap<>();
    private static final Map<String, String> SET_UPS = new LinkedHashMap<>();
    private static final List<Variant> SECURED = List.copyOf(EnumSet.complementOf(EnumSet.of(Variant.PROXY_ONLY)));
    private static final List<Variant> SET_UP_VARIANTS = List.of(
            Variant.BY_HAND, Variant.PREVET_MANAGER, Variant.PREVET_VOTER, Variant.STOCK_MANAGER, Variant.STOCK_VOTER);
    private static final StringBuilder RESULTS = new StringBuilder();

    static {
        WORKLOADS.put("role", "Role");
        WORKLOADS.put("ownership", "Ownership");
        WORKLOADS.put("bean", "Bean call");
        WORKLOADS.put("permission", "`hasPermission`");
        WORKLOADS.put("secured", "`@Secured`");
        WORKLOADS.put("rolesAllowed", "`@RolesAllowed`");
        WORKLOADS.put("hierarchy", "Role hierarchy");
        WORKLOADS.put("untyped", "Untyped `principal.id`");
        WORKLOADS.put("filter1000", "Filter of 1,000");
        WORKLOADS.put("filter10000", "Filter of 10,000");
        WORKLOADS.put("denial", "Denial");
        WORKLOADS.put("mix", "Mix of 200 methods");
        SET_UPS.put("filterWithHierarchy", "Role or owner, filter of 1,000, with a hierarchy");
        SET_UPS.put("inherited", "Role, from a package-private base class");
        SET_UPS.put("handlerSubclass", "Role, with a subclass of the handler");
        SET_UPS.put("observed", "Role, with observations");
        SET_UPS.put("ownRoot", "Role, with a root of your own");
        SET_UPS.put("leftToSpring", "Role, in a class without metadata");
    }

    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> parts = List.of(arguments[0].split(",", -1));
        Path beans = Sources.write("beans", StartupBenchmark.BEANS, 10, false);
        if (parts.contains("start-up") || parts.contains("memory")) {
            compiled(beans);
        }
        if (parts.contains("calls")) {
            compiled(Sources.write("mix", 0, 0, true));
            calls(Figures.ofCalls(WORKLOADS.keySet()));
        }
        if (parts.contains("threads")) {
            throughput(Figures.ofThreads(SECURED));
        }
        if (parts.contains("set-ups")) {
            Map<String, Figures> figures = Figures.ofSetUps(SET_UPS.keySet(), SET_UP_VARIANTS);
            // The voter chain records no observations.
            figures.keySet().removeIf(key -> key.matches("observed.*VOTER"));
            times(SET_UPS, SET_UP_VARIANTS, figures);
        }
        if (parts.contains("start-up")) {
            startUp(Figures.ofStartUp());
        }
        if (parts.contains("memory")) {
            memory(beans, compiled(Sources.write("wide", StartupBenchmark.BEANS, 110, false)));
        }
        if (parts.contains("javac")) {
            table("Rules", "`-proc:none`", "With Prevet", "Ratio", "Allocated, `-proc:none`", "Allocated, with Prevet");
            javac("5,000", beans, 5);
            javac("50,000", Sources.write("large", 10 * StartupBenchmark.BEANS, 10, false), 1);
        }
        if (parts.contains("audit")) {
            table("Routes", "Time", "Per route", "Context's heap", "Kept by the audit", "Likely holes");
            audit(2_500, 0, 256);
            audit(2_500, 100, 256);
            audit(25_000, 0, 2_560);
        }
        Files.writeString(Path.of("target/results.md"), RESULTS);
        System.out.println(RESULTS);
    }

    /** The second run has only so many megabytes beyond the context's own, and fails if they are too few. */
    private static void audit(int routes, int steps, int megabytes) throws IOException, InterruptedException {
        String root = AuditLoad.write(routes, steps).toString();
        Probe.run("plain", root);
        long own = (long) Probe.run("audit", root)[1] >> 20;
        double[] figures = Probe.run("audit", root, "-Xmx" + (own + megabytes) + "m");
        row(
                format("%,d", routes) + (steps == 0 ? "" : ", with " + steps + " beans that call each other"),
                format("%.1f s", figures[0]),
                format("%.2f ms", 1e3 * figures[0] / routes),
                own + " MB",
                ((long) figures[2] >> 20) + " MB",
                format("%.2f s", figures[3]));
    }

    private static Path compiled(Path root) throws IOException, InterruptedException {
        Probe.run("prevet", root.toString());
        return root;
    }

    private static void calls(Map<String, Figures> figures) throws IOException {
        Map<String, Map<Variant, Double>> ratios = new LinkedHashMap<>();
        WORKLOADS.forEach((name, label) -> ratios.put(
                label,
                SECURED.stream()
                        .collect(Collectors.toMap(
                                variant -> variant,
                                variant -> figures.get(name + variant).time()
                                        / figures.get(name + Variant.BY_HAND).time()))));
        times(WORKLOADS, SECURED, figures);
        table(cells("Bytes beyond the proxy's", SECURED, variant -> variant.label));
        WORKLOADS.forEach((name, label) -> row(cells(
                label,
                SECURED,
                variant -> format(
                        "%,d",
                        Math.round(figures.get(name + variant).bytes()
                                - figures.get(name + Variant.PROXY_ONLY).bytes())))));
        Files.writeString(Path.of("target/performance.svg"), Chart.draw(ratios));
    }

    private static void throughput(Map<String, Figures> figures) {
        table(cells("Throughput", SECURED, variant -> variant.label));
        row(cells(
                "Two threads against one",
                SECURED,
                variant -> format(
                        "%.2f×",
                        2
                                * figures.get("role" + variant).time()
                                / figures.get("twoThreads" + variant).time())));
    }

    private static void times(Map<String, String> workloads, List<Variant> variants, Map<String, Figures> figures) {
        table(cells("Time", variants, variant -> variant.label));
        workloads.forEach((name, label) -> row(cells(label, variants, variant -> {
            double byHand = figures.get(name + Variant.BY_HAND).time();
            Figures own = figures.get(name + variant);
            return variant == Variant.BY_HAND
                    ? format("%,.0f ns", byHand)
                    : own == null ? "" : format("%.2f×", own.time() / byHand);
        })));
    }

    private static void startUp(Map<String, Figures> figures) {
        Figures proxied = figures.get("start" + Variant.PROXY_ONLY);
        table(
                "Beyond " + format("%,.0f ms", proxied.time()) + " and " + format("%,.0f MB", proxied.bytes() / 1e6),
                "Spring",
                "Prevet",
                "Ratio");
        for (String stack : List.of("MANAGER", "VOTER")) {
            Figures stock = figures.get("startSTOCK_" + stack);
            Figures prevet = figures.get("startPREVET_" + stack);
            String name = stack.equals("VOTER") ? "Voter chain" : "Manager stack";
            compare(name + ", time", "%,.0f ms", stock.time() - proxied.time(), prevet.time() - proxied.time());
            compare(
                    name + ", allocation",
                    "%,.0f MB",
                    (stock.bytes() - proxied.bytes()) / 1e6,
                    (prevet.bytes() - proxied.bytes()) / 1e6);
        }
    }

    private static void compare(String label, String unit, double stock, double prevet) {
        row(label, format(unit, stock), format(unit, prevet), format("%.2f", prevet / stock));
    }

    /** The second set of beans has 50,000 more unsecured methods, and is otherwise the same. */
    private static void memory(Path narrow, Path wide) throws IOException, InterruptedException {
        Map<Variant, Double> perMethod = new EnumMap<>(Variant.class);
        List<Variant> secured =
                List.of(Variant.PREVET_MANAGER, Variant.PREVET_VOTER, Variant.STOCK_MANAGER, Variant.STOCK_VOTER);
        for (Variant variant : EnumSet.of(Variant.PROXY_ONLY, secured.toArray(Variant[]::new))) {
            double more = Probe.run("heap", wide.toString(), variant.name())[0]
                    - Probe.run("heap", narrow.toString(), variant.name())[0];
            perMethod.put(variant, more / (100 * StartupBenchmark.BEANS));
        }
        table(cells("Heap kept", secured, variant -> variant.label));
        row(cells(
                "Per unsecured method",
                secured,
                variant -> format("%d B", Math.round(perMethod.get(variant) - perMethod.get(Variant.PROXY_ONLY)))));
    }

    private static void javac(String rules, Path root, int runs) throws IOException, InterruptedException {
        List<double[]> plain = new ArrayList<>();
        List<double[]> prevet = new ArrayList<>();
        for (int i = 0; i < runs; i++) {
            plain.add(Probe.run("none", root.toString()));
            prevet.add(Probe.run("prevet", root.toString()));
        }
        double[] without = median(plain);
        double[] with = median(prevet);
        row(
                rules,
                format("%.1f s", without[0]),
                format("%.1f s", with[0]),
                format("%.2f×", with[0] / without[0]),
                format("%,.0f MB", without[1] / 1e6),
                format("%,.0f MB", with[1] / 1e6));
    }

    private static double[] median(List<double[]> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(run -> run[0]))
                .toList()
                .get(runs.size() / 2);
    }

    private static String[] cells(String first, List<Variant> variants, Function<Variant, String> cell) {
        return Stream.concat(Stream.of(first), variants.stream().map(cell)).toArray(String[]::new);
    }

    private static void table(String... titles) {
        RESULTS.append('\n');
        row(titles);
        RESULTS.append("|---").append("|--:".repeat(titles.length - 1)).append("|\n");
    }

    private static void row(String... cells) {
        RESULTS.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    private static String format(String format, Object value) {
        return String.format(Locale.ROOT, format, value);
    }
}
