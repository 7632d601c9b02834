package dev.prevet.audit.internal.code;

import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The application's own classes, and their bytecode. Libraries are not followed, apart from their beans. */
public final class Classes {
    /** Proxies and mocks, which only hand a call on. */
    private static final Pattern GENERATED = Pattern.compile(
            "\\$(\\$(SpringCGLIB|EnhancerBy|Lambda)|Proxy\\d|MockitoMock\\$|HibernateProxy|ByteBuddy\\$)");

    /** Domains that many unrelated projects share, so that a project's own root is one level further down. */
    private static final Pattern SHARED = Pattern.compile(
            "org\\.(eclipse|apache|springframework|jboss|dromara|codehaus|glassfish)|(com|io)\\.(github|gitee|gitlab|google|alibaba|netflix)|net\\.s(f|ourceforge)");

    private static final Pattern AT_START =
            Pattern.compile("(ApplicationReady|ApplicationStarted|ContextRefreshed)Event");

    /** The nearest declaration of each name and descriptor. */
    private static final ClassValue<Map<String, Method>> METHODS = new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> owner) {
            return Stream.concat(
                            Arrays.stream(ReflectionUtils.getAllDeclaredMethods(owner)),
                            Arrays.stream(owner.getMethods()))
                    .collect(Collectors.toMap(Classes::descriptorOf, method -> method, (nearest, above) -> nearest));
        }
    };

    private static final ClassValue<List<Class<?>>> SUPERTYPES = new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
            return findSupertypes(type);
        }
    };

    private final ClassLoader loader;
    private final boolean formatOne;
    private final Set<String> roots = new HashSet<>();
    private final Set<String> locations = new HashSet<>();
    private final Map<String, Optional<Class<?>>> byName = new HashMap<>();
    private final Map<Class<?>, Boolean> own = new HashMap<>();
    private final Map<Class<?>, List<Body>> overrides = new HashMap<>();
    private final Map<Class<?>, List<Body>> setups = new HashMap<>();
    private final Map<Class<?>, ClassFile> files = new HashMap<>();

    /**
     * The given types are known to be the application's, unless they are Spring's. Format 1 took all of a shared domain for the
     * application's, and failed on a class that is generated at run time.
     */
    public Classes(ClassLoader loader, Stream<Class<?>> known, boolean formatOne) {
        this.formatOne = formatOne;
        this.loader = loader;
        known.distinct().filter(type -> !isFramework(type)).forEach(type -> {
            roots.add(rootOf(type));
            locations.add(locationOf(type));
        });
    }

    public static boolean isFramework(Class<?> type) {
        return type.getClassLoader() == null
                || type.getClassLoader() == ClassLoader.getPlatformClassLoader()
                || (type.getName().startsWith("org.springframework.")
                        && !locationOf(type).endsWith("/"));
    }

    private String rootOf(Class<?> type) {
        List<String> parts = List.of(type.getPackageName().split("\\.", -1));
        String domain = String.join(".", parts.subList(0, Math.min(2, parts.size())));
        return !formatOne && parts.size() > 2 && SHARED.matcher(domain).matches()
                ? domain + "." + parts.get(2)
                : domain;
    }

    private static String locationOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null ? "" : String.valueOf(source.getLocation());
    }

    /** Whether an object is of one of the application's classes, or is a lambda in one. */
    public boolean owns(Object object) {
        return !Proxy.isProxyClass(object.getClass()) && isOwn(writtenIn(object));
    }

    /** The class in which an object's code is written: a lambda's host, or the class behind a class proxy. */
    public static Class<?> writtenIn(Object object) {
        return Lambdas.isLambda(object) ? Lambdas.hostOf(object) : ClassUtils.getUserClass(object);
    }

    /** The code that a call names, if it names one of the application's classes. */
    public @Nullable Body ownBodyOf(String owner, String nameAndDescriptor) {
        Class<?> type = find(owner);
        return type != null && isOwn(type) ? bodyOf(type, nameAndDescriptor) : null;
    }

    public boolean isOwn(Class<?> type) {
        return own.computeIfAbsent(
                type,
                unused -> !isFramework(type)
                        && !type.isSynthetic()
                        && !type.isArray()
                        && (roots.contains(rootOf(type))
                                || locations.contains(locationOf(type))
                                || locationOf(type).endsWith("/")));
    }

    public @Nullable Class<?> find(String internalName) {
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
    public @Nullable Body bodyOf(Class<?> type, String nameAndDescriptor) {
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
    public List<Body> overridesOf(Class<?> type) {
        return overrides.computeIfAbsent(
                type,
                unused -> Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .flatMap(above -> Stream.concat(
                                Arrays.stream(above.getMethods()),
                                Arrays.stream(ReflectionUtils.getAllDeclaredMethods(above))))
                        .map(Classes::descriptorOf)
                        .distinct()
                        .sorted()
                        .map(method -> bodyOf(type, method))
                        .filter(Objects::nonNull)
                        .toList());
    }

    /** The initializers, constructors and other methods that run before a bean of the class is used. */
    public List<Body> setupOf(Class<?> type) {
        return setups.computeIfAbsent(type, unused -> {
            Set<String> annotated = Arrays.stream(ReflectionUtils.getDeclaredMethods(type))
                    .filter(method -> Arrays.stream(method.getDeclaredAnnotations())
                            .anyMatch(each -> each.annotationType()
                                            .getSimpleName()
                                            .matches("PostConstruct|Autowired|Inject")
                                    || (each.annotationType().getSimpleName().equals("EventListener")
                                            && AT_START.matcher(each + method.toString())
                                                    .find())))
                    .map(Classes::descriptorOf)
                    .collect(Collectors.toSet());
            return fileOf(type)
                    .bodies(method -> method.matches("(<|afterPropertiesSet\\(|run\\(Lorg/springframework/boot/).*")
                            || annotated.contains(method));
        });
    }

    public ClassFile fileOf(Class<?> type) {
        return files.computeIfAbsent(
                type,
                unused -> !formatOne && GENERATED.matcher(type.getName()).find()
                        ? ClassFile.empty(type)
                        : ClassFile.of(type));
    }

    public static String descriptorOf(Method method) {
        return method.getName() + Type.getMethodDescriptor(method);
    }

    /** Whether a class was compiled by the build that runs the test, and so lies in a folder. */
    public static boolean isUnpacked(Class<?> type) {
        return locationOf(type).endsWith("/");
    }

    /** The declaration that a call names, or null. */
    public static @Nullable Method methodOf(Class<?> owner, String nameAndDescriptor) {
        return METHODS.get(owner).get(nameAndDescriptor);
    }

    /** The declaration that an instruction names, or null. */
    public @Nullable Field fieldOf(Op.Field use) {
        Class<?> owner = find(use.owner());
        Field declared = owner == null ? null : ReflectionUtils.findField(owner, use.name());
        return declared != null || owner == null
                ? declared
                : Arrays.stream(owner.getFields())
                        .filter(field -> field.getName().equals(use.name()))
                        .findFirst()
                        .orElse(null);
    }

    /** The methods through which a library can call an object of the class, by name. They leave out its life cycle and configuration. */
    public List<Method> callbacksOf(Class<?> type) {
        SortedMap<String, Method> found = new TreeMap<>();
        for (Class<?> above : supertypesOf(type)) {
            if (!isOwn(above)
                    && above != Object.class
                    && !above.getSimpleName().matches(".*(Aware|Bean|Configurer|Lifecycle|Closeable|Ordered)")) {
                Arrays.stream(ReflectionUtils.getDeclaredMethods(above))
                        .filter(method ->
                                !method.getName().matches("init|destroy|afterPropertiesSet|toString|hashCode"))
                        .filter(method -> {
                            Body body = bodyOf(type, descriptorOf(method));
                            return body != null && isOwn(body.owner());
                        })
                        .forEach(method -> found.putIfAbsent(descriptorOf(method), method));
            }
        }
        return List.copyOf(found.values());
    }

    /** The class itself, and every class and interface above it. */
    public static List<Class<?>> supertypesOf(Class<?> type) {
        return SUPERTYPES.get(type);
    }

    private static List<Class<?>> findSupertypes(Class<?> type) {
        List<Class<?>> all = new ArrayList<>(List.of(type));
        for (int i = 0; i < all.size(); i++) {
            Stream.concat(
                            Stream.ofNullable(all.get(i).getSuperclass()),
                            Arrays.stream(all.get(i).getInterfaces()))
                    .filter(above -> !all.contains(above))
                    .toList()
                    .forEach(all::add);
        }
        return List.copyOf(all);
    }

    /** The code of all the methods of a name that an object of the class has. */
    public List<Body> bodiesNamed(Class<?> type, String name) {
        return Stream.concat(
                        Arrays.stream(ReflectionUtils.getAllDeclaredMethods(type)), Arrays.stream(type.getMethods()))
                .filter(method -> method.getName().equals(name) && !method.isBridge())
                .map(Classes::descriptorOf)
                .distinct()
                .sorted()
                .map(method -> bodyOf(type, method))
                .filter(Objects::nonNull)
                .toList();
    }

    /** The packages under which the application's classes lie. */
    public List<String> roots() {
        return roots.stream().filter(root -> !root.isEmpty()).sorted().toList();
    }

    /** The folders and jars that hold the application's classes, as URLs. */
    List<String> locations() {
        return locations.stream().sorted().toList();
    }

    /** The code by which a library calls one of the application's objects. For a lambda whose code is not known, there is none. */
    public List<Body> entriesOf(Object object) {
        if (!Lambdas.isLambda(object)) {
            Class<?> type = ClassUtils.getUserClass(object);
            return callbacksOf(type).stream()
                    .map(method -> Objects.requireNonNull(bodyOf(type, descriptorOf(method))))
                    .toList();
        }
        Op.Call target = Lambdas.targetOf(object);
        Class<?> owner = target == null ? null : find(target.owner());
        return target == null || owner == null
                ? List.of()
                : Stream.ofNullable(bodyOf(owner, target.method())).toList();
    }

    /** Whether all that a class inherits from libraries is the scaffolding of a filter or an interceptor. */
    public boolean extendsOnlyAdapters(Class<?> type) {
        return supertypesOf(type).stream()
                .skip(1)
                .allMatch(
                        above -> above.isInterface()
                                || isOwn(above)
                                || above.getSimpleName()
                                        .matches(
                                                "Object|Record|GenericFilter(Bean)?|HttpFilter|OncePerRequestFilter|HandlerInterceptorAdapter"));
    }
}
