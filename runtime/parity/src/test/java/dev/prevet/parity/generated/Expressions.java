package dev.prevet.parity.generated;

import dev.prevet.parity.harness.Samples;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Makes expressions from SpEL's grammar over the parameters of {@link Samples#PARAMETERS}. */
final class Expressions {
    private static final String STATUS = "T(dev.prevet.parity.domain.Status)";

    /** Each hole in a form takes a value of the sort that its letter names: truth, number, text, list, or anything. */
    private static final Map<Character, List<String>> LEAVES = Map.of(
            'B',
                    forms(
                            "true; false; #flag; #order.shared; #order.open; permitAll; anonymous; isAuthenticated(); rememberMe;"
                                    + " #maybe.present; #tags.empty; @authz.checked(); @authz.unchecked(); @authz.error(); @authz.any()"),
            'N',
                    forms(
                            "0; 1; 7; 1000; 7L; 0x10; 1.0; 0.5; 1.5f; 2147483647; #id; #count; #big; #real; #ratio; #amount; #p1;"
                                    + " #order.id; #order.lines; #order.box.size; #tags.size(); #limits['a']; #limits.get('a'); principal.id;"
                                    + " #names.length; T(Long).MAX_VALUE; T(Double).NaN"),
            'S',
                    forms(
                            "''; 'user'; 'USER'; 'ROLE_ADMIN'; 'a'; '7'; 'true'; 'PAID'; 'a,b'; #name; #order.owner; #order.note;"
                                    + " authentication.name; #order.broken; #status.name(); @authz.ADMIN; read; #tags[0]; #tags.get(1); #names[0]"),
            'L', forms("#tags; #order.tags; #orders; #names; {1, 7}; {'a', 'user'}; #limits"),
            'A',
                    forms("null; #any; #order; #status; #letter; #chars; #maybe; #order.box; principal; #orders[0]; "
                            + STATUS + ".PAID; " + STATUS + ".OPEN; T(String); #maybe.get(); #order.status"));

    private static final Map<Character, List<String>> STRICT = Map.of(
            'B',
                    forms(
                            "!§B; not §B; §A == §A; §A != §A; §N == §N; §S == §S; §N < §N; §N <= §N; §N > §N; §N ge §N; §S < §S; §A > §A;"
                                    + " hasRole(§S); hasAuthority(§S); hasAnyRole(§S, §S); hasAnyAuthority(§A); hasPermission(§A, §A);"
                                    + " hasPermission(§N, §S, §A); @authz.yes(§S); @authz.no(§S); @authz.boxed(§B); @authz.can(§S, §N);"
                                    + " @authz.primitive(§N); @authz.wide(§N, §N); @authz.inState(§A); @authz.owns(§A); @authz.any(§S);"
                                    + " @authz.any(§A, §A); @authz.things(§A); @authz.ids(§L); @authz.names(§L); @authz.maybe(§A); @authz.pick(§A);"
                                    + " @authz.pick(§A, §N); #order.isOwnedBy(§A); §L.contains(§A); §S.equals(§A); §S.startsWith(§S); §A.open;"
                                    + " §S matches '[a-z]+'; §A matches §A; §A instanceof T(String); §N between {1, 7}; "
                                    + STATUS + ".isFinal(§A)"),
            'N',
                    forms(
                            "§N + §N; §N - §N; §N * §N; §N / §N; §N % §N; -§N; +§N; §N ^ 2; §S.length(); §L.size(); §A.id; §N.intValue();"
                                    + " §N.compareTo(§N); T(Math).max(§N, §N); T(Math).abs(§N); §A.size"),
            'S',
                    forms(
                            "§S + §S; §S + §A; @authz.text(§S); §S.trim(); §N.toString(); §A.owner; §A.name; §L[§N]; T(String).valueOf(§N)"),
            'L', forms("{§A, §A}; §L.![#this]; §L.?[#this != §A]; §A.tags; #orders.![owner]"),
            'A', forms("@authz.echo(§A); §A.box; §L[0]; §A.class.simpleName"));

    /** The forms that can leave a part unevaluated. */
    private static final Map<Character, List<String>> LAZY = Map.of(
            'B',
                    forms(
                            "§B and §B; §B or §B; §B && §B; §B or §B and §B; §B ? §B : §B; §B ?: §B; #order?.shared; §A?.open; #order?.isOwnedBy(§S)"),
            'N', forms("§B ? §N : §N; §N ?: §N; #order?.id; #order?.box?.size; §S?.length()"),
            'S', forms("§B ? §S : §S; §S ?: §S; #order?.owner; #maybe?.toString()"),
            'L', forms("#orders.?[§B]; §B ? §L : §L"),
            'A', forms("§B ? §A : §A; §A ?: §A; #orders.^[id > §N]; #orders.$[open]"));

    private static final String SORTS = "BNSLA";

    private final Random random;
    private final boolean strict;

    /** Strict expressions evaluate all their parts, and have no null among them. */
    Expressions(long seed, boolean strict) {
        this.random = new Random(seed);
        this.strict = strict;
    }

    private static List<String> forms(String list) {
        return List.of(list.split("; ", -1));
    }

    List<String> batch(int size) {
        return Stream.generate(() -> make('B', 1 + random.nextInt(strict ? 2 : 4)))
                .distinct()
                .limit(size)
                .toList();
    }

    private String make(char wanted, int depth) {
        // Now and then a value of the wrong sort, which is where SpEL converts or fails.
        boolean anything = wanted == 'A' ? random.nextInt(3) > 0 : random.nextInt(strict ? 4 : 14) == 0;
        char sort = anything ? SORTS.charAt(random.nextInt(SORTS.length())) : wanted;
        if (depth == 0) {
            String leaf = pick(LEAVES.get(sort));
            return strict && leaf.equals("null") ? "#order" : leaf;
        }
        String[] parts = pick((!strict && random.nextInt(3) == 0 ? LAZY : STRICT).get(sort))
                .split("§", -1);
        StringBuilder text = new StringBuilder(parts[0]);
        for (int i = 1; i < parts.length; i++) {
            String operand = make(parts[i].charAt(0), random.nextInt(depth));
            boolean bare = operand.matches("[#@a-zT'][\\w.#@'()\\[\\]]*") && random.nextInt(8) > 0;
            text.append(bare ? operand : "(" + operand + ")").append(parts[i], 1, parts[i].length());
        }
        return text.toString();
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
