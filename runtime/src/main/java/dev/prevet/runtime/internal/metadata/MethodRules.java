package dev.prevet.runtime.internal.metadata;

import java.lang.reflect.Method;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;

/** The rules of one method on one stack. It is filled in while its class is loaded, and never changes after. */
public final class MethodRules {
    /** The method is proved to have no rule. */
    public static final MethodRules NONE = new MethodRules("");

    /** Only Spring's own lookup can tell. */
    public static final MethodRules UNKNOWN = new MethodRules("");

    static {
        UNKNOWN.leaveToSpring("it is not in generated metadata");
    }

    private final Map<Kind, Object> rules = new EnumMap<>(Kind.class);
    private @Nullable String springReason;

    private @Nullable Likely likely;
    private boolean unconfirmed;
    private boolean genericOverride;
    private final String signature;

    /** The rules that Spring's lookup will probably find, and the parameters that their code was written for. */
    private record Likely(MethodRules rules, Parameters parameters) {}

    MethodRules(String signature) {
        this.signature = signature;
    }

    /** The method that runs, as its generated class names it. */
    public String signature() {
        return signature;
    }

    /**
     * Whether the method overrides one with a type variable among its parameters. Spring's lookups do not match all such
     * overrides before Framework 6.2.11 and Security 6.5.4, and then go on to the class's rule.
     */
    public boolean isGenericOverride() {
        return genericOverride;
    }

    /** The rule of a kind in the words of {@link SpringLookup}, or null. */
    public @Nullable String describe(Kind kind) {
        ExpressionRule expression = expression(kind);
        if (expression != null) {
            return SpringLookup.describe(kind, expression.text(), expression.filterTarget());
        }
        RoleRule roles = roles(kind);
        return roles == null ? null : SpringLookup.describe(kind, roles.mode(), roles.roles());
    }

    void markGenericOverride() {
        genericOverride = true;
    }

    public @Nullable ExpressionRule expression(Kind kind) {
        return rules.get(kind) instanceof ExpressionRule rule ? rule : null;
    }

    public @Nullable RoleRule roles(Kind kind) {
        return rules.get(kind) instanceof RoleRule rule ? rule : null;
    }

    /** The voter chain reads an empty list of roles as no rule. */
    public boolean hasEmptyList(Kind kind) {
        RoleRule roles = roles(kind);
        return roles != null
                && roles.mode() == RoleRule.Mode.ANY_OF
                && roles.roles().isEmpty();
    }

    public boolean has(Kind kind) {
        return rules.containsKey(kind);
    }

    /** Such a method lists no rule here, which must not be read as "unsecured". */
    public boolean isLeftToSpring() {
        return springReason != null;
    }

    public @Nullable String springReason() {
        return springReason;
    }

    /** The rule is an {@link ExpressionRule} or a {@link RoleRule}. */
    void put(Kind kind, Object rule) {
        rules.put(kind, rule);
    }

    /** Leaves the lookup to Spring, and gives the place for the rules that it is likely to find. */
    MethodRules doubt(String reason, Parameters parameters) {
        leaveToSpring(reason);
        likely = new Likely(new MethodRules(signature), parameters);
        likely.rules.unconfirmed = true;
        return likely.rules;
    }

    /** Whether these are only the rules that Spring's lookup is likely to find. */
    public boolean isUnconfirmed() {
        return unconfirmed;
    }

    /** The rules that Spring's lookup is likely to find, where it decides; otherwise these. */
    MethodRules likely() {
        return likely == null ? this : likely.rules;
    }

    /**
     * As {@link #likely()}, if SpEL would take its variables from the method that the code was written for. Such a rule
     * may only stand in for an equal one that Spring has found.
     */
    public MethodRules likelyFor(Method called, @Nullable Class<?> targetClass) {
        return likely != null
                        && AopUtils.getMostSpecificMethod(called, targetClass).equals(likely.parameters.method())
                ? likely.rules
                : this;
    }

    void leaveToSpring(String reason) {
        springReason = reason;
    }
}
