package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.tree.Traces;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.support.DefaultConversionService;

/** Whether SpEL's {@code DefaultConversionService} could turn a value into a type. In doubt, it could. */
public final class Conversions {
    private static final List<Class<?>> CONTAINERS = List.of(Collection.class, Stream.class, Optional.class);
    private static final List<Class<?>> PARSED_TYPES = List.of(
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            BigDecimal.class,
            UUID.class);

    private final Model model;
    private final SourceTypes sources;
    private final Traces traces;

    Conversions(Model model, SourceTypes sources, Traces traces) {
        this.model = model;
        this.sources = sources;
        this.traces = traces;
    }

    /** As {@link #mayConvert}, if an unknown class adds nothing to the declared type. */
    boolean isLikelyToConvert(Value value, TypeMirror wanted) {
        return mayConvert(
                Openness.of(value, model, sources) == Openness.LOOSE ? value.as(Openness.CLOSED) : value, wanted);
    }

    /** False only if no object of the value's type can be passed. */
    public boolean mayConvert(Value value, TypeMirror wanted) {
        TypeMirror declared = value.type();
        if (value.is(TypeKind.NULL) || value.is(TypeKind.VOID)) {
            return !wanted.getKind().isPrimitive();
        }
        if (declared == null || Openness.of(value, model, sources) != Openness.CLOSED) {
            return true;
        }
        TypeMirror from = model.boxed(model.upperBound(declared));
        TypeMirror to = model.types().erasure(model.boxed(model.upperBound(wanted)));
        if (to.getKind() == TypeKind.ERROR || model.isErasedSubtype(from, to) || model.isErasedSubtype(to, from)) {
            return true;
        }
        if (isContainer(from)
                || isContainer(to)
                || model.isA(from, "java.nio.ByteBuffer")
                || model.isA(to, "java.nio.ByteBuffer")) {
            return true;
        }
        TypeElement source = Model.elementOf(from);
        TypeElement target = Model.elementOf(to);
        if (source == null || target == null) {
            return true;
        }
        if (source.getKind().isInterface() && !Model.has(target, Modifier.FINAL) && !isEnum(target)) {
            return true;
        }
        // An object of an abstract class has a class that may be unknown, and may implement anything.
        if (target.getKind().isInterface() && Model.has(source, Modifier.ABSTRACT)) {
            return true;
        }
        return hasConverter(source, target)
                || (target.getKind().isInterface() && traces.subclassed.containsKey(Model.name(source)))
                || sources.subtypesOf(source).stream()
                        .anyMatch(subtype ->
                                model.isErasedSubtype(subtype.asType(), to) || hasConverter(subtype, target));
    }

    /** Why a literal cannot be converted, or null if it can or might. */
    public @Nullable Problem checkLiteral(Node node, TypeMirror wanted) {
        if (!(node instanceof Node.Literal literal) || literal.constant() == null) {
            return null;
        }
        Object constant = literal.constant();
        TypeElement target = Model.elementOf(model.boxed(wanted));
        Problem problem = Check.INVALID_LITERAL
                .with(node.source().text(), Model.display(wanted))
                .at(node.span());
        if (target != null && isEnum(target) && constant instanceof String name) {
            return name.isEmpty() || constantOf(target, name.trim()) != null
                    ? null
                    : problem.hint(Suggestions.didYouMean(name, constantsOf(target), "'", "'"));
        }
        for (Class<?> type : PARSED_TYPES) {
            if (Model.isExactly(model.boxed(wanted), type)) {
                try {
                    DefaultConversionService.getSharedInstance().convert(constant, type);
                } catch (ConversionException unconvertible) {
                    return problem;
                }
            }
        }
        return null;
    }

