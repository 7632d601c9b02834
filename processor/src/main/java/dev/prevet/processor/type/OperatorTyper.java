package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.type.Node.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.Elvis;
import org.springframework.expression.spel.ast.OpAnd;
import org.springframework.expression.spel.ast.OpDivide;
import org.springframework.expression.spel.ast.OpEQ;
import org.springframework.expression.spel.ast.OpGE;
import org.springframework.expression.spel.ast.OpGT;
import org.springframework.expression.spel.ast.OpLE;
import org.springframework.expression.spel.ast.OpLT;
import org.springframework.expression.spel.ast.OpMinus;
import org.springframework.expression.spel.ast.OpModulus;
import org.springframework.expression.spel.ast.OpMultiply;
import org.springframework.expression.spel.ast.OpNE;
import org.springframework.expression.spel.ast.OpOr;
import org.springframework.expression.spel.ast.OpPlus;
import org.springframework.expression.spel.ast.OperatorBetween;
import org.springframework.expression.spel.ast.OperatorInstanceof;
import org.springframework.expression.spel.ast.OperatorMatches;
import org.springframework.expression.spel.ast.OperatorNot;
import org.springframework.expression.spel.ast.Ternary;
import org.springframework.util.StringUtils;

/**
 * Types SpEL's operators, and reports operands that one can never take. Follows the subclasses of {@code Operator}, and
 * {@code StandardTypeComparator}, Framework 5.3 to 7.1.
 */
final class OperatorTyper {
    private static final int LONGEST_PATTERN = 1_000;
    private static final Map<Class<?>, Operator> RELATIONS = Map.of(
            OpEQ.class, Operator.EQUAL,
            OpNE.class, Operator.NOT_EQUAL,
            OpLT.class, Operator.LESS,
            OpLE.class, Operator.LESS_OR_EQUAL,
            OpGT.class, Operator.GREATER,
            OpGE.class, Operator.GREATER_OR_EQUAL);
    private static final Map<Class<?>, Operator> ARITHMETIC = Map.of(
            OpPlus.class, Operator.PLUS,
            OpMinus.class, Operator.MINUS,
            OpMultiply.class, Operator.TIMES,
            OpDivide.class, Operator.DIVIDE,
            OpModulus.class, Operator.REMAINDER);

    private final Model model;
    private final SpanFinder spans;
    private final Narrowing narrowing;
    private final ExpressionProblems problems;
    private final TreeWalker walker;
    private final SourceTypes sources;

    OperatorTyper(ExpressionContext context, TreeWalker walker, SourceTypes sources) {
        this.model = context.model();
        this.spans = context.spans();
        this.narrowing = context.narrowing();
        this.problems = context.problems();
        this.walker = walker;
        this.sources = sources;
    }

    Node type(SpelNode node) {
        Value truth = Value.primitive(TypeKind.BOOLEAN, model);
        boolean run = node instanceof OpAnd || node instanceof OpOr;
        List<Node> operands = operandsOf(node, run ? flatten(node) : SyntaxChecker.childrenOf(node));
        if (run || node instanceof OperatorNot) {
            Operator operator =
                    node instanceof OpAnd ? Operator.AND : node instanceof OpOr ? Operator.OR : Operator.NOT;
            operands.forEach(operand -> requireTruth(operand, operator.name().toLowerCase(Locale.ROOT)));
            return operation(node, truth, operator, operands);
        }
        Operator relation = RELATIONS.get(node.getClass());
        if (relation != null) {
            if (relation != Operator.EQUAL && relation != Operator.NOT_EQUAL && areIncomparable(operands)) {
                reject(node, relation.symbol(), operands);
            }
            return operation(node, truth, relation, operands);
        }
        Operator arithmetic = ARITHMETIC.get(node.getClass());
        if (arithmetic != null) {
            return operation(node, arithmetic(node, arithmetic, operands), arithmetic, operands);
        }
        if (node instanceof Ternary) {
            requireTruth(operands.get(0), "?");
            return operation(
                    node,
                    either(operands.get(1).value(), operands.get(2).value(), true),
                    Operator.CONDITIONAL,
                    operands);
        }
        if (node instanceof Elvis) {
            // From Framework 7 on, #optional ?: 'x' gives what the Optional holds.
            Value left = operands.get(0).value();
            Value value = model.isA(left.type(), Optional.class)
                    ? Value.UNKNOWN
                    : either(left, operands.get(1).value(), false);
            return operation(node, value, Operator.ELVIS, operands);
        }
        if (node instanceof OperatorMatches) {
            checkPattern(operands.get(1));
            return walker.opaque(node, truth, "it uses matches", operands);
        }
        if (node instanceof OperatorInstanceof && isCertainlyNot(operands.get(1), Class.class)) {
            reject(node, "instanceof", operands);
        }
        boolean decides = node instanceof OperatorInstanceof || node instanceof OperatorBetween;
        String reason = "it uses the operator " + spans.symbol(node);
        Node typed = walker.opaque(node, decides ? truth : Value.UNKNOWN, reason, operands);
        if (node instanceof OperatorInstanceof && operands.get(1) instanceof Node.TypeName tested) {
            narrowing.noteTest(typed, operands.get(0), tested.type());
        }
        return typed;
    }

    /** Each operand is typed under what the earlier ones have shown, if it is reached at all. */
    private List<Node> operandsOf(SpelNode node, List<SpelNode> children) {
        int mark = narrowing.mark();
        List<Node> operands = new ArrayList<>();
        for (SpelNode child : children) {
            if (node instanceof Ternary && !operands.isEmpty()) {
                narrowing.reset(mark);
                narrowing.assume(operands.get(0), operands.size() == 1);
            } else if ((node instanceof OpAnd || node instanceof OpOr) && !operands.isEmpty()) {
                narrowing.assume(operands.get(operands.size() - 1), node instanceof OpAnd);
            }
            operands.add(walker.type(child));
        }
        narrowing.reset(mark);
        return operands;
    }

