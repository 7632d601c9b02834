package dev.prevet.processor.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;

/**
 * Tells which set-up a type runs under. A module can hold several applications, each with its own enabling annotation.
 * They are told apart by their packages, as a component scan tells them apart.
 */
public final class Applications {
    private final ConfigurationClasses configuration;
    private final Options options;
    private final Map<String, Setup> byPackage = new HashMap<>();
    private final Map<List<Switch>, Setup> bySwitches = new HashMap<>();

    Applications(ConfigurationClasses configuration, Options options) {
        this.configuration = configuration;
        this.options = options;
    }

    /** Types under the same switches get the same object. */
    public Setup setupOf(TypeElement type) {
        return byPackage.computeIfAbsent(
                configuration.packageOf(type),
                own -> bySwitches.computeIfAbsent(
                        switchesFor(own), switches -> Setup.of(switches, configuration, options)));
    }

    private List<Switch> switchesFor(String own) {
        List<Switch> enabling = configuration.switches.stream()
                .filter(each -> each.stack() != null)
                .toList();
        if (enabling.stream().map(Switch::origin).distinct().count() < 2) {
            return configuration.switches;
        }
        List<String> homes = enabling.stream().map(Switch::home).toList();
        if (homes.stream().anyMatch(home -> areScannedTogether(home, own))) {
            return configuration.switches.stream()
                    .filter(each -> areScannedTogether(each.home(), own))
                    .toList();
        }
        int nearest =
                homes.stream().mapToInt(home -> sharedNames(home, own)).max().orElse(0);
        List<Switch> reaching = new ArrayList<>();
        for (Switch each : configuration.switches) {
            boolean near = sharedNames(each.home(), own) >= nearest;
            if (near && contains(each.home(), own)) {
                reaching.add(each);
            } else if (near || contains(each.home(), own)) {
                reaching.add(each.inDoubt());
            }
        }
        return reaching;
    }

    private boolean areScannedTogether(String home, String own) {
        return configuration.scans.stream()
                .anyMatch(scan -> finds(scan, own) && (scan.home().equals(home) || finds(scan, home)));
    }

    private static boolean finds(ConfigurationClasses.Scan scan, String name) {
        return scan.roots().stream().anyMatch(root -> contains(root, name));
    }

    private static boolean contains(String outer, String inner) {
        return outer.isEmpty() || (inner + ".").startsWith(outer + ".");
    }

    /** How many names two packages share at their start. */
    private static int sharedNames(String one, String other) {
        String[] names = one.split("\\.", -1);
        int differing = Arrays.mismatch(names, other.split("\\.", -1));
        return differing < 0 ? names.length : differing;
    }
}
