package dev.prevet.parity.harness;

/** An expression, and the annotation and method that carry it in an {@link ExpressionTable}. */
public record Rule(Place place, String expression) {
    /** Each takes {@link Samples#PARAMETERS}, and its result shows what a filter has left. */
    public enum Place {
        PRE_AUTHORIZE("@PreAuthorize(%s) public String", "\"ran\""),
        POST_AUTHORIZE("@PostAuthorize(%s) public Order", "order"),
        PRE_FILTER("@PreFilter(value = %s, filterTarget = \"orders\") public String", "\"\" + orders"),
        POST_FILTER("@PostFilter(%s) public List<Order>", "orders == null ? null : new ArrayList<>(orders)"),
        POST_FILTER_OF_IDS("@PostFilter(%s) public List<Long>", "ids == null ? null : new ArrayList<>(ids)");

        private final String head;
        private final String result;

        Place(String head, String result) {
            this.head = head;
            this.result = result;
        }
    }

    public static Rule preAuthorize(String expression) {
        return new Rule(Place.PRE_AUTHORIZE, expression);
    }

    /** The method, on one line. */
    String method(String name) {
        return "%s %s(%s) { return %s; }"
                .formatted(place.head.formatted(literal()), name, Samples.PARAMETERS, place.result);
    }

    private String literal() {
        return '"'
                + expression
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\t", "\\t")
                        .replace("\r", "\\r")
                        .replace("\n", "\\n")
                + '"';
    }

    @Override
    public String toString() {
        return place + " " + literal();
    }
}
