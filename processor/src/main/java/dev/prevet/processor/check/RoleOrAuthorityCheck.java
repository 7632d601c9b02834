package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Unresolved;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.type.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds a name that some rules use as a role, which gets the prefix, and others as an authority, which does not. */
public final class RoleOrAuthorityCheck implements Inspection {
    private static final Pattern CALL = Pattern.compile("has(?:Any|All)?(Role|Authorit)\\w*\\s*\\(([^)]*)\\)");
    private static final Pattern TEXT = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

    private final Model model;
    private final SourceTypes sources;
    private final RuleReader ruleReader;
    private final Setup setup;
    private final Map<String, List<Rule>> asRole = new HashMap<>();
    private final Map<String, List<Rule>> asAuthority = new HashMap<>();
    private boolean read;

    public RoleOrAuthorityCheck(Model model, SourceTypes sources, RuleReader ruleReader, Setup setup) {
        this.model = model;
        this.sources = sources;
        this.ruleReader = ruleReader;
        this.setup = setup;
    }

    @Override
    public void checkExpression(Node tree, @Nullable RuleKind kind, List<Problem> problems) {
        for (Node node : tree.all()) {
            for (Node argument : RootCalls.namesOf(node)) {
                String name = RootCalls.textOf(argument);
                Problem problem = name == null ? null : check(name, RootCalls.takesRoles(node));
                if (problem != null) {
                    problems.add(problem.at(argument.span()));
                }
            }
        }
    }

    @Override
    public void checkRoleList(Rule rule, Stack stack, List<Problem> problems) {
        // The voter chain ignores a @Secured name without the prefix, which is a finding of its own.
        if (rule.kind() == RuleKind.ROLES_ALLOWED || stack == Stack.MANAGER_STACK) {
            rule.contentOn(stack).values().stream()
                    .map(name -> check(name, rule.kind() == RuleKind.ROLES_ALLOWED))
                    .filter(Objects::nonNull)
                    .forEach(problems::add);
        }
    }

    /** The rarer use is reported. A rule that accepts both shows that the application has both. */
    private @Nullable Problem check(String name, boolean role) {
        String prefix = setup.rolePrefix();
        if (prefix == null || name.startsWith(prefix) || name.startsWith("SCOPE_")) {
            return null;
        }
        readAll();
        List<Rule> roles = asRole.getOrDefault(name, List.of());
        List<Rule> authorities = asAuthority.getOrDefault(name, List.of());
        List<Rule> others = role ? authorities : roles;
        if (others.isEmpty()
                || role != (roles.size() <= authorities.size())
                || !Collections.disjoint(roles, authorities)) {
            return null;
        }
        String asRoleText = "a role (" + prefix + name + ")";
        return Check.ROLE_OR_AUTHORITY
                .with(
                        name,
                        role ? asRoleText : "an authority",
                        role ? "an authority" : asRoleText,
                        Model.qualified(others.get(0).holder()))
                .hint("Did you mean " + (role ? "hasAuthority('" : "hasRole('") + name + "')?");
    }

    private void readAll() {
        if (read) {
            return;
        }
        read = true;
        for (TypeElement type : sources.all()) {
            if (type.getKind() == ElementKind.ANNOTATION_TYPE) {
                continue;
            }
            try {
                ruleReader.on(type).forEach(this::read);
                model.methodsOf(type).forEach(method -> ruleReader.on(method).forEach(this::read));
            } catch (Unresolved notYet) {
                // Such a type is analysed in a later round, or javac reports it.
            }
        }
    }

    private void read(Rule rule) {
        List<String> values = rule.contentOn(Stack.MANAGER_STACK).values();
        if (!rule.kind().hasExpression()) {
            values.forEach(name -> note(name, rule.kind() == RuleKind.ROLES_ALLOWED, rule));
            return;
        }
        CALL.matcher(values.get(0))
                .results()
                .forEach(call -> TEXT.matcher(call.group(2))
                        .results()
                        .forEach(text -> note(
                                Objects.requireNonNullElse(text.group(1), text.group(2)),
                                call.group(1).equals("Role"),
                                rule)));
    }

    private void note(String name, boolean role, Rule rule) {
        (role ? asRole : asAuthority)
                .computeIfAbsent(name, unused -> new ArrayList<>())
                .add(rule);
    }
}
