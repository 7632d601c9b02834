package dev.prevet.audit.internal.code;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.springframework.util.ClassUtils;

/** The methods of one class that have code. Each is summarised once, when it is first asked for. */
public final class ClassFile {
    private static final int MAJOR_VERSION_AT = 6;

    private final Class<?> owner;
    private final Set<String> texts = new HashSet<>();
    private final Map<String, MethodNode> unread = new HashMap<>();
    private final Map<String, Body> bodies = new HashMap<>();
    private final SortedSet<String> methods = new TreeSet<>();

    private ClassFile(Class<?> owner, ClassNode type) {
        this.owner = owner;
        type.fields.stream()
                .map(field -> field.value)
                .filter(String.class::isInstance)
                .forEach(text -> texts.add((String) text));
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof LdcInsnNode constant && constant.cst instanceof String text) {
                    texts.add(text);
                }
            }
        }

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
        ClassNode node = new ClassNode();
        readerOf(type).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return new ClassFile(type, node);
    }

    /** As a stack trace gives it, such as {@code Orders.find(Orders.java:12)}, with as much as the class file tells. */
    public static String placeOf(Class<?> type, @Nullable Method method) {
        ClassNode node = new ClassNode();
        readerOf(type).accept(node, ClassReader.SKIP_FRAMES);
        String line = node.methods.stream()
                .filter(each -> method != null && Classes.descriptorOf(method).equals(each.name + each.desc))
                .flatMap(each -> Arrays.stream(each.instructions.toArray()))
                .flatMap(each -> each instanceof LineNumberNode number ? Stream.of(":" + number.line) : Stream.empty())
                .findFirst()
                .orElse("");
        return type.getSimpleName()
                + (method == null ? "" : "." + method.getName())
                + (node.sourceFile == null || (method == null && node.sourceFile.startsWith(type.getSimpleName() + "."))
                        ? ""
                        : "(" + node.sourceFile + line + ")");
    }

    private static ClassReader readerOf(Class<?> type) {
        try (InputStream file = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
            if (file == null) {
                throw new FileNotFoundException("There is no class file for " + type.getName());
            }
            return readerOf(file.readAllBytes());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** ASM refuses the files of a JDK that is newer than itself. It still fails on anything in them that it does not know. */
    static ClassReader readerOf(byte[] bytes) {
        ByteBuffer.wrap(bytes).putShort(MAJOR_VERSION_AT, (short) Opcodes.V17);
        return new ClassReader(bytes);
    }

    static ClassFile empty(Class<?> type) {
        return new ClassFile(type, new ClassNode());
    }

    /** The name and descriptor of each. */
    public SortedSet<String> methods() {
        return methods;
    }

    /** Null if the class has no code for that name and descriptor. */
    public @Nullable Body bodyOf(String method) {
        MethodNode code = unread.get(method);
        if (code != null) {
            bodies.put(method, BodyReader.read(owner, code));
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

    /** Whether the text is written in the class's source. */
    public boolean spells(String text) {
        return texts.contains(text);
    }
}
