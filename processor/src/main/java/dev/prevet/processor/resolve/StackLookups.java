package dev.prevet.processor.resolve;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Family;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Each stack's lookup of one slot, for the method that runs, its class, and the method that the proxy reports. */
final class StackLookups {
    private final AnnotationSearch search;

    StackLookups(AnnotationSearch search) {
        this.search = search;
    }

    /** Follows {@code UniqueSecurityAnnotationScanner.findMethodAnnotations} (Security 6.4 to 7.2). More than one rule is a conflict. */
    List<Rule> managerStack(ExecutableElement specific, ExecutableElement called, TypeElement owner, RuleKind slot) {
        for (Element start : List.of(specific, called, owner)) {
            List<Rule> found = search.closest(start, slot);
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /**
     * Follows {@code PrePostAnnotationSecurityMetadataSource} (Security 5.7 to 7.2) for expressions, and for the others {@code
     * AbstractFallbackMethodSecurityMetadataSource}, which tries the class before the method called.
     */
    @Nullable
    Rule voterChain(ExecutableElement specific, ExecutableElement called, TypeElement owner, RuleKind slot) {
        List<Element> starts = slot.hasExpression()
                ? List.of(specific, called, owner)
                : List.of(specific, owner, called, Model.ownerOf(called));
        for (Element start : starts) {
            Rule found = slot.family() == Family.JSR250 ? direct(start, slot) : search.first(start, slot);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /**
     * Whether the voter chain chooses among several inherited annotations, one of them on an interface. {@code
     * AnnotationsScanner} then also looks ahead at a type's interfaces, in a way that differs by release.
     */
    boolean isOrderInDoubt(OverrideGroup member, RuleKind slot) {
        if (slot.family() == Family.JSR250 || member.declarations().size() < 3) {
            return false;
        }
        List<ExecutableElement> carriers = search.carriers(member, slot);
        return carriers.size() > 1
                && !carriers.contains(member.method())
                && carriers.stream()
                        .anyMatch(method -> Model.ownerOf(method).getKind().isInterface());
    }

    /** {@code Jsr250MethodSecurityMetadataSource} reads neither supertypes nor meta-annotations. */
    private @Nullable Rule direct(Element element, RuleKind slot) {
        return search.on(element, slot).stream()
                .filter(rule -> !rule.isMeta())
                .findFirst()
                .orElse(null);
    }
}
