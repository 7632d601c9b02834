package dev.prevet.processor.read;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.runtime.internal.shared.OtherGuards;
import dev.prevet.runtime.internal.shared.Release;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Everything that one round knows of the application as a whole. */
public final class Project {
    private final Model model;
    private final Options options;
    private final List<TypeElement> types;
    private final Set<TypeElement> inSource;
    private final MetaAnnotations annotations = new MetaAnnotations();
    private final boolean security5;
    private final RuleReader rules;
    private final Setup setup;
    private final Beans beans;
    private final Routes routes;
    private final Traces traces;
    private @Nullable Map<TypeElement, List<TypeElement>> subtypes;

    /**
     * Reads the project.
     *
     * @param types the types being compiled
     *
     */
    public Project(Model model, Options options, BeanIndex index, List<TypeElement> types, Traces traces) {
        this.traces = traces;
        this.model = model;
        this.options = options;
        this.types = types;
        this.inSource = new HashSet<>(types);
        this.security5 = hasSpringSecurity() && !Release.readsJakarta(name -> model.find(name) != null);
        this.rules = new RuleReader(model, annotations, security5);
        this.setup = new Setup(model, annotations, options, types, traces);
        this.beans = new Beans(model, annotations, options, index, types);
        this.routes = new Routes(model, annotations);
    }

    public Model model() {
        return model;
    }

    public Options options() {
        return options;
    }

    public List<TypeElement> types() {
        return types;
    }

    public MetaAnnotations annotations() {
        return annotations;
    }

    public RuleReader rules() {
        return rules;
    }

    public Setup setup() {
        return setup;
    }

    public Beans beans() {
        return beans;
    }

    public Routes routes() {
        return routes;
    }

    public Traces traces() {
        return traces;
    }

    public boolean hasSpringSecurity() {
        return model.find(Spring.AUTHENTICATION) != null;
    }

    public boolean isSecurity5() {
        return security5;
    }

    /** Whether a type, or the type of a member, is being compiled. */
    public boolean isInSource(Element element) {
        return inSource.contains(Model.typeOrOwner(element));
    }

    /** The proper subtypes that are being compiled. */
    public List<TypeElement> subtypesOf(TypeElement supertype) {
        if (subtypes == null) {
            subtypes = new HashMap<>();
            for (TypeElement type : types) {
                List<TypeElement> hierarchy = model.hierarchy(type);
                for (TypeElement above : hierarchy.subList(1, hierarchy.size())) {
                    subtypes.computeIfAbsent(above, unused -> new ArrayList<>()).add(type);
                }
            }
        }
        return subtypes.getOrDefault(supertype, List.of());
    }

    /** The type that an option names, if it is given and found. */
    public @Nullable TypeMirror typeNamedBy(String option) {
        List<String> names = options.list(option);
        TypeElement type = names.size() == 1 ? model.findBinary(names.get(0)) : null;
        return type == null ? null : model.types().erasure(type.asType());
    }

    /** The variables that the application's handler adds. Their type is empty where it is not given. */
    public Map<String, Optional<TypeElement>> variables() {
        Map<String, Optional<TypeElement>> variables = new TreeMap<>();
        options.typedNames(Options.VARIABLES)
                .forEach((name, type) -> variables.put(name, Optional.ofNullable(model.findBinary(type))));
        return variables;
    }

    /** Options often stand in a parent build, whose modules do not all see the types, so these are only warnings. */
    public List<Problem> unknownOptionTypes() {
        List<Problem> problems = new ArrayList<>();
        for (String option : List.of(
                Options.PRINCIPAL,
                Options.AUTHENTICATION,
                Options.ROOT,
                Options.ROLES,
                Options.BEANS,
                Options.VARIABLES)) {
            boolean named = option.equals(Options.BEANS) || option.equals(Options.VARIABLES);
            for (String type : named ? options.typedNames(option).values() : options.list(option)) {
                if (!type.isEmpty() && model.findBinary(type) == null) {
                    problems.add(Message.NO_OPTION_TYPE.with(option, type).probableIf(true));
                }
            }
        }
        return problems;
    }

    /** Whether another framework reads the type's JSR-250 annotations. */
    public boolean isGuardedElsewhere(TypeElement type) {
        return OtherGuards.guard(model.hierarchy(type).stream()
                .filter(each -> !Model.isPlatform(each))
                .flatMap(this::marksOf));
    }

    private Stream<String> marksOf(TypeElement type) {
        Stream<TypeElement> annotationTypes = Stream.<Element>concat(Stream.of(type), model.methodsOf(type).stream())
                .flatMap(element -> element.getAnnotationMirrors().stream())
                .map(AnnotationUse::typeOf);
        return Stream.concat(Stream.of(type), annotationTypes).map(Model::name);
    }
}
