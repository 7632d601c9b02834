package dev.prevet.processor.generate;

import java.util.HashSet;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.springframework.util.StringUtils;

/** Hands out distinct Java names within one scope. */
final class Identifiers {
    private final JavaTypes types;
    private final Set<String> taken = new HashSet<>();

    Identifiers(JavaTypes types) {
        this.types = types;
    }

    /** Keeps a name of the scope around this one from being hidden. */
    void reserve(String name) {
        taken.add(name);
    }

    /** A variable would hide a package or class of its name, so none gets a name that the code may spell. */
    String take(String wish) {
        StringBuilder legal = new StringBuilder(wish.length());
        wish.codePoints().forEach(c -> legal.appendCodePoint(c != '$' && Character.isJavaIdentifierPart(c) ? c : '_'));
        // In lower case, so that no variable hides a class.
        String base = StringUtils.uncapitalize(legal.toString());
        base = Character.isJavaIdentifierStart(base.codePointAt(0)) ? base : "_" + base;
        base = SourceVersion.isKeyword(base) || base.equals("yield") ? base + "Value" : base;
        String name = base;
        for (int i = 2;
                Contract.RESERVED.contains(name) || types.spelledNames.contains(name) || !taken.add(name);
                i++) {
            name = base + i;
        }
        return name;
    }
}
