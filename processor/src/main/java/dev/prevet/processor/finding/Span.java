package dev.prevet.processor.finding;

/** A range of an expression's text. The end is exclusive. */
public record Span(int start, int end) {
    public Span union(Span other) {
        return new Span(Math.min(start, other.start), Math.max(end, other.end));
    }
}
