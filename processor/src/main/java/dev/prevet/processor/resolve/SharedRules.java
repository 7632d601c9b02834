package dev.prevet.processor.resolve;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Unresolved;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.read.Stack;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** The other methods that a rule covers, where it stands on a class or in an annotation of the application's. */
public final class SharedRules {
    private final Model model;
    private final SourceTypes sources;
    private final RuleReader ruleReader;
    private final Map<Object, List<ExecutableElement>> covered = new HashMap<>();
    private final Map<List<Object>, Set<String>> types = new HashMap<>();

    public SharedRules(Model model, SourceTypes sources, RuleReader ruleReader) {
        this.model = model;
        this.sources = sources;
        this.ruleReader = ruleReader;
    }

    /** The erased types that a parameter of the name has among the covered methods. Empty if none has the name. */
    public Set<String> typesOfParameter(Rule rule, SecuredType type, String name) {
        return types.computeIfAbsent(List.of(keyOf(rule), rule.isClassLevel() ? type.element() : "", name), unused -> {
            Set<String> found = new HashSet<>();
            Stream<ExecutableElement> inherited = type.methods().stream()
                    .filter(method -> rule.isClassLevel()
                            && method.on(Stack.MANAGER_STACK).rules().contains(rule))
                    .map(SecuredMethod::method);
            Stream.concat(inherited, coveredBy(rule).stream()).forEach(method -> {
                int position = ParameterNames.of(method, model, sources).positionOf(name);
                if (position >= 0) {
                    found.add(model.erasedName(
                            method.getParameters().get(position).asType()));
                }
            });
            return found;
        });
    }

    /** A rule on a method is shared only in its text, as with a constant. */
    private static Object keyOf(Rule rule) {
        return rule.isMeta() ? rule.use().root().type() : rule.isClassLevel() ? rule : rule.declared();
    }

    private List<ExecutableElement> coveredBy(Rule rule) {
        return covered.computeIfAbsent(keyOf(rule), key -> {
            Set<TypeElement> owners = new LinkedHashSet<>(sources.all());
            owners.add(rule.owner());
            List<ExecutableElement> methods = new ArrayList<>();
            for (TypeElement owner : owners) {
                try {
                    boolean whole = model.hierarchy(owner).stream().anyMatch(each -> carries(each, key));
                    model.methodsOf(owner).stream()
                            .filter(method -> carries(method, key) || (whole && fallsToItsClass(method, rule)))
                            .forEach(methods::add);
                } catch (Unresolved notYet) {
                    // Such a type is analysed in a later round, or javac reports it.
                }
            }
            return methods;
        });
    }

    private boolean carries(Element element, Object key) {
        return ruleReader.on(element).stream().anyMatch(rule -> keyOf(rule).equals(key));
    }

    private boolean fallsToItsClass(ExecutableElement method, Rule rule) {
        return !Model.has(method, Modifier.PRIVATE)
                && !Model.has(method, Modifier.STATIC)
                && ruleReader.on(method).stream().noneMatch(own -> own.kind() == rule.kind());
    }
}
