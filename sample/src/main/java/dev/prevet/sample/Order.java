package dev.prevet.sample;

/** An order, and the name of the user who placed it. */
public record Order(long id, String owner, String item, int cents) {}
