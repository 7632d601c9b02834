package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.generated.RuleTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of a generated table: a method's rules on both stacks. */
final class TableRow implements RuleTable.Row {
    final String signature;
    final MethodRules voterChain;
    final MethodRules managerStack;
    final Parameters parameters = new Parameters();
    final List<ExpressionRule> expressions = new ArrayList<>(1);

    private final GeneratedMetadata metadata;

    private List<MethodRules> chosen;

    TableRow(String signature, GeneratedMetadata metadata) {
        this.signature = signature;
        this.metadata = metadata;

        this.voterChain = new MethodRules(signature);
        this.managerStack = new MethodRules(signature);
        this.chosen = List.of(voterChain, managerStack);
    }

    @Override
    public RuleTable.Row parameters(@Nullable String... names) {
        parameters.name(Arrays.asList(names));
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
    public RuleTable.Row preAuthorize(int rule) {
        return add(Kind.PRE_AUTHORIZE, rule, null, "");
    }

    @Override
    public RuleTable.Row postAuthorize(int rule) {
        return add(Kind.POST_AUTHORIZE, rule, null, "");
    }

    @Override
    public RuleTable.Row postFilter(int rule) {
        return add(Kind.POST_FILTER, rule, null, "");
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
        latest().markTemplate();
        return this;
    }

    @Override
    public RuleTable.Row usesSpel(String reason) {
        latest().usesSpel(reason);
        return this;
    }

    @Override
    public RuleTable.Row spelPart(String node, int... path) {
        latest().addPart(new SpelPart(node, Arrays.stream(path).boxed().toList()));
        return this;
    }

    @Override
    public RuleTable.Row showsRoot() {
        latest().markShowingRoot();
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
        chosen.forEach(rules -> rules.leaveToSpring(reason));
        return this;
    }

    @Override
    public RuleTable.Row ifSpringAgrees(String doubt) {
        chosen = chosen.stream().map(rules -> rules.doubt(doubt, parameters)).toList();
        return this;
    }

    private RuleTable.Row add(Kind kind, int number, @Nullable String text, String filterTarget) {
        ExpressionRule rule = new ExpressionRule(metadata, kind, number, text, filterTarget, parameters);
        chosen.forEach(rules -> rules.put(kind, rule));
        expressions.add(rule);
        return this;
    }

    private ExpressionRule latest() {
        return expressions.get(expressions.size() - 1);
    }

    private RuleTable.Row add(Kind kind, RoleRule.Mode mode, String... roles) {
        RoleRule rule = new RoleRule(mode, List.of(roles));
        chosen.forEach(rules -> rules.put(kind, rule));
        return this;
    }
}
