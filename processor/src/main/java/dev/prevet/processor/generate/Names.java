package dev.prevet.processor.generate;

import com.palantir.javapoet.NameAllocator;
import java.util.HashMap;
import java.util.Map;
import org.springframework.util.StringUtils;

/** The names of one scope. A thing keeps the name that it was first given. */
final class Names {
    private final NameAllocator allocator = new NameAllocator();
    private final Map<Object, String> given = new HashMap<>();
    private final Map<String, Integer> wishes = new HashMap<>();

    /** A variable would hide a package or class of its name, so none gets a name that the code may spell. */
    Names(JavaTypes types) {
        Contract.RESERVED.forEach(allocator::newName);
        types.spelledNames.forEach(allocator::newName);
    }

    String of(Object thing, String wish) {
        return given.computeIfAbsent(thing, unused -> take(wish));
    }

    /** In lower case, so that no variable hides a class. A repeated wish is numbered, since underscores would pile up. */
    String take(String wish) {
        String name = StringUtils.uncapitalize(wish);
        int count = wishes.merge(name, 1, Integer::sum);
        return allocator.newName(count == 1 ? name : name + count);
    }
}
