package dev.prevet.audit.internal.print;

/** Gives the name by which a condition refers to an object that the audit does not understand. */
public interface Names {
    String of(Object object);
}
