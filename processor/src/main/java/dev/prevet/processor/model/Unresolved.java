package dev.prevet.processor.model;

/** Thrown where a type or constant does not exist yet. Another processor may generate it; if not, javac reports it. */
public final class Unresolved extends RuntimeException {
    public Unresolved() {
        super(null, null, false, false);
    }
}
