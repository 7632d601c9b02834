package dev.prevet.audit.internal.logic;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.datastructures.Assignment;
import org.logicng.datastructures.Substitution;
import org.logicng.datastructures.Tristate;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;
import org.logicng.formulas.Literal;
import org.logicng.formulas.Variable;
import org.logicng.solvers.MiniSat;
import org.logicng.solvers.SATSolver;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

/**
 * The variables of which conditions on a caller are made: two login states, the authorities that the caller holds itself,
 * and conditions that have only a name.
 */
public final class Logic {
    static final String AUTHORITY = "authority ";
    static final String NAMED = "named ";
    static final String UNKNOWN = "unknown ";

    private static final String YOUNGER = " is younger than ";
    private static final Pattern AGE =
            Pattern.compile(NAMED + "(.*)" + YOUNGER + "(PT(\\d{1,9}H)?(\\d\\d?M)?(\\d\\d?(\\.\\d{1,9})?S)?)(?<!T)");
    private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();

    public final FormulaFactory factory = new FormulaFactory();
    public final Variable anonymous = factory.variable("anonymous");
    public final Variable remembered = factory.variable("remember-me");

    private final Map<Variable, Predicate<Authentication>> tests = new HashMap<>();
    private final Map<Formula, Boolean> possible = new HashMap<>();

    public Variable authority(String name) {
        return factory.variable(AUTHORITY + name);
    }

    /** A condition whose text is known, and whose truth depends on the call. */
    public Variable named(String text) {
        return factory.variable(NAMED + text);
    }

    /** A condition that only the application's code can tell, but from the caller alone. */
    public Variable named(String text, Predicate<Authentication> test) {
        tests.put(named(text), test);
        return named(text);
    }

    /** That the caller gave a factor no longer ago than the limit. */
    public Variable younger(String factor, Duration limit) {
        return named(factor + YOUNGER + limit);
    }

    /** A condition that could not be read. */
    public Variable unknown(String text) {
        return factory.variable(UNKNOWN + text);
    }

    static boolean isAuthority(Variable variable) {
        return variable.name().startsWith(AUTHORITY);
    }

    static boolean isUnknown(Variable variable) {
        return variable.name().startsWith(UNKNOWN);
    }

    static String nameOf(Variable variable) {
        return variable.name().substring(variable.name().indexOf(' ') + 1);
    }

    /** Whether knowing the caller does not settle the variable. */
    public boolean dependsOnCall(Variable variable) {
        return (variable.name().startsWith(NAMED) || variable.name().startsWith(UNKNOWN))
                && !tests.containsKey(variable);
    }

    /** What remains of a condition for one caller. */
    public Formula forCaller(Formula condition, Authentication caller) {
        Set<String> held = AuthorityUtils.authorityListToSet(caller.getAuthorities());
        Assignment known = new Assignment(true);
        for (Variable variable : condition.variables()) {
            if (!dependsOnCall(variable)) {
                boolean holds = isAuthority(variable)
                        ? held.contains(nameOf(variable))
                        : tests.getOrDefault(
                                        variable, variable.equals(anonymous) ? TRUST::isAnonymous : TRUST::isRememberMe)
                                .test(caller);
                known.addLiteral(holds ? variable : variable.negate());
            }
        }
        return condition.restrict(known);
    }

    /** The condition if everything that depends on the call turns out for the caller, or else against the caller. */
    public Formula bound(Formula condition, boolean best) {
        return bound(condition.nnf(), best, new HashMap<>());
    }

    private Formula bound(Formula normal, boolean best, Map<Formula, Formula> done) {
        if (normal instanceof Literal literal) {
            return dependsOnCall(literal.variable()) ? factory.constant(best) : literal;
        }
        Formula known = normal.isConstantFormula() ? normal : done.get(normal);
        if (known == null) {
            known = factory.naryOperator(
                    normal.type(),
                    normal.stream().map(operand -> bound(operand, best, done)).toList());
            done.put(normal, known);
        }
        return known;
    }

