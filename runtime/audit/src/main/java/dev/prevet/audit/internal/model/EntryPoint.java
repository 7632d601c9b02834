package dev.prevet.audit.internal.model;

/** A way into the application. Each has one line in the lock. */
public sealed interface EntryPoint permits HttpRoute, SchemaField, BeanMethod {
    /** Equal for two entry points that the lock compares with each other. */
    Object identity();

    /** How a message names it. */
    String title();
}