    /** Whether the node is a literal that SpEL is certain to convert to a constant of the type. */
    boolean convertsLiteral(Node node, TypeMirror wanted) {
        Object constant = node instanceof Node.Literal literal ? literal.constant() : null;
        TypeMirror type = model.boxed(wanted);
        TypeElement target = Model.elementOf(type);
        if (constant instanceof String name && target != null && isEnum(target)) {
            return constantOf(target, name) != null;
        }
        return constant instanceof Integer
                && (Model.isExactly(type, Long.class) || Model.isExactly(type, Double.class));
    }

    private static List<String> constantsOf(TypeElement type) {
        return type.getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .map(Model::name)
                .toList();
    }

    private static @Nullable Element constantOf(TypeElement type, String name) {
        return type.getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT
                        && Model.name(member).equals(name))
                .findFirst()
                .orElse(null);
    }

    private boolean isContainer(TypeMirror type) {
        return type.getKind() == TypeKind.ARRAY
                || CONTAINERS.stream().anyMatch(container -> model.isA(type, container));
    }

    private static boolean isEnum(TypeElement type) {
        return type.getKind() == ElementKind.ENUM;
    }

    private boolean hasConverter(TypeElement source, TypeElement target) {
        boolean fromText = Model.isExactly(source.asType(), String.class);
        boolean toText = Model.isExactly(target.asType(), String.class);
        if ((isEnum(target) && (fromText || model.isErasedSubtype(model.typeOf(Integer.class), source.asType())))
                || (isEnum(source) && (toText || Model.isExactly(target.asType(), Integer.class)))
                || (model.isA(source.asType(), Map.class) && model.isA(target.asType(), Map.class))
                || (model.isA(source.asType(), Number.class) && model.isA(target.asType(), Number.class))
                || (toText
                        && (model.isA(source.asType(), CharSequence.class) || model.isA(source.asType(), Number.class)))
                || Model.name(target).startsWith(Spring.framework("util."))
                || Model.name(source).startsWith(Spring.framework("util."))) {
            return true;
        }
        // An object of an interface type has a class that is unknown, and that may be made from text.
        if (toText && (source.getKind().isInterface() || canBeMadeFrom(source, target))) {
            return true;
        }
        if (Model.isPlatform(source) && Model.isPlatform(target) && convertsInJdk(source, target)) {
            return true;
        }
        return (!toText && canBeMadeFrom(target, source))
                || model.hierarchy(source).stream()
                        .flatMap(owner -> model.methodsOf(owner).stream())
                        .anyMatch(method -> !toText && Model.name(method).equals("to" + target.getSimpleName()));
    }

    /** Follows {@code ObjectToObjectConverter} and {@code IdToEntityConverter} (Framework 5.3 to 7.1). */
    private boolean canBeMadeFrom(TypeElement target, TypeElement source) {
        for (TypeElement owner : model.hierarchy(target)) {
            for (Element member : owner.getEnclosedElements()) {
                if (member instanceof ExecutableElement factory
                        && factory.getParameters().size() == 1) {
                    boolean isStatic = Model.has(factory, Modifier.STATIC);
                    if (isStatic && Model.name(factory).startsWith("find")) {
                        return true;
                    }
                    boolean makes = factory.getKind() == ElementKind.CONSTRUCTOR
                            ? owner.equals(target)
                            : isStatic && List.of("valueOf", "of", "from").contains(Model.name(factory));
                    TypeMirror parameter = factory.getParameters().get(0).asType();
                    if (makes
                            && !parameter.getKind().isPrimitive()
                            && model.isErasedSubtype(parameter, source.asType())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean convertsInJdk(TypeElement source, TypeElement target) {
        try {
            return DefaultConversionService.getSharedInstance().canConvert(jdkClass(source), jdkClass(target));
        } catch (ClassNotFoundException | LinkageError unknown) {
            return true;
        }
    }

    private Class<?> jdkClass(TypeElement type) throws ClassNotFoundException {
        return Class.forName(model.binaryName(type), false, ClassLoader.getPlatformClassLoader());
    }
}
