package dev.prevet.runtime.internal.spring;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * A class of Spring's whose work the runtime does in its place, or whose state it reads. A field that Prevet does not
 * know could change what the class does, so it counts as much as one that is missing.
 */
public final class MirroredClass {
    private final String name;
    private final List<String> known;
    private final @Nullable Class<?> type;

    /** The names are separated by spaces. One that ends in a question mark is absent from some patch releases. */
    MirroredClass(String name, String fields) {
        this.name = name;
        this.known = List.of(StringUtils.tokenizeToStringArray(fields, " "));
        this.type = Installed.find(name);
    }

    /** Null where the class is absent. */
    public @Nullable Class<?> type() {
        return type;
    }

    /** Whether the object is of this very class, and no subclass. */
    public boolean isClassOf(@Nullable Object object) {
        return object != null && object.getClass() == type;
    }

    /** Whether the object runs this class's own code. A spy has the class too, and must see its calls. */
    public boolean isCodeOf(@Nullable Object object) {
        return object != null && isClassOf(object) && !Spies.isSpy(object);
    }

    /** How the class differs from the one that Prevet knows, or null if it does not. */
    public @Nullable String difference() {
        if (type == null) {
            return name + " is absent";
        }
        Set<String> actual = new TreeSet<>();
        try {
            for (Field field : fields()) {
                field.setAccessible(true);
                actual.add(field.getName());
            }
        } catch (RuntimeException | LinkageError closed) {
            return name + " cannot be read";
        }
        for (String field : known) {
            if (!actual.remove(field.replace("?", "")) && !field.endsWith("?")) {
                return name + " lacks the field " + field;
            }
        }
        return actual.isEmpty() ? null : name + " has the unknown field " + String.join(", ", actual);
    }

    /** The fields that each object has. */
    public List<Field> fields() {
        List<Field> fields = new ArrayList<>();
        for (Field field : type == null ? new Field[0] : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                fields.add(field);
            }
        }
        return fields;
    }

    HiddenField field(String field) {
        return HiddenField.of(type, field);
    }
}
