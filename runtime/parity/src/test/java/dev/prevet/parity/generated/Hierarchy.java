package dev.prevet.parity.generated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the sources of a random type hierarchy that ends in one concrete class. Its methods are generic, covariant and
 * plain, and every expression says where it stands, so the journal shows which rule was in force.
 */
final class Hierarchy {
    /** The annotations that the sources use as meta-annotations. */
    static final List<String> SHARED = List.of(
            "@Retention(RetentionPolicy.RUNTIME) @PreAuthorize(\"@authz.yes('meta')\") public @interface MetaPre {}",
            "@Retention(RetentionPolicy.RUNTIME) @MetaPre @Secured(\"ROLE_R0\") public @interface MetaDeep {}",
            "@Retention(RetentionPolicy.RUNTIME) @Inherited @RolesAllowed(\"R1\") public @interface MetaRoles {}");

    private static final List<String> METHODS = List.of("generic", "covariant", "plain");

    /** One type's declaration of a method. */
    private record Declared(Type owner, boolean concrete, boolean narrow) {}

    private static final class Type {
        String name;
        boolean isInterface;
        /** How many of the two type variables, T and U, it leaves open. The others are String. */
        int variables;

        Type superclass;
        final List<Type> interfaces = new ArrayList<>();
        final Map<String, Declared> methods = new HashMap<>();

        Set<Type> above() {
            Set<Type> all = new LinkedHashSet<>();
            Stream.concat(Stream.ofNullable(superclass), interfaces.stream()).forEach(type -> {
                all.add(type);
                all.addAll(type.above());
            });
            return all;
        }
    }

    final List<String> sources = new ArrayList<>();
    final String bean;

    private final Random random;
    private final List<Type> types = new ArrayList<>();

    Hierarchy(String prefix, Random random) {
        this.random = random;
        int interfaces = random.nextInt(4);
        int classes = 1 + random.nextInt(3);
        for (int i = 0; i < interfaces + classes; i++) {
            add(prefix + "t" + i, i < interfaces, i == interfaces + classes - 1);
        }
        bean = types.get(types.size() - 1).name;
    }

    /** A hierarchy that is written out. */
    Hierarchy(String bean, String... written) {
        this.random = new Random(0);
        this.bean = bean;
        sources.addAll(List.of(written));
    }

    private void add(String name, boolean isInterface, boolean last) {
        Type type = new Type();
        type.name = name;
        type.isInterface = isInterface;
        type.superclass = isInterface || types.isEmpty() || types.get(types.size() - 1).isInterface
                ? null
                : types.get(types.size() - 1);
        types.stream()
                .filter(other -> other.isInterface && random.nextBoolean())
                .forEach(type.interfaces::add);
        Collections.shuffle(type.interfaces, random);
        type.variables = last
                ? 0
                : type.above().stream()
                        .mapToInt(other -> other.variables)
                        .reduce(Math.min(2, random.nextInt(4)), Math::min);

        Function<Type, String> reference = other -> other.name + arguments(other.variables, type.variables);
        StringBuilder source = new StringBuilder(rules(name, 4));
        source.append(isInterface || last || random.nextInt(4) > 0 ? "public " : "")
                .append(isInterface ? "interface " : last ? "class " : "abstract class ")
                .append(name)
                .append(arguments(type.variables, type.variables))
                .append(type.superclass == null ? "" : " extends " + reference.apply(type.superclass))
                .append(type.interfaces.isEmpty() ? "" : isInterface ? " extends " : " implements ")
                .append(type.interfaces.stream().map(reference).collect(Collectors.joining(", ")))
                .append(" {\n");
        METHODS.forEach(method -> source.append(declare(type, method, last)));
        sources.add(source + "}");
        types.add(type);
    }

    private static String arguments(int count, int open) {
        return count == 0
                ? ""
                : IntStream.range(0, count)
                        .mapToObj(i -> i < open ? List.of("T", "U").get(i) : "String")
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private String declare(Type type, String method, boolean last) {
        List<Declared> inherited = type.above().stream()
                .map(other -> other.methods.get(method))
                .filter(Objects::nonNull)
                .toList();
        Declared fromClass = inherited.stream()
                .filter(each -> !each.owner().isInterface)
                .findFirst()
                .orElse(null);
        List<Declared> closest = inherited.stream()
                .filter(each -> inherited.stream()
                        .noneMatch(other -> other.owner().above().contains(each.owner())))
                .toList();
        boolean narrow = inherited.stream().anyMatch(Declared::narrow);
        boolean implemented =
                fromClass == null ? closest.size() == 1 && closest.get(0).concrete() : fromClass.concrete();
        boolean conflict = fromClass == null
                ? closest.size() > 1 && closest.stream().anyMatch(Declared::concrete)
                : narrow && !fromClass.narrow();
        if (!conflict && !(last && !implemented) && random.nextInt(5) < (last ? 3 : 2)) {
            return "";
        }
        Declared declared = new Declared(
                type,
                last || random.nextInt(type.isInterface ? 3 : 4) > (type.isInterface ? 1 : 0),
                narrow || (method.equals("covariant") && random.nextInt(3) == 0));
        type.methods.put(method, declared);
        return rules(type.name + "." + method, 2)
                + (type.isInterface
                        ? declared.concrete() ? "default " : ""
                        : declared.concrete() ? "public " : "public abstract ")
                + (declared.narrow() ? "String " : "Object ")
                + method
                + (method.equals("generic") ? arguments(2, type.variables) : arguments(2, 0))
                        .replace("<", "(")
                        .replace(",", " first,")
                        .replace(">", " second)")
                + (declared.concrete() ? " { return \"" + type.name + "\"; }\n" : ";\n");
    }

    private String rules(String place, int rarity) {
        List<String> all = new ArrayList<>(List.of(
                "@PreAuthorize(\"@authz.yes('" + place + "')\") ",
                "@PostAuthorize(\"@authz.yes('after " + place + "')\") ",
                "@Secured(\"ROLE_R" + random.nextInt(3) + "\") ",
                "@RolesAllowed(\"R" + random.nextInt(3) + "\") ",
                List.of("@PermitAll ", "@DenyAll ").get(random.nextInt(2)),
                List.of("@MetaPre ", "@MetaDeep ", "@MetaRoles ").get(random.nextInt(3))));
        Collections.shuffle(all, random);
        return String.join("", all.subList(0, random.nextInt(rarity) > 0 ? 0 : 1 + random.nextInt(5) / 4));
    }
}
