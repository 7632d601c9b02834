package dev.prevet.processor.read;

/** Spring Security's two ways to enforce method rules. */
public enum Stack {
    VOTER_CHAIN,
    MANAGER_STACK
}
