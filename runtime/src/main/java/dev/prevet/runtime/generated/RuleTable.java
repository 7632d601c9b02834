package dev.prevet.runtime.generated;

import org.jspecify.annotations.Nullable;

/**
 * Receives the rules of one type. A signature is {@code name(erased,parameter,types)}, preceded by {@code Type#} where
 * a supertype declares the method.
 */
public interface RuleTable {
    /** Starts the rules of a method, which also hold when it is called through the listed overridden methods. */
    Row method(String signature, String... overridden);

    /** Starts the rules that hold for a method only when it is called through the listed overridden methods. */
    Row methodCalledAs(String signature, String... overridden);

    /** Names the beans that the expressions refer to. */
    void beans(String... names);

    /** Names the types whose members the expressions use. */
    void types(String... binaryNames);

    /** The rules of one method. They hold on both stacks until one is chosen. */
    interface Row {
        /** The names by which expressions refer to the parameters; null for a parameter that none names. */
        Row parameters(@Nullable String... names);

        Row onVoterChain();

        Row onManagerStack();

        Row preFilter(int rule, String expression, String filterTarget);

        /** Without a text, it is that of an earlier rule of this number, or else that of the method's own annotation. */
        Row preAuthorize(int rule);

        Row postAuthorize(int rule);

        Row postFilter(int rule);

        Row preAuthorize(int rule, String expression);

        Row postAuthorize(int rule, String expression);

        Row postFilter(int rule, String expression);

        /** Says that the expression before was expanded from a template, which Spring may be set up not to do. */
        Row fromTemplate();

        /** Says that SpEL evaluates part of the expression before. */
        Row usesSpel(String reason);

        /**
         * Names the next node that SpEL evaluates for the expression before.
         *
         * @param node the simple name of its class in Spring's tree
         * @param path the child to take at each level, from the top
         */
        Row spelPart(String node, int... path);

        /** Says that the expression before lets other code see the root, which may read or change it. */
        Row showsRoot();

        Row secured(String... attributes);

        Row rolesAllowed(String... roles);

        Row permitAll();

        Row denyAll();

        Row leftToSpring(String reason);

        /** Says that Spring's lookup decides, and that the following rules are the ones that it is likely to find. */
        Row ifSpringAgrees(String doubt);
    }
}
