package dev.prevet.processor.resolve;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.RuleReader;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/**
 * The hash of everything that a type's rules were derived from. The runtime computes the same by reflection;
 * docs/architecture.md defines it, and it is part of the format.
 */
public final class Fingerprint {
    private static final Map<Modifier, Integer> MODIFIER_BITS =
            Map.of(Modifier.PUBLIC, 1, Modifier.PRIVATE, 2, Modifier.PROTECTED, 4, Modifier.STATIC, 8);

    private final Model model;
    private final RuleReader reader;
    private final StringBuilder line = new StringBuilder();
    private long sum;

    private Fingerprint(Model model, RuleReader ruleReader) {
        this.model = model;
        this.reader = ruleReader;
    }

    public static long of(SecuredType secured, Model model, RuleReader ruleReader) {
        Set<String> names = new HashSet<>(secured.annotatedNames());
        secured.methods().forEach(method -> names.add(Model.name(method.method())));
        Fingerprint fingerprint = new Fingerprint(model, ruleReader);
        for (TypeElement owner : model.hierarchy(secured.element())) {
            if (!Model.isPlatform(owner)) {
                fingerprint.add(owner);
                for (ExecutableElement method : model.methodsOf(owner)) {
                    if (names.contains(Model.name(method))) {
                        fingerprint.add(method, signature(method, secured.element(), model));
                    }
                }
            }
        }
        return fingerprint.sum;
    }

    /** How generated code names a method of a secured type. */
    public static String signature(ExecutableElement method, TypeElement securedType, Model model) {
        TypeElement owner = Model.ownerOf(method);
        return (owner.equals(securedType) ? "" : model.binaryName(owner) + "#") + model.signature(method);
    }

    private void add(TypeElement type) {
        line.append(model.binaryName(type)).append(':');
        if (type.getSuperclass().getKind() != TypeKind.NONE && !type.getKind().isInterface()) {
            append(type.getSuperclass());
        }
        type.getInterfaces().forEach(this::append);
        endLine(type);
    }

    private void add(ExecutableElement method, String signature) {
        int modifiers = 0;
        for (Modifier modifier : method.getModifiers()) {
            modifiers |= MODIFIER_BITS.getOrDefault(modifier, 0);
        }
        line.append(signature).append(modifiers);
        method.getParameters().forEach(parameter -> append(parameter.asType()));
        append(method.getReturnType());
        method.getParameters().forEach(parameter -> line.append('#').append(ParameterNames.annotatedName(parameter)));
        endLine(method);
    }

    private void append(Rule rule) {
        int start = line.length();
        append(rule, rule.declared());
        if (!rule.isMeta()) {
            return;
        }
        append(rule, rule.merged());
        if (line.indexOf("{", start) >= 0) {
            AnnotationUse root = rule.use().root();
            root.attributes().stream()
                    .map(Model::name)
                    .sorted()
                    .flatMap(attribute -> root.merged(attribute).stream())
                    .filter(value -> value instanceof String || value instanceof VariableElement)
                    .forEach(value -> AnnotationUse.texts(List.of(value)).forEach(this::appendValue));
        }
    }

    private void append(Rule rule, Rule.Content content) {
        line.append(rule.label()).append(rule.use().distance());
        content.values().forEach(this::appendValue);
        if (rule.kind() == RuleKind.PRE_FILTER) {
            appendValue(content.filterTarget());
        }
    }

    private void appendValue(String text) {
        line.append(text.length()).append('"').append(text);
    }

    private void append(TypeMirror type) {
        switch (type.getKind()) {
            case ARRAY -> {
                line.append('[');
                append(((ArrayType) type).getComponentType());
            }
            case WILDCARD -> {
                WildcardType wildcard = (WildcardType) type;
                line.append('?');
                append(Objects.requireNonNullElse(wildcard.getExtendsBound(), model.typeOf(Object.class)));
                if (wildcard.getSuperBound() != null) {
                    append(wildcard.getSuperBound());
                }
            }
            case TYPEVAR -> line.append(Model.display(type)).append(';');
            default -> {
                line.append(model.erasedName(type)).append(';');
                if (type.getKind() == TypeKind.DECLARED
                        && !((DeclaredType) type).getTypeArguments().isEmpty()) {
                    line.append('<');
                    ((DeclaredType) type).getTypeArguments().forEach(this::append);
                    line.append('>');
                }
            }
        }
    }

    private void endLine(Element annotated) {
        reader.on(annotated).forEach(this::append);
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < line.length(); i++) {
            hash = (hash ^ line.charAt(i)) * 0x100000001b3L;
        }
        sum += hash ^ (hash >>> 29);
        line.setLength(0);
    }
}
