package dev.prevet.processor.generate;

import com.palantir.javapoet.NameAllocator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.springframework.util.StringUtils;

/** Hands out distinct Java names within one scope. */
final class Identifiers {
    private final Set<String> taken;

    /** A variable would hide a package or class of its name, so those that the code may spell are reserved too. */
    Identifiers(JavaTypes types, String... reserved) {
        taken = new HashSet<>(types.spelledNames);
        taken.addAll(List.of(reserved));
    }

    String take(String wish) {
        // In lower case, so that no variable hides a class.
        String base = StringUtils.uncapitalize(NameAllocator.toJavaIdentifier(wish.replace('$', '_')));
        base = SourceVersion.isName(base) && !base.equals("yield") ? base : base + "Value";
        String name = base;
        for (int i = 2; !taken.add(name); i++) {
            name = base + i;
        }
        return name;
    }

    void release(String name) {
        taken.remove(name);
    }
}
