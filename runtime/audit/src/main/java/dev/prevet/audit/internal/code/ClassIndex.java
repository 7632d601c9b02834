package dev.prevet.audit.internal.code;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.springframework.util.ResourceUtils;

/** Finds the application's classes by the names that their files mention, without loading the others. Tests are left out. */
public final class ClassIndex {
    private static final Pattern OF_TESTS = Pattern.compile(".*/(test-classes|test)/");
    private static final int UTF8 = 1;
    private static final int CLASS = 7;

    private final Classes classes;

    /** The texts of each class's constant pool, one after the other. */
    private final SortedMap<String, String> pools = new TreeMap<>();

    /** For each class, those whose code or declaration refers to it. */
    private final Map<String, List<String>> users = new HashMap<>();

    private final Map<Class<?>, Set<Class<?>>> subtypes = new HashMap<>();

    private ClassIndex(Classes classes) {
        this.classes = classes;
    }

    public static ClassIndex of(Classes classes) {
        ClassIndex index = new ClassIndex(classes);
        for (String location : classes.locations()) {
            if (location.startsWith("file:") && !OF_TESTS.matcher(location).matches()) {
                try {
                    index.addRoot(ResourceUtils.getFile(location).toPath());
                } catch (IOException unreadable) {
                    throw new UncheckedIOException("Cannot list the classes in " + location, unreadable);
                }
            }
        }
        return index;
    }

    private void addRoot(Path root) throws IOException {
        if (Files.isDirectory(root)) {
            addFolder(root);
        } else if (Files.exists(root)) {
            try (FileSystem jar = FileSystems.newFileSystem(root)) {
                addFolder(jar.getPath("/"));
            }
        }
    }

    private void addFolder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                add(Files.readAllBytes(file));
            }
        }
    }

    private void add(byte[] bytes) {
        ClassReader reader = ClassFile.readerOf(bytes);
        StringBuilder pool = new StringBuilder();
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int item = 1; item < reader.getItemCount(); item++) {
            int at = reader.getItem(item);
            if (at > 0 && bytes[at - 1] == UTF8) {
                pool.append(new String(bytes, at + 2, reader.readUnsignedShort(at), StandardCharsets.ISO_8859_1))
                        .append('\n');
            } else if (at > 0 && bytes[at - 1] == CLASS) {
                users.computeIfAbsent(reader.readUTF8(at, buffer), unused -> new ArrayList<>())
                        .add(reader.getClassName());
            }
        }
        pools.put(reader.getClassName(), pool.toString());
    }

    /** In the order of their names. */
    public List<Class<?>> mentioning(Collection<String> texts) {
        return load(pools.entrySet().stream()
                .filter(pool -> texts.stream().anyMatch(pool.getValue()::contains))
                .map(Map.Entry::getKey));
    }

    /** The classes that extend a class, create it or use its members, in the order of their names. */
    public List<Class<?>> usersOf(Class<?> type) {
        return load(users.getOrDefault(Type.getInternalName(type), List.of()).stream()
                .sorted());
    }

    /** At any depth, and without the class itself. */
    public Set<Class<?>> subtypesOf(Class<?> type) {
        Set<Class<?>> known = subtypes.get(type);
        if (known != null) {
            return known;
        }
        Set<Class<?>> found = new HashSet<>();
        for (Class<?> user : usersOf(type)) {
            if (user != type && type.isAssignableFrom(user) && found.add(user)) {
                found.addAll(subtypesOf(user));
            }
        }
        subtypes.put(type, found);
        return found;
    }

    private List<Class<?>> load(Stream<String> names) {
        return names.<Class<?>>flatMap(name -> Stream.ofNullable(classes.find(name)))
                .filter(classes::isOwn)
                .toList();
    }
}
