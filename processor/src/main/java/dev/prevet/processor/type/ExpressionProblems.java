package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.springframework.expression.spel.SpelNode;

/** Collects what is wrong with one expression. */
final class ExpressionProblems {
    private final Model model;
    private final SpanFinder spans;
    private final Conversions conversions;
    private final List<Problem> all = new ArrayList<>();

    ExpressionProblems(Model model, SpanFinder spans, Conversions conversions) {
        this.model = model;
        this.spans = spans;
        this.conversions = conversions;
    }

    List<Problem> all() {
        return all;
    }

    void add(Problem problem) {
        all.add(problem);
    }

    /** Reports a problem at the node's own token. */
    void report(SpelNode node, Problem problem) {
        all.add(problem.span() == null ? problem.at(spans.token(node)) : problem);
    }

    /** Reports an operand, under the description given, that SpEL cannot convert to what its operator takes. */
    void requireOperand(Node operand, TypeKind kind, String operator, String description) {
        TypeMirror wanted = model.types().getPrimitiveType(kind);
        Problem problem = conversions.isLikelyToConvert(operand.value(), wanted)
                ? conversions.checkLiteral(operand, wanted)
                : Check.INVALID_OPERAND
                        .with(operator, description)
                        .at(operand.span())
                        .probableIf(conversions.mayConvert(operand.value(), wanted));
        if (problem != null) {
            all.add(problem);
        }
    }
}
