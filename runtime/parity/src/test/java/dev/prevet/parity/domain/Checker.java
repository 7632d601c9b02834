package dev.prevet.parity.domain;

/** What a JDK proxy of the checker bean still has. */
public interface Checker {
    boolean can(String permission, Long id);
}
