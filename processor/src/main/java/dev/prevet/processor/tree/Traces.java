package dev.prevet.processor.tree;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What method bodies show and declarations do not. It holds only names, so it outlives a round. */
public final class Traces {
    /** Whether the bodies could be read. Other compilers have no trees, and the stubs of Kotlin no bodies. */
    public boolean complete = true;

    /** For each type that an anonymous or local class extends, the names of the members that such classes declare. */
    public final Map<String, Set<String>> subclassed = new TreeMap<>();

    /** The types that code which configures security creates with {@code new}. */
    public final Set<String> created = new TreeSet<>();

    /** The names of the methods and constants that such code uses. */
    public final Set<String> used = new TreeSet<>();

    /** The factory methods of Spring's interceptors that it calls, such as {@code preAuthorize}. */
    public final Set<String> interceptors = new TreeSet<>();

    /** The variables and functions that it adds to an evaluation context under a literal name. */
    public final Set<String> variables = new TreeSet<>();

    /** The authorities that each authority includes, as far as a role hierarchy is written out in literals. */
    public final Map<String, Set<String>> includedAuthorities = new TreeMap<>();

    /** For each type, the strings of each constant that passes some to its constructor or an authority's, as in {@code READ("doc:read")}. */
    public final Map<String, List<List<String>>> constantTexts = new TreeMap<>();

    /** The void methods, as {@code type#name}, that neither throw nor call anything. */
    public final Set<String> inertMethods = new TreeSet<>();
}
