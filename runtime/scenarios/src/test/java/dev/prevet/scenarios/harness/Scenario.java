package dev.prevet.scenarios.harness;

import java.util.List;

/**
 * An application before and after a change, and what the audit must make of it.
 *
 * @param says texts that the audit's failure must have
 * @param hides texts that nothing which the audit writes may have
 * @param causes how many changes the failure must list; null for any number
 */
public record Scenario(
        String name,
        Label label,
        List<String> says,
        List<String> hides,
        Integer causes,
        Blueprint before,
        Blueprint after) {}
