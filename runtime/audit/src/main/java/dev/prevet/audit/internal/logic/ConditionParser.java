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

    /** Thrown for a word that belongs to no operator, which may be the start of another field. */
    public static final class Misplaced extends IllegalArgumentException {
        Misplaced(String token) {
            super("'" + token + "' is out of place");
        }
    }

    private ConditionParser(Logic logic) {
        this.logic = logic;
    }

    /**
     * Parses a condition.
     *
     * @throws IllegalArgumentException if the text is none
     */
    public static Formula parse(String text, Logic logic, int mostOperands) {
        ConditionParser parser = new ConditionParser(logic);
        Matcher token = TOKEN.matcher(text);
        int operands = 0;
        for (int at = 0; at < text.length(); at = token.end()) {
            Assert.isTrue(token.region(at, text.length()).lookingAt(), () -> "it is no condition: " + text);
            parser.tokens.add(token.group(1));
            operands += token.group(1).matches("(?i)and|or") ? 1 : 0;
            Assert.isTrue(
                    operands < mostOperands && parser.tokens.size() < 10 * mostOperands,
                    () -> "its condition has more than " + mostOperands + " operands, the most that one may have");
        }
        Formula formula = parser.anyOf(0);
        if (!parser.tokens.isEmpty()) {
            throw new Misplaced(parser.tokens.element());
        }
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
        Assert.isTrue(!tokens.isEmpty(), "its condition is incomplete");
        Assert.isTrue(
                depth < DEEPEST, "its condition is nested more than " + DEEPEST + " deep, the most that one may be");
        String token = tokens.remove();
        // An authority may have any name, so a word in capitals is an operator only where an operand cannot stand.
        if (token.equals("NOT") && !tokens.isEmpty() && !tokens.element().matches("(?i)and|or|\\)")) {
            return operand(depth + 1).negate();
        }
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
            case "and", "or", ")" -> throw new Misplaced(token);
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
        return word.equalsIgnoreCase(tokens.peek()) && tokens.poll() != null;
    }
}
