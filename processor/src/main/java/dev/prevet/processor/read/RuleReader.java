package dev.prevet.processor.read;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Unresolved;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Reads the rules that stand on one element. */
public final class RuleReader {
    private final MetaAnnotations annotations;
    private final Templates templates;
    private final boolean overridesByName;
    private final Map<String, RuleKind> kinds = new HashMap<>();
    private final Set<String> ignored = new HashSet<>();
    private final Map<Element, List<Rule>> rules = new HashMap<>();

    RuleReader(Model model, MetaAnnotations annotations, boolean security5) {
        this.annotations = annotations;
        this.templates = new Templates(model);
        this.overridesByName = InstalledRelease.overridesAttributesByName(model);
        for (RuleKind kind : RuleKind.values()) {
            kinds.put(kind.qualifiedName(security5 ? "javax" : "jakarta"), kind);
        }
        for (RuleKind kind : List.of(RuleKind.ROLES_ALLOWED, RuleKind.DENY_ALL)) {
            ignored.add(kind.qualifiedName(security5 ? "jakarta" : "javax"));
        }
    }

    /** In the order of the element's annotations. */
    public List<Rule> on(Element element) {
        return rules.computeIfAbsent(element, holder -> {
            List<AnnotationUse> uses = annotations.find(holder, kinds.keySet());
            return uses.isEmpty()
                    ? List.of()
                    : uses.stream().map(use -> read(holder, use)).toList();
        });
    }

    /** Restricting JSR-250 annotations from the namespace that this Spring Security does not read. */
    public List<AnnotationUse> ignoredOn(Element element) {
        return annotations.find(element, ignored);
    }

    /** Whether the annotation type is a rule or carries one, at any retention. */
    public boolean carriesRule(TypeElement annotation) {
        return annotations.leadsTo(annotation, kinds.keySet());
    }

    private Rule read(Element holder, AnnotationUse use) {
        RuleKind kind = Objects.requireNonNull(kinds.get(Model.name(use.type())));
        Rule.Content declared = content(kind, use::declared);
        if (use.source() == null) {
            return new Rule(kind, holder, use, declared, declared, new Rule.Expansion(declared, null, true));
        }
        Rule.Content merged = content(kind, name -> use.merged(name, overridesByName && !name.equals("value")));
        Rule.Expansion expansion =
                kind.hasExpression() ? templates.expand(merged, use) : new Rule.Expansion(merged, null, true);
        return new Rule(kind, holder, use, declared, merged, expansion);
    }

    private static Rule.Content content(RuleKind kind, Function<String, List<Object>> attribute) {
        List<String> values = AnnotationUse.texts(attribute.apply("value"));
        List<String> target =
                kind == RuleKind.PRE_FILTER ? AnnotationUse.texts(attribute.apply("filterTarget")) : List.of("");
        if ((kind.hasExpression() && values.size() != 1) || target.size() != 1) {
            throw new Unresolved();
        }
        return new Rule.Content(values, target.get(0));
    }
}
