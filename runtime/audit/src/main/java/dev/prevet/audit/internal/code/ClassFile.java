package dev.prevet.audit.internal.code;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.springframework.util.ClassUtils;

/** The methods of one class that have code. Each is summarised once, when it is first asked for. */
public final class ClassFile {
    private static final int MAJOR_VERSION_AT = 6;

    private final String name;
    private final Map<String, MethodNode> unread = new HashMap<>();
    private final Map<String, Body> bodies = new HashMap<>();
    private final SortedSet<String> methods = new TreeSet<>();

    private ClassFile(ClassNode type) {
        this.name = type.name;
        type.methods.stream()
                .filter(method -> method.instructions.size() > 0)
                .forEach(method -> unread.put(method.name + method.desc, method));
        methods.addAll(unread.keySet());
    }

    /**
     * Reads the file from which a class was loaded.
     *
     * @throws UncheckedIOException if there is none, or it cannot be read
     */
    public static ClassFile of(Class<?> type) {
        byte[] bytes;
        try (InputStream file = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
            if (file == null) {
                throw new FileNotFoundException("There is no class file for " + type.getName());
            }
            bytes = file.readAllBytes();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        // ASM refuses the files of a JDK that is newer than itself. It still fails on anything in them that it does not
        // know.
        ByteBuffer.wrap(bytes).putShort(MAJOR_VERSION_AT, (short) Opcodes.V17);
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return new ClassFile(node);
    }

    /** The name and descriptor of each. */
    public SortedSet<String> methods() {
        return methods;
    }

    /** Null if the class has no code for that name and descriptor. */
    public @Nullable Body bodyOf(String method) {
        MethodNode code = unread.get(method);
        if (code != null) {
            bodies.put(method, BodyReader.read(name, code));
            unread.remove(method);
        }
        return bodies.get(method);
    }

    /** The bodies of the methods whose name and descriptor pass the test. */
    public List<Body> bodies(Predicate<String> wanted) {
        return methods.stream()
                .filter(wanted)
                .map(method -> Objects.requireNonNull(bodyOf(method)))
                .toList();
    }
}
