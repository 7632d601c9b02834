package dev.prevet.runtime.internal.metadata;

/** Spring Security's two ways to enforce method rules. They disagree on which rule a method has. */
public enum Stack {
    VOTER_CHAIN("voter chain"),
    MANAGER_STACK("manager stack");

    private final String label;

    Stack(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
