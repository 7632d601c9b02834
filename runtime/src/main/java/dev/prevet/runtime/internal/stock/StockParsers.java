package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.HiddenField;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.ExpressionParser;
import org.springframework.expression.spel.SpelCompilerMode;
import org.springframework.expression.spel.SpelParserConfiguration;

/** Proves that a parser gives text the meaning that the processor gave it. */
public final class StockParsers {
    /** Spring's defaults. Generated code counts nothing, so it must not run under a lower limit. */
    private static final List<Map.Entry<HiddenField, Integer>> LIMITS = List.of(
            Map.entry(Hidden.Handlers.MOST_CHARACTERS, 10_000),
            Map.entry(Hidden.Handlers.MOST_LEVELS, 200),
            Map.entry(Hidden.Handlers.MOST_OPERATIONS, 10_000));

    private StockParsers() {}

    /** The parser's configuration, or null if it is not stock. Compiled SpEL fails where a type changes, so that is not. */
    public static @Nullable SpelParserConfiguration configurationOf(ExpressionParser parser) {
        Object found =
                Hidden.Handlers.PARSER.isCodeOf(parser) ? Hidden.Handlers.PARSER_CONFIGURATION.get(parser) : null;
        if (!(found instanceof SpelParserConfiguration configuration)
                || !Hidden.Handlers.PARSER_SETTINGS.isClassOf(configuration)
                || configuration.getCompilerMode() != SpelCompilerMode.OFF
                || configuration.isAutoGrowNullReferences()
                || configuration.isAutoGrowCollections()) {
            return null;
        }
        for (Map.Entry<HiddenField, Integer> limit : LIMITS) {
            if (limit.getKey().isPresent() && (Integer) limit.getKey().require(configuration) < limit.getValue()) {
                return null;
            }
        }
        return configuration;
    }
}
