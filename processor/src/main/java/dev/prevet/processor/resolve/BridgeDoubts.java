package dev.prevet.processor.resolve;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Stack;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Spring's lookups see the bridge methods that a compiler adds, and elements do not. This tells where a bridge could
 * change the answer, so that Spring's lookup is asked at the first call. Follows {@code BridgeMethodResolver} and
 * {@code ClassUtils.getMostSpecificMethod}, Framework 5.3 to 7.1.
 */
final class BridgeDoubts {
    private final Model model;
    private final AnnotationSearch search;

    BridgeDoubts(Model model, AnnotationSearch search) {
        this.model = model;
        this.search = search;
    }

    /** Why the lookup of a slot is in doubt, or null. */
    @Nullable
    String doubt(TypeElement type, OverrideGroup member, ExecutableElement called, RuleKind slot, Stack stack) {
        ExecutableElement specific = member.method();
        if (member.declarations().stream().anyMatch(method -> isOutOfPackage(method, type, model))) {
            return "it is package-private in another package";
        }
        // BridgeMethodResolver can trace a bridge in another class to a method other than the one that runs.
        // Example: class Base { public void m() {} }  public class Sub extends Base {}
        if (hasVisibilityBridge(type, specific)) {
            return "it is inherited from a class that is not public";
        }
        List<TypeElement> above = model.hierarchy(Model.ownerOf(specific));
        boolean bridged = member.declarations().stream().anyMatch(other -> !hasSameErasure(other, specific));
        if (bridged && !member.declarations().stream().allMatch(other -> above.contains(Model.ownerOf(other)))) {
            // Example: class Base { public void m(String s) {} }  class Sub extends Base implements Api<String> {}
            return "a subclass reaches it through a bridge method";
        }
        // Among several candidates, it can also fail to trace a bridge at all.
        boolean rivalDefault = member.declarations().size() > 2
                && member.declarations().stream()
                        .anyMatch(other ->
                                other.isDefault() && !model.signature(other).equals(model.signature(specific)));
        if (rivalDefault
                || member.declarations().stream()
                                .map(model::signature)
                                .distinct()
                                .count()
                        > 2) {
            // Example: m(String, String) implements both One<T>.m(T, String) and Both<T, U>.m(T, U).
            return "it overrides several generic methods";
        }
        // Every lookup starts at the method that runs, and a bridge beside it carries its annotations.
        if (search.on(specific, slot).stream().anyMatch(rule -> !rule.isMeta())) {
            return null;
        }
        if (hasRawSupertype(type) && hasGenericNamesake(type, specific)) {
            // Example: class Sub extends Base, where the rule is on Base<T>.m(T).
            return "it is inherited through a raw type";
        }
        if (!bridged) {
            return null;
        }
        // Framework 6.2.10 can trace the bridge to an overridden default method, and then takes the rule of its
        // interface.
        if (member.declarations().stream()
                .anyMatch(other -> other.isDefault()
                        && !other.equals(specific)
                        && !search.on(Model.ownerOf(other), slot).isEmpty())) {
            // Example: String m() overrides default Object m() of an interface that has a rule.
            return "it overrides a default method through a bridge";
        }
        List<ExecutableElement> carriers = search.carriers(member, slot);
        // A third declaration can give a class in between a bridge, on which the manager stack finds the rule again.
        boolean oneCarrier = carriers.isEmpty()
                || carriers.get(0).equals(specific)
                || (carriers.size() == 1
                        && (stack == Stack.VOTER_CHAIN || member.declarations().size() == 2)
                        && (carriers.contains(called) || model.signature(called).equals(model.signature(specific))));
        return oneCarrier ? null : "its rule is inherited through a bridge method";
    }

    static boolean isOutOfPackage(ExecutableElement method, TypeElement type, Model model) {
        return !Model.has(method, Modifier.PUBLIC)
                && !Model.has(method, Modifier.PROTECTED)
                && !model.elements()
                        .getPackageOf(method)
                        .equals(model.elements().getPackageOf(type));
    }

    /** javac repeats, in a public class, the public methods that it inherits from a class that is not public. */
    private boolean hasVisibilityBridge(TypeElement type, ExecutableElement specific) {
        for (TypeElement each : model.hierarchy(type)) {
            if (each.getKind().isClass() && !Model.has(each, Modifier.PUBLIC) && !each.equals(type)) {
                boolean declares = search.namesakes(each, specific).stream()
                        .anyMatch(
                                method -> Model.has(method, Modifier.PUBLIC) && !Model.has(method, Modifier.ABSTRACT));
                if (declares
                        && model.hierarchy(type).stream().anyMatch(below -> inheritsAsPublic(below, each, specific))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean inheritsAsPublic(TypeElement type, TypeElement hidden, ExecutableElement specific) {
        return Model.has(type, Modifier.PUBLIC)
                && !type.equals(Model.ownerOf(specific))
                && model.hierarchy(type).contains(hidden);
    }

    private boolean hasRawSupertype(TypeElement type) {
        for (TypeElement each : model.hierarchy(type)) {
            if (isRaw(each.getSuperclass()) || each.getInterfaces().stream().anyMatch(BridgeDoubts::isRaw)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isRaw(TypeMirror supertype) {
        TypeElement element = Model.elementOf(supertype);
        return element != null
                && !element.getTypeParameters().isEmpty()
                && ((DeclaredType) supertype).getTypeArguments().isEmpty();
    }

    private boolean hasGenericNamesake(TypeElement type, ExecutableElement specific) {
        return model.hierarchy(type).stream()
                .filter(each -> !each.getTypeParameters().isEmpty())
                .flatMap(each -> search.namesakes(each, specific).stream())
                .anyMatch(method -> !hasSameErasure(method, specific));
    }

    private boolean hasSameErasure(ExecutableElement one, ExecutableElement other) {
        return model.signature(one).equals(model.signature(other))
                && model.erasedName(one.getReturnType()).equals(model.erasedName(other.getReturnType()));
    }
}
