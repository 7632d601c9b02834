package dev.prevet.parity.generated;

import dev.prevet.parity.harness.Rule;
import dev.prevet.parity.harness.Samples;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes expressions from SpEL's grammar over the parameters of {@link Samples#PARAMETERS}. */
final class Expressions {
    private static final String STATUS = "T(dev.prevet.parity.domain.Status)";

    /** Each hole in a form takes a value of the sort that its letter names: truth, number, text, list, or anything. K is a number literal. */
    private static final Map<Character, List<String>> LEAVES = Map.of(
            'B',
            forms(
                    "true; false; #flag; #order.shared; #order.open; permitAll; anonymous; isAuthenticated(); rememberMe;"
                            + " #maybe.present; #tags.empty; @authz.checked(); @authz.unchecked(); @authz.error(); @authz.any();"
                            + " TRUE; True; FALSE; fAlSe; #order.hasId(7); #order.isIn('PAID'); #order.weighs(1); @authz.ids(#ids); @authz.quotas(#quotas);"
                            + " @authz.groups(#groups); @authz.names(#tags); @authz.all(#orders); @authz.batches(#batches); @authz.each(#queue); @authz.owns(#order)"),
            'N',
            forms(
                    "0; 1; 7; 0.5; 2147483647; #id; #count; #big; #real; #ratio; #amount; #p1;"
                            + " #order.id; #order.lines; #order.box.size; #tags.size(); #limits['a']; #limits.get('a'); principal.id;"
                            + " #names.length; T(Long).MAX_VALUE; T(Double).NaN; #days; #days; #number; #ids.get(0); #quotas.get(7L)"),
            'K',
            forms(
                    "0; 7; 1000; 86400; 7L; 7l; 86400L; 1000000l; 4294967296L; 0x10; 0X7f; 0x7L; 0xFFl; 0x7fffffff; 1.0; 0.1; 7.50;"
                            + " 0.1f; 1.5F; 7f; 0.1d; 1.5D; 7d; 1e3; 1E3; 1.5e+2; 1e-1; 1e3f; 2.5E-1F; 1e3d; 007"),
            'S',
            forms("''; 'user'; 'USER'; 'ROLE_ADMIN'; 'a'; '7'; 'true'; 'PAID'; 'a,b'; #name; #order.owner; #order.note;"
                    + " authentication.name; #order.broken; #status.name(); @authz.ADMIN; read; #tags[0]; #tags.get(1); #names[0];"
                    + " \"user\"; \"\"; \"it's\"; 'it''s'; \"a \"\"b\"\"\"; ''''; '\"'; '#root'; ' 7L '"),
            'L',
            forms(
                    "#tags; #order.tags; #orders; #names; {1, 7}; {'a', 'user'}; #limits; #ids; #ids; #quotas; #groups; #batches; #queue; {7L, 0x8}; {7: 1L}"),
            'A',
            forms(
                    "null; Null; NULL; #any; #any; #comparable; #key; #number; #order; #status; #letter; #chars; #maybe; #order.box; principal; #orders[0]; "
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
                                    + "@authz.saw(§A); @authz.saw(§N); @authz.saw(§N * §K); §N * §K > §K; @authz.saw(#days * §K); #days * §K < §N; @authz.number(#count + #days + §K); @authz.number(§N); @authz.comparable(§A); @authz.key(§A);"
                                    + " @authz.quotas(§L); @authz.groups(§L); @authz.all(§L); #order.hasId(§N); #order.isIn(§S); #order.weighs(§K); NOT §B; §N EQ §K; "
                                    + STATUS + ".isFinal(§A)"),
            'N',
                    forms(
                            "§N + §K; §N * §K; §N / §K; §K - §N; -§K; §N + §N; §N - §N; §N * §N; §N / §N; §N % §N; -§N; +§N; §N ^ 2; §S.length(); §L.size(); §A.id; §N.intValue();"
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
                            "§B and §B; §B or §B; §B && §B; §B || §B; §B AND §B; @authz.saw(§N ?: §K); @authz.saw(#id ?: §K); #ids.contains(#days ?: §K); §B or §B and §B; §B ? §B : §B; §B ?: §B; #order?.shared; §A?.open; #order?.isOwnedBy(§S)"),
            'N',
                    forms(
                            "§B ? §N : §N; §N ?: §N; §N ?: §K; §N ?: -§K; §B ? §N : §K; #order?.id; #order?.box?.size; §S?.length()"),
            'S', forms("§B ? §S : §S; §S ?: §S; #order?.owner; #maybe?.toString()"),
            'L', forms("#orders.?[§B]; §B ? §L : §L"),
            'A', forms("§B ? §A : §A; §A ?: §A; #orders.^[id > §N]; #orders.$[open]"));

    private static final Map<Character, List<String>> FILTERED_ORDER = Map.of(
            'B',
                    forms(
                            "filterObject.open; filterObject?.shared; @authz.sees(#root); !@authz.sees(#root); @authz.sees(#this); @authz.owns(filterObject); filterObject.hasId(7)"),
            'N', forms("filterObject.id; #root.filterObject.id"),
            'S', forms("filterObject.owner; getFilterObject().owner"),
            'A', forms("filterObject; #root.filterObject; #this.getFilterObject(); returnObject"));

