package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.ClassFile;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    private final Map<Class<?>, ClassFile> files = new HashMap<>();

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
                    : fileOf(each).bodyOf(nameAndDescriptor);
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
            return fileOf(type)
                    .bodies(method -> method.matches("(<|afterPropertiesSet\\().*") || annotated.contains(method));
        });
    }

    ClassFile fileOf(Class<?> type) {
        return files.computeIfAbsent(type, ClassFile::of);
    }
}
