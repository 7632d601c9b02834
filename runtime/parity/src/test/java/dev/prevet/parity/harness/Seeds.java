package dev.prevet.parity.harness;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** The seeds of a property's tries. They are fixed, and {@code -Dprevet.batches=N} asks for more of them. */
public final class Seeds {
    private Seeds() {}

    public static Arbitrary<Long> of(int usual) {
        long first = Long.getLong("prevet.seed", 0);
        return Arbitraries.longs().between(first, first + Integer.getInteger("prevet.batches", usual) - 1);
    }
}
