package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.read.DeclaredNames;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.type.Node;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the authorities and permissions in rules with those that {@code -Aprevet.authorities} lists. */
public final class AuthorityCheck implements Inspection {
    /** Spring grants or reads names that start like these itself. */
    private static final List<String> SPRINGS_OWN = List.of(
            "SCOPE_", "FACTOR_", "OIDC_USER", "OAUTH2_USER", "IS_AUTHENTICATED_", "RUN_AS_", "AFTER_ACL_", "ACL_");

    private final DeclaredNames declared;
    private final DeclaredNames roles;
    private final Setup setup;

    public AuthorityCheck(DeclaredNames declared, DeclaredNames roles, Setup setup) {
        this.roles = roles;
        this.declared = declared;
        this.setup = setup;
    }

    @Override
    public void checkExpression(Node tree, @Nullable RuleKind kind, List<Problem> problems) {
        if (declared.names().isEmpty()) {
            return;
        }
        for (Node node : tree.all()) {
            if (node instanceof Node.Call call && !RootCalls.takesRoles(call)) {
                boolean authority = RootCalls.takesNames(call);
                for (Node argument : authority || isChecker(call) ? valuesOf(call) : List.<Node>of()) {
                    String name = RootCalls.textOf(argument);
                    if (name != null && (authority ? isUnknown(name) : isTypo(name))) {
                        problems.add(problemWith(name).at(argument.span()));
                    }
                }
            }
        }
    }

    /** The manager stack reads each name of {@code @Secured} as an authority. */
    @Override
    public void checkRoleList(Rule rule, Stack stack, List<Problem> problems) {
        if (rule.kind() == RuleKind.SECURED && !declared.names().isEmpty()) {
            rule.contentOn(stack).values().stream()
                    .filter(this::isUnknown)
                    .map(this::problemWith)
                    .forEach(problems::add);
        }
    }

    /** A bean, a static method, {@code hasPermission} or a function of the application's root. Each may take any string. */
    private static boolean isChecker(Node.Call call) {
        return call.isOnRoot() || call.target() instanceof Node.Bean || call.target() instanceof Node.TypeName;
    }

    /** The arguments, without the name of the type in {@code hasPermission(id, type, permission)}. */
    private static List<Node> valuesOf(Node.Call call) {
        List<Node> all = call.arguments();
        return RootCalls.functionOf(call).equals("hasPermission") && !all.isEmpty()
                ? all.subList(all.size() - 1, all.size())
                : all;
    }

    /** Roles, scopes and their like are another list, unless this one has some of them. */
    private boolean isUnknown(String name) {
        String rolePrefix = Objects.requireNonNullElse(setup.rolePrefix(), "ROLE_");
        if (name.equals("ROLE_ANONYMOUS")
                || roles.names().contains(name)
                || (!roles.names().isEmpty() && !rolePrefix.isEmpty() && name.startsWith(rolePrefix))) {
            return false;
        }
        boolean otherList = Stream.concat(SPRINGS_OWN.stream(), Stream.of(rolePrefix))
                .anyMatch(prefix -> !prefix.isEmpty()
                        && name.startsWith(prefix)
                        && declared.names().stream().noneMatch(each -> each.startsWith(prefix)));
        return !otherList && (declared.complete() ? !declared.names().contains(name) : isTypo(name));
    }

    private boolean isTypo(String name) {
        // A constant whose string cannot be read is likely to hold its own name in another spelling.
        boolean listed = declared.complete()
                ? declared.names().contains(name)
                : declared.names().stream().anyMatch(each -> lettersOf(each).equalsIgnoreCase(lettersOf(name)));
        return !listed && Suggestions.isSlip(name, declared.names());
    }

    private static String lettersOf(String name) {
        return name.replaceAll("[^\\p{L}\\d]", "");
    }

    private Problem problemWith(String name) {
        return Check.UNKNOWN_AUTHORITY
                .with(name, declared.source())
                .hint(Suggestions.didYouMean(name, declared.names(), "", ""));
    }
}
