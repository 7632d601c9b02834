package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.generated.RuleTable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a generated table: a method's rules on both stacks. */
final class TableRow implements RuleTable.Row {
    final String signature;
    final MethodRules voterChain = new MethodRules();
    final MethodRules managerStack = new MethodRules();
    List<@Nullable String> parameters = Collections.emptyList();

    private final GeneratedMetadata metadata;
    private final Fragments fragments;
    private List<MethodRules> chosen = List.of(voterChain, managerStack);
    private @Nullable ExpressionRule latest;

    TableRow(String signature, GeneratedMetadata metadata, Fragments fragments) {
        this.signature = signature;
        this.metadata = metadata;
        this.fragments = fragments;
    }

    @Override
    public RuleTable.Row parameters(@Nullable String... names) {
        parameters = Arrays.asList(names);
        return this;
    }

    @Override
    public RuleTable.Row onVoterChain() {
        chosen = List.of(voterChain);
        return this;
    }

    @Override
    public RuleTable.Row onManagerStack() {
        chosen = List.of(managerStack);
        return this;
    }

    @Override
    public RuleTable.Row preFilter(int rule, String expression, String filterTarget) {
        return add(Kind.PRE_FILTER, rule, expression, filterTarget);
    }

    @Override
    public RuleTable.Row preAuthorize(int rule, String expression) {
        return add(Kind.PRE_AUTHORIZE, rule, expression, "");
    }

    @Override
    public RuleTable.Row postAuthorize(int rule, String expression) {
        return add(Kind.POST_AUTHORIZE, rule, expression, "");
    }

    @Override
    public RuleTable.Row postFilter(int rule, String expression) {
        return add(Kind.POST_FILTER, rule, expression, "");
    }

    @Override
    public RuleTable.Row fromTemplate() {
        Objects.requireNonNull(latest).awaitConfirmation();
        return this;
    }

    @Override
    public RuleTable.Row usesSpel(String reason) {
        Objects.requireNonNull(latest).usesSpel(reason);
        return this;
    }

    @Override
    public RuleTable.Row secured(String... attributes) {
        return add(Kind.SECURED, RoleRule.Mode.ANY_OF, attributes);
    }

    @Override
    public RuleTable.Row rolesAllowed(String... roles) {
        return add(Kind.JSR250, RoleRule.Mode.ANY_OF, roles);
    }

    @Override
    public RuleTable.Row permitAll() {
        return add(Kind.JSR250, RoleRule.Mode.PERMIT_ALL);
    }

    @Override
    public RuleTable.Row denyAll() {
        return add(Kind.JSR250, RoleRule.Mode.DENY_ALL);
    }

    @Override
    public RuleTable.Row leftToSpring(String reason) {
        for (MethodRules rules : chosen) {
            rules.leaveToSpring(reason);
        }
        return this;
    }

    private RuleTable.Row add(Kind kind, int number, String text, String filterTarget) {
        ExpressionRule rule = new ExpressionRule(metadata, number, text, filterTarget, parameters, fragments);
        for (MethodRules rules : chosen) {
            rules.put(kind, rule);
        }
        latest = rule;
        return this;
    }

    private RuleTable.Row add(Kind kind, RoleRule.Mode mode, String... roles) {
        RoleRule rule = new RoleRule(mode, List.of(roles));
        for (MethodRules rules : chosen) {
            rules.put(kind, rule);
        }
        return this;
    }
}
