package dev.prevet.processor.read;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.model.Unresolved;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The beans that rules can name, and their types. */
public final class Beans {
    static final String BEAN = Spring.framework("context.annotation.Bean");

    private static final String COMPONENT = Spring.framework("stereotype.Component");
    private static final String FACTORY_BEAN = Spring.framework("beans.factory.FactoryBean");
    private static final String REPOSITORY = Spring.framework("data.repository.Repository");
    private static final String NO_REPOSITORY = Spring.framework("data.repository.NoRepositoryBean");
    private static final Set<String> STEREOTYPES = Set.of(
            COMPONENT,
            "jakarta.inject.Named",
            "javax.inject.Named",
            "jakarta.annotation.ManagedBean",
            "javax.annotation.ManagedBean");
    private static final Set<String> PROXIED_INTERFACES =
            Set.of(Spring.framework("data.repository.RepositoryDefinition"), "org.apache.ibatis.annotations.Mapper");
    private static final Set<String> BUILT_IN = Set.of(
            "environment",
            "systemProperties",
            "systemEnvironment",
            "messageSource",
            "applicationEventMulticaster",
            "applicationStartup",
            "lifecycleProcessor",
            "servletContext",
            "contextParameters",
            "contextAttributes",
            "springApplicationArguments");

    private final Model model;
    private final MetaAnnotations annotations;
    private final BeanIndex index;
    private final Map<String, Set<String>> declarers = new HashMap<>();
    private final Set<TypeElement> compiled;
    private final Map<String, String> fromOption;
    private final Map<String, List<Declaration>> inSource = new TreeMap<>();
    private final Map<String, Optional<Declaration>> resolved = new HashMap<>();

    /**
     * A bean.
     *
     * @param type null where it cannot be told
     * @param exact false where the object's class may be an unknown one: a library's subclass that a {@code @Bean}
     *     method returns, or the class that holds under another profile
     */
    public record Declaration(String name, @Nullable TypeMirror type, boolean exact) {}

    Beans(Model model, MetaAnnotations annotations, Options options, BeanIndex index, List<TypeElement> types) {
        this.model = model;
        this.annotations = annotations;
        this.index = index;
        this.compiled = new HashSet<>(types);
        this.fromOption = options.typedNames(Options.BEANS);
        for (TypeElement type : types) {
            for (Declaration bean : declaredBy(type)) {
                inSource.computeIfAbsent(bean.name(), unused -> new ArrayList<>())
                        .add(bean);
                declarers
                        .computeIfAbsent(bean.name(), unused -> new HashSet<>())
                        .add(Model.name(type));
            }
        }
    }

    /** The classes being compiled that declare each bean. */
    public Map<String, Set<String>> declarers() {
        return declarers;
    }

    public @Nullable Declaration find(String name) {
        return resolved.computeIfAbsent(name, key -> Optional.ofNullable(resolve(key)))
                .orElse(null);
    }

    /** The names to suggest from. Other modules' beans cannot be listed. */
    public Set<String> names() {
        Set<String> names = new TreeSet<>(inSource.keySet());
        names.addAll(fromOption.keySet());
        names.addAll(BUILT_IN);
        return names;
    }

    private @Nullable Declaration resolve(String name) {
        String given = fromOption.get(name);
        if (given != null) {
            return named(name, model.findBinary(given));
        }
        List<Declaration> found = inSource.getOrDefault(name, List.of());
        if (found.isEmpty() && !BUILT_IN.contains(name)) {
            // The index only points at classes. They are read again, so an outdated entry does no harm.
            found = index.declarersOf(name).stream()
                    .map(model::find)
                    .filter(Objects::nonNull)
                    .flatMap(type -> declaredBy(type).stream())
                    .filter(bean -> bean.name().equals(name))
                    .toList();
        }
        if (found.isEmpty()) {
            TypeElement type = name.equals("environment")
                    ? model.find(Spring.framework("core.env.ConfigurableEnvironment"))
                    : null;
            return BUILT_IN.contains(name) ? named(name, type) : null;
        }
        // Profiles and conditions choose among several declarations at run time.
        TypeMirror first = found.get(0).type();
        boolean agree = first != null
                && found.stream()
                        .allMatch(bean -> bean.type() != null && model.types().isSameType(bean.type(), first));
        return new Declaration(name, agree ? first : null, found.stream().allMatch(Declaration::exact));
    }