    /** Gives other names to the conditions that depend on the call, and to those that could not be read. */
    public Access rename(Access access, UnaryOperator<String> named, UnaryOperator<String> unknown) {
        Substitution names = new Substitution();
        Stream.of(access.grants(), access.grantsNobody(), access.refusesNobody())
                .flatMap(part -> part.variables().stream())
                .filter(this::dependsOnCall)
                .forEach(each -> names.addMapping(
                        each,
                        each.name().startsWith(NAMED)
                                ? named(named.apply(nameOf(each)))
                                : unknown(unknown.apply(nameOf(each)))));
        return names.size() == 0
                ? access
                : new Access(
                        access.grants().substitute(names),
                        access.grantsNobody().substitute(names),
                        access.refusesNobody().substitute(names));
    }

    /** Whether some assignment of the variables meets the formula. */
    public boolean isSatisfiable(Formula formula) {
        return formula.isAtomicFormula()
                ? !formula.equals(factory.falsum())
                : possible.computeIfAbsent(formula, unused -> isUnate(formula.nnf()) || modelOf(formula) != null);
    }

    /** Most rules have no variable both plain and negated. Making every literal true meets such a formula. */
    private static boolean isUnate(Formula normal) {
        Set<Literal> literals = normal.literals();
        return !normal.isConstantFormula()
                && literals.stream().noneMatch(each -> !each.phase() && literals.contains(each.variable()));
    }

    @Nullable
    Assignment modelOf(Formula formula) {
        SATSolver solver = MiniSat.miniSat(factory);
        solver.add(formula);
        return solver.sat() == Tristate.TRUE ? solver.model(formula.variables()) : null;
    }

    /** In a lock, and in the report, whoever holds an authority or is remembered is logged in. */
    public Formula amongRealCallers(Formula condition) {
        List<Variable> loggedIn = condition.variables().stream()
                .filter(each -> isAuthority(each) || each.equals(remembered))
                .toList();
        return factory.and(
                condition, factory.or(anonymous.negate(), factory.or(loggedIn).negate()), agesOf(condition));
    }

    /** What is younger than one limit is younger than a longer one. */
    private Formula agesOf(Formula condition) {
        List<Matcher> ages = condition.variables().stream()
                .map(Variable::name)
                .filter(name -> name.contains(YOUNGER))
                .map(AGE::matcher)
                .filter(Matcher::matches)
                .toList();
        return factory.and(ages.stream()
                .flatMap(one -> ages.stream()
                        .filter(other -> one.group(1).equals(other.group(1))
                                && Duration.parse(one.group(2)).compareTo(Duration.parse(other.group(2))) < 0)
                        .map(other -> factory.or(factory.literal(one.group(), false), factory.variable(other.group()))))
                .toList());
    }

    /** The texts of a condition's parts that are neither an authority nor a login state. */
    public static List<String> textsOf(Formula condition) {
        return condition.variables().stream()
                .filter(each -> each.name().startsWith(NAMED) || isUnknown(each))
                .map(Logic::nameOf)
                .toList();
    }

    public static List<String> authoritiesOf(Formula condition) {
        return condition.variables().stream()
                .filter(Logic::isAuthority)
                .map(Logic::nameOf)
                .toList();
    }

    /** The texts of a condition's parts that could not be read. */
    public static List<String> unknownsOf(Formula condition) {
        return condition.variables().stream()
                .filter(Logic::isUnknown)
                .map(Logic::nameOf)
                .toList();
    }

    /** Gives other names to all the parts of a condition that have only a name. */
    public Formula rename(Formula condition, UnaryOperator<String> texts) {
        Substitution names = new Substitution();
        for (Variable each : condition.variables()) {
            if (each.name().startsWith(NAMED) || isUnknown(each)) {
                names.addMapping(
                        each, isUnknown(each) ? unknown(texts.apply(nameOf(each))) : named(texts.apply(nameOf(each))));
            }
        }
        return names.size() == 0 ? condition : condition.substitute(names);
    }

    /** Whether the second condition lets in someone whom the first refuses. */
    public boolean widens(Formula before, Formula after) {
        return !before.equals(after) && isSatisfiable(amongRealCallers(factory.and(after, before.negate())));
    }

    public Access constant(boolean granted) {
        return impersonal(factory.constant(granted));
    }

    /** A test that is made without looking for the caller. */
    public Access impersonal(Formula test) {
        return new Access(test, test, test.negate());
    }

    /** A test of the caller, which fails where there is none. */
    public Access personal(Formula test) {
        return new Access(test, factory.falsum(), factory.falsum());
    }

    public Access unread(String what) {
        return impersonal(unknown(what));
    }
}
