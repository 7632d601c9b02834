package dev.prevet.audit.internal.model;

/** A field of a GraphQL schema. The request that carries the query has a line of its own. */
public record SchemaField(String type, String name) implements EntryPoint {
    public static final String WORD = "GRAPHQL";

    @Override
    public Object identity() {
        return this;
    }

    @Override
    public String title() {
        return WORD + " " + type + "." + name;
    }

    /** Any other field can be read from its parent with no handler. */
    public boolean isRoot() {
        return type.matches("Query|Mutation|Subscription");
    }
}
