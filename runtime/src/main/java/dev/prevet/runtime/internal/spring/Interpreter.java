package dev.prevet.runtime.internal.spring;

import org.springframework.expression.spel.SpelCompilerMode;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.expression.spel.standard.SpelExpressionParser;

/** Parses the SpEL that the runtime makes up. It is never compiled: compiled code would fix the types it saw first. */
public final class Interpreter {
    @SuppressWarnings("deprecation") // The builder exists only from Spring Framework 7.1 on.
    public static final SpelParserConfiguration CONFIGURATION = new SpelParserConfiguration(SpelCompilerMode.OFF, null);

    private Interpreter() {}

    public static SpelExpression parse(String text) {
        return new SpelExpressionParser(CONFIGURATION).parseRaw(text);
    }
}
