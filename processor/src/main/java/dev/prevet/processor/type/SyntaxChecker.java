package dev.prevet.processor.type;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Span;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.ExpressionException;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.SpelParseException;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.util.StringUtils;

/** Parses with Spring's own parser, and explains why it refuses. */
final class SyntaxChecker {
    private static final int LONGEST = 10_000;
    private static final SpelExpressionParser PARSER = new SpelExpressionParser();

    /** One of the two is set. */
    record Parsed(@Nullable SpelNode tree, @Nullable Problem problem) {}

    private SyntaxChecker() {}

    static Parsed parse(String text) {
        if (text.isBlank()) {
            return new Parsed(null, Message.BLANK.with().hint("Write permitAll to let everyone in."));
        }
        if (text.length() > LONGEST) {
            return new Parsed(null, Message.TOO_LONG.with().hint("Move the logic into a bean."));
        }
        try {
            return new Parsed(PARSER.parseRaw(text).getAST(), null);
        } catch (RuntimeException refused) {
            return new Parsed(null, explain(text, refused));
        } catch (StackOverflowError deep) {
            return new Parsed(null, Message.TOO_DEEP.with());
        }
    }

    /** The positions inside string literals, quotes included. */
    static BitSet quoted(String text) {
        BitSet quoted = new BitSet();
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted.set(i, quote != 0 || c == '\'' || c == '"');
            if (quote == 0 && quoted.get(i)) {
                quote = c;
            } else if (c == quote) {
                quote = 0;
            }
        }
        return quoted;
    }

    private static Problem explain(String text, RuntimeException refused) {
        if (refused instanceof SpelParseException failure
                && failure.getMessageCode().name().contains("NESTING")) {
            return Message.TOO_DEEP.with().hint("Move the logic into a bean.");
        }
        BitSet quoted = quoted(text);
        for (int i = quoted.nextClearBit(0); i < text.length(); i = quoted.nextClearBit(i + 1)) {
            if (text.startsWith("#{", i) || text.startsWith("${", i)) {
                return Message.DELIMITED
                        .with(text.substring(i, i + 2))
                        .at(new Span(i, i + 2))
                        .hint(
                                text.charAt(i) == '#'
                                        ? "Remove the #{ and its }."
                                        : "Read a property with @environment.getProperty('name').");
            }
            int c = text.codePointAt(i);
            if (isForeign(c)) {
                return foreignCharacter(c, i);
            }
        }
        // A typographic closing quote leaves the string open, and so counts as part of it.
        for (int i = 0; i < text.length() && isUnterminated(refused); i++) {
            if (text.charAt(i) > 0x7F && "'\"".contains(plainFormOf(text.charAt(i)))) {
                return foreignCharacter(text.charAt(i), i);
            }
        }
        if (!(refused instanceof ExpressionException failure)) {
            return Message.SYNTAX.with("it is incomplete").at(new Span(0, text.length()));
        }
        String reason =
                failure.getSimpleMessage().replaceFirst("^EL\\d+E: ", "").replaceFirst("\\.$", "");
        int position = Math.max(0, Math.min(failure.getPosition(), text.length() - 1));
        return Message.SYNTAX.with(StringUtils.uncapitalize(reason)).at(new Span(position, position + 1));
    }

    private static boolean isUnterminated(RuntimeException refused) {
        return refused instanceof SpelParseException failure
                && failure.getMessageCode().name().startsWith("NON_TERMINATING");
    }

    private static boolean isForeign(int c) {
        return c > 0x7F && !Character.isLetter(c) && !Character.isLowSurrogate((char) c);
    }

    private static Problem foreignCharacter(int c, int position) {
        String plain = plainFormOf(c);
        String name = Objects.requireNonNullElse(Character.getName(c), "unassigned");
        return Message.FOREIGN_CHARACTER
                .with(Character.toString(c), c, name)
                .at(new Span(position, position + Character.charCount(c)))
                .hint(
                        plain.equals(" ")
                                ? "Write a plain space."
                                : plain.charAt(0) < 0x7F ? "Write " + plain + " instead." : "Remove it.");
    }

    private static String plainFormOf(int c) {
        if ((c >= 0x2018 && c <= 0x201F) || c == 0xB4) {
            return "'";
        }
        return c >= 0x2010 && c <= 0x2015 ? "-" : Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC);
    }

    /** An array's constructor leaves a child out. */
    static List<SpelNode> childrenOf(SpelNode node) {
        return IntStream.range(0, node.getChildCount())
                .mapToObj(node::getChild)
                .filter(Objects::nonNull)
                .toList();
    }
}
