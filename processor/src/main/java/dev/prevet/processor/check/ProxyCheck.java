package dev.prevet.processor.check;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Family;
import dev.prevet.processor.read.RouteReader;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Interception;
import dev.prevet.processor.resolve.OverrideGroup;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** A rule is enforced by a proxy, which cannot intercept every method. */
public final class ProxyCheck implements Inspection {
    private static final String ASPECTJ = "Under AspectJ mode, say so with -Aprevet.mode=aspectj.";

    private final Model model;
    private final SourceTypes sources;
    private final RuleReader ruleReader;
    private final Setup setup;
    private final RouteReader routeReader;

    public ProxyCheck(Model model, SourceTypes sources, RuleReader ruleReader, Setup setup, RouteReader routeReader) {
        this.model = model;
        this.sources = sources;
        this.ruleReader = ruleReader;
        this.setup = setup;
        this.routeReader = routeReader;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        SecuredType type = analysis.type();
        TypeElement element = type.element();
        if (setup.isAspectJ() || type.methods().isEmpty()) {
            return;
        }
        boolean whole = Model.has(element, Modifier.FINAL) && checkFinalClass(type, reporter);
        for (SecuredMethod secured : type.methods()) {
            Interception interception = Interception.of(secured.member(), element, model, setup);
            if (interception.obstacle() != null) {
                check(secured, element, interception, whole, reporter);
            }
        }
        if (routeReader.isController(element) && !Model.has(element, Modifier.FINAL)) {
            checkHandlers(type, reporter);
        }
    }

    /** Whether it reported a rule of the class itself, which stands for all the methods that the rule covers. */
    private boolean checkFinalClass(SecuredType type, Reporter reporter) {
        TypeElement element = type.element();
        List<Interception> all = type.methods().stream()
                .map(method -> Interception.of(method.member(), element, model, setup))
                .toList();
        List<Rule> rules =
                ruleReader.on(element).stream().filter(this::restricts).toList();
        if (all.stream().anyMatch(each -> each.obstacle() == null)) {
            return false;
        }
        for (Rule rule : rules) {
            reporter.onAnnotation(
                    element,
                    rule.use().root().mirror(),
                    Message.UNPROXYABLE_CLASS
                            .with(element.getSimpleName())
                            .hint(ASPECTJ)
                            .probableIf(!all.stream().allMatch(Interception::certain)));
        }
        return !rules.isEmpty();
    }

    private void check(
            SecuredMethod secured, TypeElement type, Interception interception, boolean whole, Reporter reporter) {
        ExecutableElement method = secured.method();
        TypeElement owner = Model.ownerOf(method);
        boolean declaredHere = owner.equals(type);
        // An inherited method is reported where it is declared, if it is as unreachable there.
        if (!declaredHere && sources.contains(owner) && Model.has(method, Modifier.FINAL)) {
            return;
        }
        Problem problem = Message.UNPROXYABLE
                .with(Model.display(method), Objects.requireNonNull(interception.obstacle()))
                .hint(ASPECTJ)
                .probableIf(!interception.certain());
        List<Rule> own = declaredHere ? ruleReader.on(method) : List.of();
        own.stream()
                .filter(this::restricts)
                .forEach(rule -> reporter.onAnnotation(method, rule.use().root().mirror(), problem));
        List<Rule> others = setup.checkedStacks().stream()
                .flatMap(stack -> secured.on(stack).inForce(stack, setup).stream())
                .filter(this::restricts)
                .toList();
        if (!own.isEmpty() || others.isEmpty() || (whole && others.stream().allMatch(Rule::isClassLevel))) {
            return;
        }
        if (isHandler(secured.member(), type)) {
            reporter.onMethod(method, problem);
        } else if (!others.stream().allMatch(Rule::isClassLevel) || !ClassRuleHelpers.isInternal(method)) {
            // Such a class may be no bean at all, and under a class's rule the method may be final on purpose.
            reporter.onMethod(method, problem.probableIf(true));
        }
    }

    /** Spring MVC calls a private or final handler on the proxy object itself. */
    private void checkHandlers(SecuredType type, Reporter reporter) {
        TypeElement element = type.element();
        for (OverrideGroup member : OverrideGroup.of(element, model, name -> true)) {
            ExecutableElement method = member.method();
            String obstacle = Interception.of(member, element, model, setup).obstacle();
            if (obstacle == null || !isHandler(member, element)) {
                continue;
            }
            SecuredMethod secured = type.find(method);
            boolean restricted = secured == null
                    ? model.hierarchy(Model.ownerOf(method)).stream()
                            .flatMap(owner -> ruleReader.on(owner).stream())
                            .anyMatch(this::restricts)
                    : secured.on(Stack.MANAGER_STACK).rules().stream().anyMatch(this::restricts);
            if (restricted && secured == null) {
                reporter.onMethod(
                        method,
                        Message.UNPROXYABLE
                                .with(Model.display(method), obstacle)
                                .hint(ASPECTJ));
            } else if (!restricted && !Model.has(method, Modifier.STATIC) && hasState(element)) {
                reporter.onMethod(
                        method,
                        Message.HANDLER_ON_PROXY
                                .with(Model.display(method), obstacle)
                                .hint("Make it public, and not final.")
                                .probableIf(true));
            }
        }
    }

    private boolean isHandler(OverrideGroup member, TypeElement type) {
        return routeReader.isController(type)
                && !routeReader.of(type, member.declarations()).isEmpty();
    }

    private boolean hasState(TypeElement type) {
        return model.hierarchy(type).stream()
                .flatMap(owner -> ElementFilter.fieldsIn(owner.getEnclosedElements()).stream())
                .anyMatch(field -> !Model.has(field, Modifier.STATIC) && field.getConstantValue() == null);
    }

    private boolean restricts(Rule rule) {
        return !rule.permitsAll()
                && !(rule.kind().family() == Family.JSR250 && OtherFrameworks.guard(rule.owner(), model));
    }
}
