package dev.prevet.parity.generated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Makes pairs of classes whose methods and fields share one name, in every visibility, static or not, with and without
 * varargs. They stand in the package of the rules that use them, where javac sees more of them than SpEL does.
 */
final class Namesakes {
    private static final List<String> PARAMETERS = List.of(
            "",
            "String a",
            "Object a",
            "CharSequence a",
            "long a",
            "Long a",
            "Number a",
            "int a",
            "double a",
            "String a, String b",
            "Object a, Object b",
            "String a, long b",
            "String... a",
            "Object... a",
            "long... a",
            "String a, String... b",
            "List<String> a",
            "Collection<Long> a",
            "Comparable<String> a");
    private static final List<String> ARGUMENTS =
            List.of("", "'x'", "3", "3L", "#text", "#count", "'x', 'y'", "#text, 3", "#texts", "null");
    private static final List<String> VISIBILITIES = List.of("public", "public", "protected", "", "private");
    private static final int RULES_PER_PAIR = 12;

    private final Random random;
    private final StringBuilder source = new StringBuilder("public class Table {\n");

    /** A rule's method, which takes an object of the subclass, and then {@link #values}. */
    record Call(String method, String subclass, String rule) {}

    Namesakes(long seed) {
        this.random = new Random(seed);
    }

    static Object[] values(Object target) {
        return new Object[] {target, "x", 3, new ArrayList<>(List.of("x"))};
    }

    String source() {
        return source + "}";
    }

    List<Call> addPair(int number) {
        List<String> parameters = new ArrayList<>(PARAMETERS);
        Collections.shuffle(parameters, random);
        String subclass = "Sub" + number;
        addClass("Base" + number, "Object", parameters.subList(0, random.nextInt(3)));
        addClass(subclass, "Base" + number, parameters.subList(3, 4 + random.nextInt(3)));
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < RULES_PER_PAIR; i++) {
            String target = random.nextInt(3) == 0 ? "T(fixture.Table$" + subclass + ")" : "#target";
            String rule = target + (i < 2 ? ".value == 1" : ".check(" + pick(ARGUMENTS) + ")");
            Call call = new Call("m" + number + "_" + i, "Table$" + subclass, rule);
            source.append("""
                    @PreAuthorize("%s")
                    public String %s(%s target, String text, int count, List<String> texts) {
                        return "ran";
                    }
                    """.formatted(rule, call.method(), subclass));
            calls.add(call);
        }
        return calls;
    }

    /** Each method says in the journal that it ran. */
    private void addClass(String name, String superclass, List<String> parameters) {
        source.append("public static class %s extends %s {\n".formatted(name, superclass));
        if (random.nextInt(4) > 0) {
            source.append("%s %s int value = %d;\n"
                    .formatted(modifiers(), pick(List.of("", "final")), name.startsWith("Base") ? 1 : 2));
        }
        for (String each : parameters) {
            source.append("%s boolean check(%s) { ran(\"%s(%s)\"); return %b; }\n"
                    .formatted(modifiers(), each, name, each, random.nextBoolean()));
        }
        source.append("}\n");
    }

    private String modifiers() {
        return pick(VISIBILITIES) + (random.nextInt(3) == 0 ? " static" : "");
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
