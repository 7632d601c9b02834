package dev.prevet.audit.internal.method;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The application's own classes, and their bytecode. Libraries are not followed, apart from their beans. */
final class Classes {
    private final ClassLoader loader;
    private final Set<String> roots = new HashSet<>();
    private final Set<String> locations = new HashSet<>();
    private final Map<String, Optional<Class<?>>> byName = new HashMap<>();
    private final Map<Class<?>, Boolean> own = new HashMap<>();
    private final Map<Class<?>, List<Body>> overrides = new HashMap<>();
    private final Map<Class<?>, List<Body>> setups = new HashMap<>();
    private final Map<Class<?>, Map<String, Body>> bodies = new HashMap<>();

    /** The given types are known to be the application's, unless they are Spring's. */
    Classes(ClassLoader loader, Stream<Class<?>> known) {
        this.loader = loader;
        known.distinct().filter(type -> !isFramework(type)).forEach(type -> {
            roots.add(rootOf(type));
            locations.add(locationOf(type));
        });
    }

    static boolean isFramework(Class<?> type) {
        return type.getClassLoader() == null
                || type.getClassLoader() == ClassLoader.getPlatformClassLoader()
                || (type.getName().startsWith("org.springframework.")
                        && !locationOf(type).endsWith("/"));
    }

    private static String rootOf(Class<?> type) {
        return type.getPackageName().replaceFirst("^([^.]+\\.[^.]+)\\..*", "$1");
    }

    private static String locationOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null ? "" : String.valueOf(source.getLocation());
    }

    boolean isOwn(Class<?> type) {
        return own.computeIfAbsent(
                type,
                unused -> !isFramework(type)
                        && !type.isSynthetic()
                        && !type.isArray()
                        && (roots.contains(rootOf(type))
                                || locations.contains(locationOf(type))
                                || locationOf(type).endsWith("/")));
    }

    @Nullable
    Class<?> find(String internalName) {
        return byName.computeIfAbsent(internalName, unused -> {
                    try {
                        return Optional.of(Class.forName(internalName.replace('/', '.'), false, loader));
                    } catch (ClassNotFoundException | LinkageError absent) {
                        return Optional.empty();
                    }
                })
                .orElse(null);
    }

    /**
     * The code that runs for a method of a class, or null if it is abstract or a framework's.
     *
     * @throws UncheckedIOException if a class file cannot be read
     */
    @Nullable
    Body bodyOf(Class<?> type, String nameAndDescriptor) {
        List<Class<?>> hierarchy = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            hierarchy.add(each);
        }
        hierarchy.addAll(ClassUtils.getAllInterfacesForClassAsSet(type));
        for (int i = 0; i < hierarchy.size(); i++) {
            Class<?> each = hierarchy.get(i);
            Body body = isFramework(each) || Proxy.isProxyClass(each)
                    ? null
                    : bodiesOf(each).get(nameAndDescriptor);
            if (body != null) {
                return body;
            }
            Arrays.stream(each.getInterfaces())
                    .filter(above -> !hierarchy.contains(above))
                    .forEach(hierarchy::add);
        }
        return null;
    }

    /** The code of a class that can run without a call that names the class. */
    List<Body> overridesOf(Class<?> type) {
        return overrides.computeIfAbsent(
                type,
                unused -> Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .flatMap(above -> Stream.concat(
                                Arrays.stream(above.getMethods()),
                                Arrays.stream(ReflectionUtils.getAllDeclaredMethods(above))))
                        .map(CallGraph::descriptorOf)
                        .distinct()
                        .sorted()
                        .map(method -> bodyOf(type, method))
                        .filter(Objects::nonNull)
                        .toList());
    }

    /** The initializers, constructors and other methods that run before a bean of the class is used. */
    List<Body> setupOf(Class<?> type) {
        return setups.computeIfAbsent(type, unused -> {
            Set<String> annotated = Arrays.stream(ReflectionUtils.getDeclaredMethods(type))
                    .filter(method -> Arrays.stream(method.getDeclaredAnnotations())
                            .anyMatch(each ->
                                    each.annotationType().getSimpleName().matches("PostConstruct|Autowired|Inject")))
                    .map(CallGraph::descriptorOf)
                    .collect(Collectors.toSet());
            return bodiesOf(type).entrySet().stream()
                    .filter(each ->
                            each.getKey().matches("(<|afterPropertiesSet\\().*") || annotated.contains(each.getKey()))
                    .map(Map.Entry::getValue)
                    .toList();
        });
    }

    Map<String, Body> bodiesOf(Class<?> type) {
        return bodies.computeIfAbsent(type, Classes::read);
    }

    private static Map<String, Body> read(Class<?> type) {
        Map<String, Body> found = new TreeMap<>();
        try (InputStream file = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
            new ClassReader(file)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public @Nullable MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        @Nullable String generic,
                                        String @Nullable [] thrown) {
                                    return (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) != 0
                                            ? null
                                            : new BodyReader(
                                                    found.computeIfAbsent(name + descriptor, unused -> new Body()),
                                                    access,
                                                    descriptor);
                                }
                            },
                            ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return found;
    }
}
