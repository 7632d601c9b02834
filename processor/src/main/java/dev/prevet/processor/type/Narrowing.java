package dev.prevet.processor.type;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.TypeElement;
import org.springframework.util.StringUtils;

/** What {@code instanceof} has shown at the point of an expression that is being typed. */
final class Narrowing {
    /**
     * A test that has passed.
     *
     * @param certain false if it is one of several, of which any may have passed
     */
    record Fact(String subject, TypeElement type, boolean certain) {}

    private static final Pattern POSITION = Pattern.compile("#[pa](\\d{1,3})\\b");
    private static final Pattern GETTER = Pattern.compile("\\b(?:get|is)(\\p{Lu}\\w*)\\(\\)");

    private final List<String> parameters;
    private final IdentityHashMap<Node, Fact> tests = new IdentityHashMap<>();
    private final List<Fact> facts = new ArrayList<>();

    Narrowing(List<String> parameters) {
        this.parameters = parameters;
    }

    /** Whether a criterion tests the class of the element that it selects. */
    boolean testsElement(Node criterion) {
        int mark = mark();
        assume(criterion, true);
        boolean tested = facts.subList(mark, facts.size()).stream()
                .anyMatch(fact -> fact.subject().equals("#this"));
        reset(mark);
        return tested;
    }

    void noteTest(Node test, Node subject, TypeElement type) {
        tests.put(test, new Fact(keyOf(subject), type, true));
    }

    /** From now on the condition is known to have the given value. */
    void assume(Node condition, boolean value) {
        if (!tests.isEmpty()) {
            collect(condition, value, true);
        }
    }

    private void collect(Node condition, boolean value, boolean certain) {
        Fact test = tests.get(condition);
        if (test != null && value) {
            facts.add(new Fact(test.subject(), test.type(), certain));
        } else if (condition instanceof Node.Operation logic) {
            switch (logic.operator()) {
                case NOT -> collect(logic.children().get(0), !value, certain);
                case AND -> logic.children().forEach(operand -> collect(operand, value, certain && value));
                case OR -> logic.children().forEach(operand -> collect(operand, value, certain && !value));
                case EQUAL, NOT_EQUAL -> {
                    if (logic.children().get(1) instanceof Node.Literal literal
                            && literal.constant() instanceof Boolean truth) {
                        collect(
                                logic.children().get(0),
                                truth == (value == (logic.operator() == Node.Operator.EQUAL)),
                                certain);
                    }
                }
                default -> {}
            }
        }
    }

    int mark() {
        return facts.size();
    }

    /** Forgets what was assumed since the mark. */
    void reset(int mark) {
        facts.subList(mark, facts.size()).clear();
    }

    List<Fact> about(Node subject) {
        return facts.isEmpty() ? List.of() : about(keyOf(subject));
    }

    private List<Fact> about(String key) {
        return facts.stream().filter(fact -> fact.subject().equals(key)).toList();
    }

    /** A tested value may have more than its declared type says. */
    Value narrow(NodeOrigin source, Value value) {
        return facts.isEmpty() || about(keyOf(source)).isEmpty() ? value : value.as(Openness.OPEN);
    }

    /** The element of a selection is the same, whether it is written or implied. */
    private String keyOf(Node node) {
        return node instanceof Node.Opaque element
                        && element.reason().isEmpty()
                        && element.children().isEmpty()
                        && !element.source().text().matches("#(?!this\\b).*")
                ? "#this"
                : keyOf(node.source());
    }

    /** A getter reads like its property, and a parameter's position like its name. */
    private String keyOf(NodeOrigin source) {
        String text = GETTER.matcher(source.text().replaceAll("[\\s?]", ""))
                .replaceAll(getter -> StringUtils.uncapitalize(getter.group(1)));
        return POSITION.matcher(text).replaceAll(found -> {
            int position = Integer.parseInt(found.group(1));
            return Matcher.quoteReplacement(
                    position < parameters.size() && !parameters.get(position).isEmpty()
                            ? "#" + parameters.get(position)
                            : "#p" + position);
        });
    }
}
