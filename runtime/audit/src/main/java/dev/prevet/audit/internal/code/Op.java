package dev.prevet.audit.internal.code;

import java.util.List;
import java.util.SortedMap;

/** One instruction, without what differs between compilers. Types go by their internal names. */
public sealed interface Op {
    /** Arithmetic, a comparison, or anything else that its text tells in full. */
    record Plain(String text) implements Op {}

    record Constant(Object value) implements Op {}

    /** A read or a write of a local variable or parameter. */
    record Local(boolean writes, int slot) implements Op {}

    /** A jump, with the step that each of its labels leads to. One with a single label is no decision. */
    record Jump(String test, SortedMap<String, Integer> targets) implements Op {
        public boolean decides() {
            return targets.size() > 1;
        }

        public boolean testsForNull() {
            return test.equals("null");
        }
    }

    record Return() implements Op {}

    record Throw() implements Op {}

    record Create(String type) implements Op {}

    record Cast(String type) implements Op {}

    /** An {@code instanceof} or a class literal: a place where it matters which class is named. */
    record Named(String type) implements Op {}

    record Field(boolean writes, boolean isStatic, String owner, String name, String descriptor) implements Op {}

    /**
     * A call, or the making of a lambda.
     *
     * @param virtual whether the class of the first operand chooses the method
     * @param deferred true for a lambda, whose operands are what it captures
     * @param slots for each operand, the called method's variable that takes it
     */
    record Call(String owner, String name, String descriptor, boolean virtual, boolean deferred, List<Integer> slots)
            implements Op {
        public String method() {
            return name + descriptor;
        }

        /** With dots, and alike for both servlet APIs. */
        public String title() {
            String type = owner.startsWith("javax/") ? "jakarta" + owner.substring("javax".length()) : owner;
            return type.replace('/', '.') + "." + name;
        }
    }
}
