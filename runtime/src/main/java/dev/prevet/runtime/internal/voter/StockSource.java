package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.expression.RuleHandler;
import dev.prevet.runtime.internal.expression.RuleParser;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.RoleRule;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.spring.Hidden;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.ExpressionParser;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.security.access.SecurityConfig;
import org.springframework.security.access.annotation.Jsr250SecurityConfig;
import org.springframework.security.access.expression.method.ExpressionBasedAnnotationAttributeFactory;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.method.MethodSecurityMetadataSource;

/** One of Spring's three reflective metadata sources, and how to give its answer from generated rules. */
@SuppressWarnings("deprecation")
final class StockSource {
    private final MethodSecurityMetadataSource source;
    private final Set<Kind> kinds;

    /** For the expressions' source; null for the other two. */
    private final @Nullable ExpressionBasedAnnotationAttributeFactory factory;

    /** The factory's handler, which the factory forgets once it has its parser. */
    private final @Nullable Object handler;

    private volatile @Nullable RuleParser parser;

    private StockSource(
            MethodSecurityMetadataSource source,
            Set<Kind> kinds,
            @Nullable ExpressionBasedAnnotationAttributeFactory factory) {
        this.source = source;
        this.kinds = kinds;
        this.factory = factory;
        this.handler = factory == null ? null : Hidden.Voters.FACTORY_HANDLER.get(factory);
    }

    /** Null for a source that the application wrote or changed. */
    static @Nullable StockSource of(MethodSecurityMetadataSource source) {
        if (Hidden.Voters.PRE_POST_SOURCE.isCodeOf(source)) {
            Object factory = Hidden.Voters.SOURCE_FACTORY.get(source);
            return Hidden.Voters.FACTORY.isCodeOf(factory)
                    ? new StockSource(source, Kind.EXPRESSIONS, (ExpressionBasedAnnotationAttributeFactory) factory)
                    : null;
        }
        if (Hidden.Voters.SECURED_SOURCE.isCodeOf(source)
                && Hidden.Voters.SECURED_EXTRACTOR.require(source).getClass().getEnclosingClass()
                        == source.getClass()) {
            return new StockSource(source, Set.of(Kind.SECURED), null);
        }
        return Hidden.Voters.JSR250_SOURCE.isCodeOf(source) ? new StockSource(source, Set.of(Kind.JSR250), null) : null;
    }

    Set<Kind> kinds() {
        return kinds;
    }

    /** Has the expressions that Spring's own lookup finds run generated code too. The handler is not asked anything. */
    void wrapParser(Enforcement enforcement) {
        if (factory == null) {
            return;
        }
        if (Hidden.Voters.FACTORY_PARSER.get(factory) instanceof ExpressionParser fetched) {
            Hidden.Voters.FACTORY_PARSER.set(factory, new RuleParser(fetched, enforcement.failClosed()));
        } else if (Hidden.Voters.FACTORY_HANDLER.get(factory) instanceof MethodSecurityExpressionHandler unasked) {
            Hidden.Voters.FACTORY_HANDLER.set(factory, new RuleHandler(unasked, enforcement, Stack.VOTER_CHAIN, true));
        }
    }

    boolean hasRuleIn(MethodRules rules) {
        for (Kind kind : kinds) {
            if (rules.has(kind) && !rules.hasEmptyList(kind)) {
                return true;
            }
        }
        return false;
    }

    /** Null where the source itself has to be asked. */
    @Nullable
    List<ConfigAttribute> attributes(MethodRules rules) {
        if (factory != null) {
            // In a wired context the handler is wrapped, and the advice finds a nameless parameter at the call.
            return ExpressionAttributes.of(rules, parserOf(factory), RuleHandler.hasStockNames(handler));
        }
        Kind kind = kinds.iterator().next();
        RoleRule rule = Objects.requireNonNull(rules.roles(kind));
        List<ConfigAttribute> attributes = new ArrayList<>();
        switch (rule.mode()) {
            case PERMIT_ALL -> attributes.add(Jsr250SecurityConfig.PERMIT_ALL_ATTRIBUTE);
            case DENY_ALL -> attributes.add(Jsr250SecurityConfig.DENY_ALL_ATTRIBUTE);
            case ANY_OF -> {
                for (String role : rule.roles()) {
                    attributes.add(
                            kind == Kind.SECURED ? new SecurityConfig(role) : new Jsr250SecurityConfig(prefixed(role)));
                }
            }
        }
        return attributes;
    }

    /** The factory fetches its parser for the first rule that it meets, and keeps it. This has it do so at the same time. */
    private RuleParser parserOf(ExpressionBasedAnnotationAttributeFactory stock) {
        RuleParser known = parser;
        if (known == null) {
            stock.createPostInvocationAttribute(null, null);
            known = new RuleParser((ExpressionParser) Hidden.Voters.FACTORY_PARSER.require(stock), false);
            parser = known;
        }
        return known;
    }

    private String prefixed(String role) {
        String prefix = (String) Hidden.Voters.JSR250_PREFIX.get(source);
        return prefix == null || role.startsWith(prefix) ? role : prefix + role;
    }
}
