package dev.prevet.scenarios.harness;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that one application is made of.
 *
 * @param members of its class {@code App}
 * @param testMembers of a {@code @SpringBootTest} whose context is audited; null to audit the one that serves requests
 * @param files on its class path, by name
 */
public record Blueprint(
        List<String> imports,
        String members,
        String testMembers,
        Set<Feature> features,
        List<String> properties,
        Map<String, String> files,
        List<Exchange> exchanges) {

    /** The requests are left out, because they are no part of the application. */
    boolean buildsTheSameAs(Blueprint other) {
        return equals(new Blueprint(
                other.imports,
                other.members,
                other.testMembers,
                other.features,
                other.properties,
                other.files,
                exchanges));
    }
}