    private Declaration named(String name, @Nullable TypeElement type) {
        return new Declaration(name, type == null ? null : model.types().erasure(type.asType()), true);
    }

    /** Whether a profile or condition decides on the declaration, or on a class around it. */
    static boolean isConditional(Element declaration, MetaAnnotations annotations) {
        for (Element each = declaration;
                each != null && each.getKind() != ElementKind.PACKAGE;
                each = each.getEnclosingElement()) {
            if (!annotations
                    .find(each, Spring.framework("context.annotation.Conditional"))
                    .isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Whether the class is a bean by a stereotype of its own. */
    public boolean isComponent(TypeElement type) {
        return !annotations.find(type, STEREOTYPES).isEmpty();
    }

    public boolean isBeanMethod(ExecutableElement method) {
        return !annotations.find(method, BEAN).isEmpty();
    }

    private List<Declaration> declaredBy(TypeElement type) {
        List<Declaration> beans = new ArrayList<>();
        try {
            List<AnnotationUse> stereotypes = annotations.find(type, STEREOTYPES);
            boolean concrete = type.getKind().isClass() && !Model.has(type, Modifier.ABSTRACT);
            if ((concrete && !stereotypes.isEmpty()) || isProxiedInterface(type)) {
                beans.add(new Declaration(
                        componentName(type, stereotypes), product(type.asType()), !isConditional(type, annotations)));
            }
            for (ExecutableElement method : model.methodsOf(type)) {
                for (AnnotationUse bean : annotations.find(method, BEAN)) {
                    List<String> names = AnnotationUse.texts(bean.merged("name"));
                    TypeMirror product = product(method.getReturnType());
                    TypeElement made = Model.elementOf(product);
                    boolean exact = made != null
                            && (compiled.contains(made) || Model.has(made, Modifier.FINAL))
                            && !isConditional(method, annotations);
                    for (String name : names.isEmpty() ? List.of(Model.name(method)) : names) {
                        beans.add(new Declaration(name, product, exact));
                    }
                }
            }
        } catch (Unresolved name) {
            // A bean whose name is not known yet is read again in the next round.
        }
        return beans;
    }

    /** Whether a framework implements the interface, as Spring Data does a repository. */
    public boolean isProxiedInterface(TypeElement type) {
        return type.getKind() == ElementKind.INTERFACE
                && AnnotationUse.on(type, NO_REPOSITORY) == null
                && (model.inherits(type, REPOSITORY)
                        || !annotations.find(type, PROXIED_INTERFACES).isEmpty());
    }

    private @Nullable TypeMirror product(TypeMirror declared) {
        TypeMirror type = model.isA(declared, FACTORY_BEAN) ? model.typeArgument(declared, FACTORY_BEAN, 0) : declared;
        return type == null || type.getKind() != TypeKind.DECLARED ? null : type;
    }

    /** Follows {@code AnnotationBeanNameGenerator} (Framework 5.3 to 7.1). */
    private String componentName(TypeElement type, List<AnnotationUse> stereotypes) {
        for (AnnotationUse stereotype : stereotypes) {
            for (List<Object> value :
                    List.of(stereotype.merged("value"), stereotype.root().declared("value"))) {
                if (value.size() == 1 && value.get(0) instanceof String name && !name.isEmpty()) {
                    return name;
                }
            }
        }
        String binary = model.binaryName(type);
        return StringUtils.uncapitalizeAsProperty(
                binary.substring(binary.lastIndexOf('.') + 1).replace('$', '.'));
    }
}
