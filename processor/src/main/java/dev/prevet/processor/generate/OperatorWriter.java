package dev.prevet.processor.generate;

import com.palantir.javapoet.CodeBlock;
import dev.prevet.processor.generate.JavaExpression.Binds;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Node.Operator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Writes operators: as Java's own where the two languages agree, and otherwise through the runtime's {@code Spel}. */
final class OperatorWriter {
    private static final List<TypeKind> WIDENING =
            List.of(TypeKind.INT, TypeKind.LONG, TypeKind.FLOAT, TypeKind.DOUBLE);

    private final JavaTypes types;

    OperatorWriter(JavaTypes types) {
        this.types = types;
    }

    /** Null where only SpEL gives SpEL's answer. */
    @Nullable
    JavaExpression write(Node.Operation node, List<JavaExpression> operands) {
        Operator operator = node.operator();
        return switch (operator) {
            case AND, OR -> logic(operator, operands);
            case NOT ->
                JavaExpression.atom(types.truth, "!$L", truth(operands.get(0)).within(Binds.ATOM));
            case EQUAL, NOT_EQUAL -> equality(node, operands.get(0), operands.get(1));
            case LESS -> order(operator, "less", operands);
            case LESS_OR_EQUAL -> order(operator, "lessOrEqual", operands);
            case GREATER -> order(operator, "greater", operands);
            case GREATER_OR_EQUAL -> order(operator, "greaterOrEqual", operands);
            case PLUS, MINUS, TIMES, DIVIDE, REMAINDER -> arithmetic(operator, operands);
            case CONDITIONAL -> conditional(operands.get(0), operands.get(1), operands.get(2));
            case ELVIS ->
                elvis(operands.get(0), operands.get(1), node.children().get(1));
        };
    }

    private JavaExpression truth(JavaExpression operand) {
        return operand.is(TypeKind.BOOLEAN)
                ? operand
                : JavaExpression.atom(types.truth, "$T.truth($L)", Contract.SPEL, operand.code());
    }

    private JavaExpression logic(Operator operator, List<JavaExpression> operands) {
        List<CodeBlock> parts = operands.stream()
                .map(operand -> truth(operand).within(Binds.RELATION))
                .toList();
        return new JavaExpression(CodeBlock.join(parts, "$W" + operator.symbol() + " "), types.truth, Binds.LOGIC);
    }

    /** Another jar could turn an enum into a class, and the runtime notices that only where a constant is named. */
    private JavaExpression equality(Node.Operation node, JavaExpression left, JavaExpression right) {
        Operator operator = node.operator();
        boolean namesConstant = node.children().stream()
                .map(operand -> operand instanceof Node.Property property ? property.binding() : null)
                .anyMatch(binding -> binding != null && binding.member().getKind() == ElementKind.ENUM_CONSTANT);
        boolean sameInJava = (left.isNumeric() && right.isNumeric())
                || (left.is(TypeKind.BOOLEAN) && right.is(TypeKind.BOOLEAN))
                || (right.is(TypeKind.NULL) && !left.type().getKind().isPrimitive())
                || (namesConstant
                        && types.areSame(left.type(), right.type())
                        && !types.areSame(left.type(), types.object));
        String negation = operator == Operator.EQUAL ? "" : "!";
        if (types.areSame(left.type(), types.text) && types.areSame(right.type(), types.text)) {
            return JavaExpression.atom(
                    types.truth, "$L$T.equals($L, $L)", negation, Objects.class, left.code(), right.code());
        }
        return sameInJava
                ? relation(operator, left, right)
                : JavaExpression.atom(
                        types.truth, "$L$T.equal($L, $L)", negation, Contract.SPEL, left.code(), right.code());
    }

    private JavaExpression order(Operator operator, String function, List<JavaExpression> operands) {
        JavaExpression left = operands.get(0);
        JavaExpression right = operands.get(1);
        return left.isNumeric() && right.isNumeric()
                ? relation(operator, left, right)
                : JavaExpression.atom(types.truth, "$T.$N($L, $L)", Contract.SPEL, function, left.code(), right.code());
    }

    private JavaExpression relation(Operator operator, JavaExpression left, JavaExpression right) {
        CodeBlock code = CodeBlock.of(
                "$L $L $L", left.within(Binds.ARITHMETIC), operator.symbol(), right.within(Binds.ARITHMETIC));
        return new JavaExpression(code, types.truth, Binds.RELATION);
    }

    private @Nullable JavaExpression arithmetic(Operator operator, List<JavaExpression> operands) {
        JavaExpression left = operands.get(0);
        JavaExpression right = operands.get(operands.size() - 1);
        if (operator == Operator.PLUS
                && operands.size() == 2
                && types.areSame(left.type(), types.text)
                && types.areSame(right.type(), types.text)) {
            return JavaExpression.atom(types.text, "$T.concat($L, $L)", Contract.SPEL, left.code(), right.code());
        }
        int leftRank = WIDENING.indexOf(left.type().getKind());
        int rightRank = WIDENING.indexOf(right.type().getKind());
        if (leftRank < 0 || rightRank < 0) {
            return null;
        }
        if (operands.size() == 1 && operator == Operator.PLUS) {
            return left;
        }
        // SpEL negates by subtracting from zero, which never gives -0.0.
        CodeBlock code = operands.size() == 2
                ? CodeBlock.of("$L $L $L", left.within(Binds.ATOM), operator.symbol(), right.within(Binds.ATOM))
                : CodeBlock.of(
                        left.is(TypeKind.INT) || left.is(TypeKind.LONG) ? "-$L" : "0 - $L", left.within(Binds.ATOM));
        return new JavaExpression(code, leftRank > rightRank ? left.type() : right.type(), Binds.ARITHMETIC);
    }

    /** Branches of different types are widened to {@code Object}, so that Java neither unboxes nor promotes them. */
    private JavaExpression conditional(JavaExpression test, JavaExpression first, JavaExpression second) {
        boolean same = types.areSame(first.type(), second.type()) && !first.is(TypeKind.NULL);
        CodeBlock condition = truth(test).within(Binds.RELATION);
        CodeBlock code = same
                ? CodeBlock.of("$L ? $L : $L", condition, first.within(Binds.RELATION), second.within(Binds.RELATION))
                : CodeBlock.of(
                        "$L ? ($T) $L : ($T) $L",
                        condition,
                        Contract.OBJECT,
                        first.within(Binds.ATOM),
                        Contract.OBJECT,
                        second.within(Binds.ATOM));
        return new JavaExpression(code, same ? first.type() : types.object, Binds.LOGIC);
    }

    /** Only a fallback that has no effects may be computed early, and Spring Framework 7 unwraps an Optional. */
    private @Nullable JavaExpression elvis(JavaExpression value, JavaExpression fallback, Node fallbackNode) {
        if (!(fallbackNode instanceof Node.Literal || fallbackNode instanceof Node.Parameter)
                || value.is(TypeKind.NULL)
                || types.areSame(value.type(), types.object)
                || types.model.isA(value.type(), Optional.class)) {
            return null;
        }
        TypeMirror boxed = types.model.boxed(value.type());
        TypeMirror type = types.areSame(boxed, types.model.boxed(fallback.type())) ? boxed : types.object;
        return JavaExpression.atom(
                type, "$T.<$T>orElse($L, $L)", Contract.SPEL, types.nameOf(type), value.code(), fallback.code());
    }
}
