package dev.prevet.scenarios.harness;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** Auto-configurations that an application has only if it asks for them, as if each were a starter of its own. */
public enum Feature {
    ACTUATOR("actuate|health"),
    DATA_REST("data"),
    GRAPHQL("graphql"),
    JWT("oauth2"),
    WEBSOCKET("websocket");

    private static final Pattern UNUSED =
            Pattern.compile("(?i)metrics|observation|reactive|reactor|rsocket|jmx|transaction|persistence");
    private static final List<String> ALL = ImportCandidates.load(
                    AutoConfiguration.class, Feature.class.getClassLoader())
            .getCandidates();

    private final Pattern packages;

    Feature(String packages) {
        this.packages = Pattern.compile("\\.(" + packages + ")\\.");
    }

    static List<String> autoConfigurationsOutside(Set<Feature> used) {
        return ALL.stream()
                .filter(name -> UNUSED.matcher(name).find()
                        || Arrays.stream(values())
                                .anyMatch(feature -> !used.contains(feature)
                                        && feature.packages.matcher(name).find()))
                .toList();
    }
}
