package dev.prevet.audit.internal.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.logicng.formulas.Formula;
import org.springframework.util.Assert;

/** Reads what {@link ConditionText} writes. */
public final class ConditionParser {
    private static final Pattern TOKEN = Pattern.compile(" *(\\??\\{[^}]*}|'[^']*'|[()]|" + ConditionText.BARE + ")");
    private static final int DEEPEST = 500;

    private final Logic logic;
    private final Deque<String> tokens = new ArrayDeque<>();

    private ConditionParser(Logic logic) {
        this.logic = logic;
    }

    /**
     * Parses a condition.
     *
     * @throws IllegalArgumentException if the text is none
     */
    public static Formula parse(String text, Logic logic) {
        ConditionParser parser = new ConditionParser(logic);
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; at < text.length(); at = token.end()) {
            Assert.isTrue(token.region(at, text.length()).lookingAt(), () -> "it is no condition: " + text);
            parser.tokens.add(token.group(1));
        }
        Formula formula = parser.anyOf(0);
        Assert.isTrue(parser.tokens.isEmpty(), () -> "'" + parser.tokens.peek() + "' is out of place");
        return formula;
    }

    private Formula anyOf(int depth) {
        List<Formula> alternatives = new ArrayList<>();
        do {
            List<Formula> all = new ArrayList<>();
            do {
                all.add(operand(depth));
            } while (skip("and"));
            alternatives.add(logic.factory.and(all));
        } while (skip("or"));
        return logic.factory.or(alternatives);
    }

    private Formula operand(int depth) {
        Assert.isTrue(!tokens.isEmpty() && depth < DEEPEST, "its condition is incomplete");
        String token = tokens.remove();
        return switch (token) {
            case "anyone", "nobody" -> logic.factory.constant(token.equals("anyone"));
            case "anonymous" -> logic.anonymous;
            case "authenticated" -> logic.anonymous.negate();
            case "remember-me" -> logic.remembered;
            case "not" -> operand(depth + 1).negate();
            case "(" -> {
                Formula inner = anyOf(depth + 1);
                Assert.isTrue(skip(")"), "a bracket is not closed");
                yield inner;
            }
            case "and", "or", ")" -> throw new IllegalArgumentException("'" + token + "' is out of place");
            default ->
                switch (token.charAt(0)) {
                    case '{' -> logic.named(inside(token, 1));
                    case '?' -> logic.unknown(inside(token, 2));
                    case '\'' -> logic.authority(inside(token, 1));
                    default -> logic.authority(token);
                };
        };
    }

    private static String inside(String token, int start) {
        return Escapes.unescape(token.substring(start, token.length() - 1));
    }

    private boolean skip(String word) {
        return word.equals(tokens.peek()) && tokens.poll() != null;
    }
}
