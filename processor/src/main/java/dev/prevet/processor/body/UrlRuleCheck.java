package dev.prevet.processor.body;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.check.ExpressionChecks;
import dev.prevet.processor.check.Inspection;
import dev.prevet.processor.check.Reporter;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.tree.Bodies;
import dev.prevet.processor.tree.ClassBody;
import dev.prevet.processor.type.Scope;

/** Has the constant expressions that guard URLs checked. */
public final class UrlRuleCheck implements Inspection {
    private final Bodies bodies;
    private final Model model;
    private final ExpressionChecks expressions;

    public UrlRuleCheck(Bodies bodies, Model model, ExpressionChecks expressions) {
        this.bodies = bodies;
        this.model = model;
        this.expressions = expressions;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        ClassBody body = bodies.bodyOf(analysis.element(), model);
        if (body == null || !body.imports(Spring.security(""))) {
            return;
        }
        for (UrlRuleFinder.Found rule : new UrlRuleFinder(body).find()) {
            for (Problem problem :
                    expressions.check(rule.expression(), Scope.URL_RULE).problems()) {
                reporter.at(rule.place(), rule.scope(), problem, rule.expression());
            }
        }
    }
}
