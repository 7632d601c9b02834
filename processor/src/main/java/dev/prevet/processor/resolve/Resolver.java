package dev.prevet.processor.resolve;

import dev.prevet.processor.model.Kotlin;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Unresolved;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.read.Stack;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Finds the rules of every method of a type. */
public final class Resolver {
    private final SourceTypes sources;
    private final RuleReader ruleReader;
    private final Beans beans;
    private final Model model;
    private final AnnotationSearch search;
    private final StackLookups lookups;
    private final BridgeDoubts bridges;

    public Resolver(Model model, SourceTypes sources, RuleReader ruleReader, Beans beans) {
        this.sources = sources;
        this.ruleReader = ruleReader;
        this.beans = beans;
        this.model = model;
        this.search = new AnnotationSearch(model, ruleReader);
        this.lookups = new StackLookups(search);
        this.bridges = new BridgeDoubts(model, search);
    }

    /**
     * Resolves a type.
     *
     * @throws Unresolved if something that its rules depend on does not exist yet
     */
    public SecuredType resolve(TypeElement type) {
        Set<RuleKind> classSlots = EnumSet.noneOf(RuleKind.class);
        Map<String, Set<RuleKind>> methodSlots = new HashMap<>();
        for (TypeElement owner : model.hierarchy(type)) {
            if (Model.isPlatform(owner)) {
                continue;
            }
            requireResolved(owner);
            ruleReader.on(owner).forEach(rule -> classSlots.add(rule.kind().slot()));
            for (ExecutableElement method : model.methodsOf(owner)) {
                requireResolved(method);
                for (Rule rule : ruleReader.on(method)) {
                    methodSlots
                            .computeIfAbsent(Model.name(method), unused -> EnumSet.noneOf(RuleKind.class))
                            .add(rule.kind().slot());
                }
            }
        }
        List<SecuredMethod> methods = new ArrayList<>();
        boolean annotated = !classSlots.isEmpty() || !methodSlots.isEmpty();
        if (annotated) {
            for (OverrideGroup member :
                    OverrideGroup.of(type, model, name -> !classSlots.isEmpty() || methodSlots.containsKey(name))) {
                Set<RuleKind> slots = EnumSet.copyOf(classSlots);
                slots.addAll(methodSlots.getOrDefault(Model.name(member.method()), Set.of()));
                SecuredMethod secured = isHelper(member.method()) ? null : resolve(type, member, slots);
                if (secured != null) {
                    methods.add(secured);
                }
            }
        }
        return new SecuredType(type, methods, methodSlots.keySet(), annotated);
    }

    /** No proxy reaches such a method, and under AspectJ Spring's own lookup gives it the rule of its class. */
    private boolean isHelper(ExecutableElement method) {
        return ((Model.has(method, Modifier.PRIVATE) || Model.has(method, Modifier.STATIC))
                        && ruleReader.on(method).isEmpty())
                || Kotlin.isShortOverload(method, model);
    }

    private @Nullable SecuredMethod resolve(TypeElement type, OverrideGroup member, Set<RuleKind> slots) {
        List<CallPath> paths = new ArrayList<>();
        boolean secured = false;
        for (ExecutableElement called : member.declarations()) {
            CallPath path = path(type, member, called, slots);
            secured |= !path.voterChain().rules().isEmpty()
                    || !path.managerStack().rules().isEmpty();
            paths.stream()
                    .filter(known -> known.voterChain().equals(path.voterChain())
                            && known.managerStack().equals(path.managerStack()))
                    .findFirst()
                    .ifPresentOrElse(known -> known.calledAs().add(called), () -> paths.add(path));
        }
        if (!secured) {
            return null;
        }
        ExecutableElement method = member.method();
        ExecutableType signature = (ExecutableType) model.typeIn(type.asType(), method);
        if (sources.contains(method)
                && (Model.isErroneous(signature.getReturnType())
                        || signature.getParameterTypes().stream().anyMatch(Model::isErroneous))) {
            throw new Unresolved();
        }
        return new SecuredMethod(member, signature, ParameterNames.of(method, model, sources), paths);
    }

    private CallPath path(TypeElement type, OverrideGroup member, ExecutableElement called, Set<RuleKind> slots) {
        List<Rule> voterChain = new ArrayList<>();
        List<Rule> managerStack = new ArrayList<>();
        List<Rule> competing = List.of();

        TypeElement owner = isImplementedBelow(type, member) ? type : Model.ownerOf(member.method());
        for (RuleKind slot : slots) {
            Rule voted = lookups.voterChain(member.method(), called, owner, slot);
            if (voted != null) {
                voterChain.add(voted);
            }
            List<Rule> managed = lookups.managerStack(member.method(), called, owner, slot);
            if (!managed.isEmpty()) {
                managerStack.add(managed.get(0));
                competing = managed.size() > 1 ? managed : competing;
            }
        }
        return new CallPath(
                new ArrayList<>(List.of(called)),
                new Outcome(voterChain, List.of(), doubt(type, member, called, slots, Stack.VOTER_CHAIN)),
                new Outcome(managerStack, competing, doubt(type, member, called, slots, Stack.MANAGER_STACK)));
    }

    /** An inherited method that a subtype or a proxy has yet to implement gets the rule of the type as well. */
    private boolean isImplementedBelow(TypeElement type, OverrideGroup member) {
        TypeElement owner = Model.ownerOf(member.method());
        return !owner.equals(type)
                && !Model.isPlatform(owner)
                && !ruleReader.on(type).isEmpty()
                && (Model.has(member.method(), Modifier.ABSTRACT) || beans.isProxiedInterface(type));
    }

    private @Nullable String doubt(
            TypeElement type, OverrideGroup member, ExecutableElement called, Set<RuleKind> slots, Stack stack) {
        if (Model.has(member.method(), Modifier.STATIC)) {
            return "it is static";
        }
        // Framework 6 takes it for the method's parent, and Framework 7 does not.
        if (hasStaticNamesake(type, member.method())) {
            return "a static method of its name has a rule";
        }
        if (isImplementedBelow(type, member)) {
            return "the class that implements it is not known";
        }
        for (RuleKind slot : slots) {
            String doubt = stack == Stack.VOTER_CHAIN && lookups.isOrderInDoubt(member, slot)
                    ? "it inherits several rules of one kind"
                    : bridges.doubt(type, member, called, slot, stack);
            if (doubt != null) {
                return doubt;
            }
        }
        return null;
    }

    private boolean hasStaticNamesake(TypeElement type, ExecutableElement method) {
        return model.hierarchy(type).stream()
                .filter(owner -> owner.getKind().isInterface())
                .flatMap(owner -> search.namesakes(owner, method).stream())
                .anyMatch(other -> Model.has(other, Modifier.STATIC)
                        && !ruleReader.on(other).isEmpty());
    }

    /** A class file may name annotations and supertypes that are not on the class path, and that is no reason to wait. */
    private void requireResolved(Element element) {
        if (!sources.contains(element)) {
            return;
        }
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            if (mirror.getAnnotationType().getKind() == TypeKind.ERROR) {
                throw new Unresolved();
            }
        }
        if (element instanceof TypeElement type && Model.lacksSupertype(type)) {
            throw new Unresolved();
        }
    }
}
