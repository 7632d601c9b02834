package dev.prevet.parity.audit.stock;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.asm.ClassReader;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** The classes of the Spring jars on the class path. It loads only those that are asked for, as many others lack a library. */
final class SpringClasses {
    private final Map<String, List<String>> supertypes = new HashMap<>();

    private SpringClasses() {}

    static SpringClasses read() throws IOException {
        SpringClasses classes = new SpringClasses();
        for (Resource file :
                new PathMatchingResourcePatternResolver().getResources("classpath*:org/springframework/**/*.class")) {
            try (var bytes = file.getInputStream()) {
                ClassReader header = new ClassReader(bytes);
                List<String> above = new ArrayList<>(List.of(header.getInterfaces()));
                above.add(header.getSuperName());
                classes.supertypes.put(header.getClassName(), above);
            }
        }
        return classes;
    }

    /** Mocks and the parts of MockMvc are left out, as no application runs with them. */
    List<Class<?>> concrete(Class<?> kind) {
        return supertypes.keySet().stream()
                .filter(name -> !name.matches(".*/(mock|test)/.*"))
                .filter(name -> ancestryOf(name).anyMatch(above -> isWithin(above, kind)))
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name.replace('/', '.'), null))
                .filter(type -> !Modifier.isAbstract(type.getModifiers()) && canRun(type))
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    /** The filters of the authorization server and of WebAuthn need libraries that the suites lack. */
    private static boolean canRun(Class<?> type) {
        try {
            Class.forName(type.getName());
            return true;
        } catch (ClassNotFoundException | LinkageError lacksALibrary) {
            Assert.state(
                    type.getName().matches(".*\\.(oauth2\\.server\\.authorization|webauthn)\\..*"),
                    () -> type + " cannot be tried: " + lacksALibrary);
            return false;
        }
    }

    private Stream<String> ancestryOf(String name) {
        return Stream.concat(
                Stream.of(name),
                supertypes.getOrDefault(name, List.of()).stream().flatMap(this::ancestryOf));
    }

    /** The servlet API has base classes of its own, such as HttpFilter. */
    private static boolean isWithin(String internalName, Class<?> kind) {
        String name = internalName.replace('/', '.');
        return name.equals(kind.getName())
                || (name.matches("(javax|jakarta)\\.servlet\\..*Filter")
                        && kind.isAssignableFrom(ClassUtils.resolveClassName(name, null)));
    }
}
