package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.read.DeclaredNames;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Outcome;
import dev.prevet.processor.type.Node;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the names of roles and authorities, in expressions and in role lists. */
public final class RoleCheck implements Inspection {
    private static final Pattern SEPARATOR = Pattern.compile(" ?(\\|\\||[,;|\\x{FF0C}]) ?| (or|OR) | (?=ROLE_)");
    private static final String VOTER_ATTRIBUTE = "IS_AUTHENTICATED_";

    private final Setup setup;
    private final DeclaredNames roles;
    private final DeclaredNames authorities;

    public RoleCheck(DeclaredNames roles, DeclaredNames authorities, Setup setup) {
        this.roles = roles;
        this.authorities = authorities;
        this.setup = setup;
    }

    @Override
    public void checkExpression(Node tree, @Nullable RuleKind kind, List<Problem> problems) {
        tree.all().forEach(node -> check(node, problems));
    }

    private void check(Node node, List<Problem> problems) {
        for (Node argument : RootCalls.namesOf(node)) {
            String name = RootCalls.textOf(argument);
            if (name != null) {
                boolean role = RootCalls.takesRoles(node);
                String function = role ? "hasAnyRole" : "hasAnyAuthority";
                Problem problem = checkName(name, role, parts -> function + "('" + String.join("', '", parts) + "')");
                String prefix = setup.rolePrefix();
                // Unlike hasRole, hasAllRoles does not take the prefix off first.
                if (problem == null
                        && RootCalls.functionOf(node).equals("hasAllRoles")
                        && hasPrefix(name)
                        && prefix != null) {
                    problem = doubled("hasAllRoles", name, prefix);
                }
                if (problem != null) {
                    problems.add(problem.at(argument.span()));
                }
            }
        }
    }

    @Override
    public void checkRoleList(Rule rule, Stack stack, List<Problem> problems) {
        if (stack == Stack.VOTER_CHAIN && !rule.declared().equals(rule.merged())) {
            problems.add(Message.VOTER_TEMPLATE.with(rule.use().root().type().getSimpleName()));
            return;
        }
        if (Outcome.isEmptyList(rule, stack)) {
            boolean denies = rule.kind() == RuleKind.ROLES_ALLOWED && stack == Stack.MANAGER_STACK;
            problems.add(Check.EMPTY_ROLE_LIST
                    .with(
                            rule.label(),
                            denies
                                    ? "the voter chain would let everyone in, and the manager stack nobody"
                                    : "everyone would get in")
                    .hint("Name a role, or write @PermitAll or @DenyAll."));
        }
        for (String name : rule.contentOn(stack).values()) {
            Problem problem = checkName(
                    name, rule.kind() == RuleKind.ROLES_ALLOWED, parts -> "{\"" + String.join("\", \"", parts) + "\"}");
            problem = problem == null && setup.uses(stack) ? checkPrefix(rule, name, stack) : problem;
            if (problem != null) {
                problems.add(problem);
            }
        }
    }

    private @Nullable Problem checkName(String name, boolean role, Function<List<String>, String> rewrite) {
        List<String> parts = List.of(SEPARATOR.split(name.strip()));
        // An LDAP name such as CN=Admins,OU=Groups is one authority.
        if (parts.size() > 1 && !name.contains("=")) {
            return Check.ROLES_IN_ONE_STRING.with(name).hint("Did you mean " + rewrite.apply(parts) + "?");
        }
        String prefix = setup.rolePrefix();
        if (role && name.startsWith("SCOPE_") && prefix != null && !name.startsWith(prefix)) {
            return Message.SCOPE_AS_ROLE.with(prefix + name).hint("Did you mean hasAuthority('" + name + "')?");
        }
        if (roles.names().isEmpty()
                || !(role || hasPrefix(name))
                || authorities.names().contains(Objects.requireNonNullElse(prefix, "ROLE_") + bare(name))) {
            return null;
        }
        List<String> known = roles.names().stream().map(this::bare).toList();
        return known.contains(bare(name))
                ? null
                : Check.UNKNOWN_ROLE.with(name, roles.source()).hint(Suggestions.didYouMean(bare(name), known, "", ""));
    }

    private @Nullable Problem checkPrefix(Rule rule, String name, Stack stack) {
        String prefix = setup.rolePrefix();
        if (stack == Stack.MANAGER_STACK && rule.kind() == RuleKind.SECURED && name.startsWith(VOTER_ATTRIBUTE)) {
            return Message.VOTER_ATTRIBUTE.with(name).hint("Write @PreAuthorize(\"isAuthenticated()\") or its like.");
        }
        if (prefix == null || prefix.isEmpty()) {
            return null;
        }
        if (stack == Stack.MANAGER_STACK) {
            return rule.kind() == RuleKind.ROLES_ALLOWED && hasPrefix(name)
                    ? doubled(rule.label(), name, prefix)
                    : null;
        }
        // One attribute that a voter reads is enough: the others may be meant for a RunAsManager or a provider.
        boolean unread = rule.declared().values().stream()
                .noneMatch(each -> hasPrefix(each) || each.startsWith(VOTER_ATTRIBUTE));
        boolean projectsOwn = name.matches("(RUN_AS|AFTER|ACL|GROUP)_.*");
        return rule.kind() == RuleKind.SECURED
                        && unread
                        && !projectsOwn
                        && !setup.customization().hasVoters()
                ? Message.MISSING_PREFIX.with(name, prefix).hint("Did you mean " + prefix + name + "?")
                : null;
    }

    private Problem doubled(String what, String name, String prefix) {
        return Message.DOUBLED_PREFIX.with(what, prefix + name).hint("Did you mean " + bare(name) + "?");
    }

    private boolean hasPrefix(String name) {
        String prefix = setup.rolePrefix();
        return prefix != null && !prefix.isEmpty() && name.startsWith(prefix);
    }

    private String bare(String name) {
        String prefix = Objects.requireNonNullElse(setup.rolePrefix(), "ROLE_");
        return name.startsWith(prefix) ? name.substring(prefix.length()) : name;
    }
}