    private Node operation(SpelNode node, Value value, Operator operator, List<Node> operands) {
        return new Node.Operation(spans.source(node, operands), value, operator, operands);
    }

    /** A long run leans to the left, and would overflow the stack if it were walked by recursion. */
    private static List<SpelNode> flatten(SpelNode run) {
        Deque<SpelNode> operands = new ArrayDeque<>();
        SpelNode left = run;
        for (; left.getClass() == run.getClass(); left = left.getChild(0)) {
            operands.push(left.getChild(1));
        }
        operands.push(left);
        return List.copyOf(operands);
    }

    private void requireTruth(Node operand, String operator) {
        problems.requireOperand(
                operand, TypeKind.BOOLEAN, operator, operand.value().display());
    }

    private boolean areIncomparable(List<Node> operands) {
        List<Class<?>> kinds = List.of(Number.class, CharSequence.class, Boolean.class, Enum.class, Character.class);
        for (int i = 0; i < 2; i++) {
            Node one = operands.get(i);
            Node other = operands.get(1 - i);
            // 1 < 'a' always fails. #money < 1 need not: a class of the application's may compare itself with anything.
            if (kinds.stream().anyMatch(kind -> is(one, kind) && isCertainlyNot(other, kind))
                    && (i == 0
                            || kinds.stream().anyMatch(kind -> is(other, kind))
                            || isCertainlyNot(other, Comparable.class))) {
                return true;
            }
        }
        return false;
    }

    private Value arithmetic(SpelNode node, Operator operator, List<Node> operands) {
        boolean binary = operands.size() == 2;
        if (binary && operator == Operator.PLUS) {
            if (operands.stream().anyMatch(operand -> is(operand, String.class))) {
                return Value.nonNull(model.typeOf(String.class));
            }
            if (!operands.stream().allMatch(operand -> isCertainlyNot(operand, String.class))) {
                return Value.UNKNOWN;
            }
        }
        // Text can be repeated, and a character shifted: 'ab' * 2 is 'abab', and 'c' - 1 is 'b'.
        if (binary
                && operator != Operator.DIVIDE
                && operator != Operator.REMAINDER
                && !isCertainlyNot(operands.get(0), String.class)) {
            return Value.UNKNOWN;
        }
        if (operands.stream().anyMatch(operand -> isCertainlyNot(operand, Number.class))) {
            reject(node, operator.symbol(), operands);
            return Value.UNKNOWN;
        }
        List<Class<?>> widening = List.of(Integer.class, Long.class, Float.class, Double.class);
        int widest = 0;
        for (Node operand : operands) {
            int rank = IntStream.range(0, widening.size())
                    .filter(i -> is(operand, widening.get(i)))
                    .findFirst()
                    .orElse(-1);
            if (rank < 0) {
                return Value.UNKNOWN;
            }
            widest = Math.max(widest, rank);
        }
        return Value.of(model.types().unboxedType(model.typeOf(widening.get(widest))));
    }

    private Value either(Value one, Value other, boolean nullFromBoth) {
        Value.Nullness nullness =
                nullFromBoth && one.nullness().compareTo(other.nullness()) > 0 ? one.nullness() : other.nullness();
        TypeMirror first = one.type();
        TypeMirror second = other.type();
        boolean same =
                first != null && second != null && model.types().isSameType(model.boxed(first), model.boxed(second));
        return new Value(
                same && second != null ? model.boxed(second) : null,
                nullness,
                one.openness() == other.openness() ? one.openness() : Openness.OPEN);
    }

    private void checkPattern(Node operand) {
        if (operand instanceof Node.Literal literal && literal.constant() instanceof String pattern) {
            try {
                if (pattern.length() > LONGEST_PATTERN) {
                    problems.add(Check.INVALID_PATTERN
                            .with("it has more than 1,000 characters")
                            .at(operand.span()));
                } else {
                    Pattern.compile(pattern);
                }
            } catch (PatternSyntaxException invalid) {
                problems.add(Check.INVALID_PATTERN
                        .with(StringUtils.uncapitalize(invalid.getDescription()))
                        .at(operand.span()));
            }
        } else if (isCertainlyNot(operand, String.class)) {
            problems.add(Check.INVALID_PATTERN
                    .with("it is " + operand.value().display() + ", not text")
                    .at(operand.span()));
        }
    }

    private void reject(SpelNode node, String operator, List<Node> operands) {
        String types =
                operands.stream().map(operand -> operand.value().display()).collect(Collectors.joining(" and "));
        problems.report(node, Check.INVALID_OPERAND.with(operator, types).probableIf(Value.anyVisiblyNull(operands)));
    }

    private boolean is(Node operand, Class<?> type) {
        return model.isA(operand.value().type(), type);
    }

    private boolean isCertainlyNot(Node operand, Class<?> wanted) {
        Value value = operand.value();
        TypeMirror type = value.type();
        if (type == null
                || value.is(TypeKind.NULL)
                || value.is(TypeKind.VOID)
                || is(operand, wanted)
                || Openness.of(value, model, sources) != Openness.CLOSED) {
            return false;
        }
        TypeElement element = Model.elementOf(model.boxed(model.upperBound(type)));
        return element == null
                || (element.getKind().isClass()
                        && !model.isErasedSubtype(model.typeOf(wanted), type)
                        && sources.subtypesOf(element).stream()
                                .noneMatch(subtype -> model.isA(subtype.asType(), wanted)));
    }
}
