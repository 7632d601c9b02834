package dev.prevet.processor.read;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one annotation or configuration class turns on.
 *
 * @param origin the class that has it
 * @param home the package of the class in this compilation that has or imports it
 * @param conditional whether it may be out of force, as under a profile
 * @param stack null where it only chooses the kind of proxy
 * @param families null where it does not say which are on
 */
record Switch(
        String origin,
        String home,
        boolean conditional,
        @Nullable Stack stack,
        @Nullable Set<Family> families,
        boolean reactive,
        boolean aspectj,
        boolean classProxies) {

    Switch inDoubt() {
        return new Switch(origin, home, true, stack, families, reactive, aspectj, classProxies);
    }
}
