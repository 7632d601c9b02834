package dev.prevet.audit.internal.model;

import org.springframework.util.ClassUtils;

/**
 * A method that other code calls through its bean.
 *
 * @param type the binary name of the bean's class; empty in a line of a lock that names none
 * @param signature its name and parameters, as in {@code find(long)}
 */
public record BeanMethod(String type, String signature) implements EntryPoint, Comparable<BeanMethod> {
    /** Follows its short title in the condition of a route that calls it. */
    public static final String ALLOWS = " allows it";

    @Override
    public Object identity() {
        return this;
    }

    @Override
    public String title() {
        return type.isEmpty() ? signature : type + "." + signature;
    }

    /** As a condition names it. */
    public String shortTitle() {
        return type.isEmpty() ? signature : ClassUtils.getShortName(type) + "." + signature;
    }

    @Override
    public int compareTo(BeanMethod other) {
        return title().compareTo(other.title());
    }
}