    /** The leaves that mean something in one place only. */
    private static final Map<Rule.Place, Map<Character, List<String>>> LOCAL = Map.of(
            Rule.Place.PRE_AUTHORIZE, Map.of(),
            Rule.Place.PRE_FILTER, FILTERED_ORDER,
            Rule.Place.POST_FILTER, FILTERED_ORDER,
            Rule.Place.POST_FILTER_OF_IDS,
                    Map.of(
                            'B',
                                    forms(
                                            "@authz.sees(#root); @authz.can('a', filterObject); #ids.contains(filterObject)"),
                            'N', forms("filterObject; #root.filterObject")),
            Rule.Place.POST_AUTHORIZE,
                    Map.of(
                            'B',
                                    forms(
                                            "returnObject.open; @authz.seesResult(#root); @authz.owns(returnObject); returnObject.isIn('PAID')"),
                            'N', forms("returnObject.id; returnObject?.lines"),
                            'S', forms("returnObject.owner; #root.returnObject.owner"),
                            'A', forms("returnObject; getReturnObject(); filterObject")));

    private static final String SORTS = "BNSLA";

    /** An operand that needs no brackets. */
    private static final Pattern BARE = Pattern.compile("[\\w#@'\"][\\w.#@'\"()\\[\\]]*");

    private static final Pattern TOKEN = Pattern.compile(
            "(?:'[^']*')+|(?:\"[^\"]*\")+|\\d+(?:\\.\\d+)?(?:[eE][+-]\\d)?\\w*|\\w+|[?!^$]\\[|\\?[.:]|[=!<>]=|&&|\\|\\||\\S");

    private static final List<String> SPACES = List.of(" ", " ", "  ", "\t", "\n", "\r\n");

    /** The tokens that do not join with a neighbour when the space between them is dropped. */
    private static final List<String> SEPARATE = List.of("==", "!=", "<", ">", "<=", "*", "/", "%", "&&", "||", ",");

    private final Random random;
    private final boolean strict;
    private Rule.Place place = Rule.Place.PRE_AUTHORIZE;

    /** Strict expressions come before the call, evaluate all their parts, and have no null among them. */
    Expressions(long seed, boolean strict) {
        this.random = new Random(seed);
        this.strict = strict;
    }

    private static List<String> forms(String list) {
        return List.of(list.split("; ", -1));
    }

    List<Rule> batch(int size) {
        return Stream.generate(this::rule).distinct().limit(size).toList();
    }

    private Rule rule() {
        Rule.Place[] places = Rule.Place.values();
        place = strict || random.nextInt(3) == 0 ? Rule.Place.PRE_AUTHORIZE : places[random.nextInt(places.length)];
        String text = make('B', strict ? 1 + random.nextInt(2) : random.nextInt(5));
        return new Rule(place, random.nextBoolean() ? respaced(text) : text);
    }

    /** The same tokens, with other white space before, between and after them. */
    private String respaced(String text) {
        StringBuilder spaced = new StringBuilder();
        Matcher token = TOKEN.matcher(text);
        boolean afterSeparate = false;
        for (int end = 0; token.find(); end = token.end()) {
            boolean separate = SEPARATE.contains(token.group());
            boolean needed = token.start() > end && !separate && !afterSeparate;
            spaced.append(needed || random.nextBoolean() ? pick(SPACES) : "").append(token.group());
            afterSeparate = separate;
        }
        return spaced + (random.nextBoolean() ? pick(SPACES) : "");
    }

    private String make(char wanted, int depth) {
        if (wanted == 'K') {
            return pick(LEAVES.get('K'));
        }
        // Now and then a value of the wrong sort, which is where SpEL converts or fails.
        boolean anything = wanted == 'A' ? random.nextInt(3) > 0 : random.nextInt(strict ? 4 : 14) == 0;
        char sort = anything ? SORTS.charAt(random.nextInt(SORTS.length())) : wanted;
        if (depth == 0) {
            List<String> local = LOCAL.get(place).get(sort);
            String leaf = local != null && random.nextBoolean()
                    ? pick(local)
                    : pick(LEAVES.get(sort == 'N' && random.nextInt(4) == 0 ? 'K' : sort));
            return strict && leaf.equalsIgnoreCase("null") ? "#order" : leaf;
        }
        String[] parts = pick((!strict && random.nextInt(3) == 0 ? LAZY : STRICT).get(sort))
                .split("§", -1);
        StringBuilder text = new StringBuilder(parts[0]);
        for (int i = 1; i < parts.length; i++) {
            String operand = make(parts[i].charAt(0), random.nextInt(depth));
            boolean bare = BARE.matcher(operand).matches() && random.nextInt(8) > 0;
            text.append(bare ? operand : "(" + operand + ")").append(parts[i], 1, parts[i].length());
        }
        return text.toString();
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
