package dev.prevet.runtime.internal.context;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ClassRules;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import dev.prevet.runtime.internal.verify.VerifiedRule;
import dev.prevet.runtime.internal.verify.Verifier;
import dev.prevet.runtime.internal.wiring.StackWiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The start and the end of a context under {@code prevet.verify}. */
final class Verification {
    private static final Log LOG = LogFactory.getLog("dev.prevet.runtime");

    private final Verifier verifier;
    private final Catalog catalog;
    private final List<StackWiring> wirings;

    Verification(Verifier verifier, Catalog catalog, List<StackWiring> wirings) {
        this.verifier = verifier;
        this.catalog = catalog;
        this.wirings = wirings;
    }

    /** A kind that Spring has not set up yet is compared at each method's first call. */
    void start(boolean strict) {
        if (wirings.stream().allMatch(wiring -> wiring.servedKinds().isEmpty())) {
            LOG.warn("prevet.verify has nothing to compare, because no generated code runs in this context.");
            return;
        }
        LOG.info("prevet.verify is on: Spring decides each call, and the generated code is compared with it.");
        List<String> disagreements = new ArrayList<>();
        for (StackWiring wiring : wirings) {
            for (Kind kind : wiring.servedKinds()) {
                SpringLookup lookup = wiring.lookupOf(kind);
                if (lookup != null) {
                    generatedClasses()
                            .forEach(type ->
                                    disagreements.addAll(verifier.compareClass(type, wiring.stack(), kind, lookup)));
                }
            }
        }
        if (strict && !disagreements.isEmpty()) {
            throw new IllegalStateException(
                    String.join("\n", disagreements) + "\nThe start fails because prevet.strict is true.");
        }
    }

    void close() {
        List<VerifiedRule> rules = new ArrayList<>();
        for (StackWiring wiring : wirings) {
            Set<Kind> served = wiring.servedKinds();
            for (Class<?> type : generatedClasses()) {
                for (MethodRules method :
                        catalog.rulesOf(type).methods(wiring.stack()).values()) {
                    served.stream()
                            .filter(kind -> wiring.runs(method, kind))
                            .forEach(kind -> rules.add(new VerifiedRule(type, method, kind)));
                }
            }
        }
        verifier.summarize(rules);
    }

    /** No call has an interface for its target. */
    private List<Class<?>> generatedClasses() {
        return catalog.securedClasses().keySet().stream()
                .filter(type -> !type.isInterface() && catalog.rulesOf(type).status() == ClassRules.Status.GENERATED)
                .toList();
    }
}
