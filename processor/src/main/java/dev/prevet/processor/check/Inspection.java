package dev.prevet.processor.check;

import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.type.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One concern, looked for in expressions, in lists of roles, or in whole types. An object lasts for one round. */
public interface Inspection {
    /** Sees each typed expression. The kind is null for a URL rule. */
    default void checkExpression(Node tree, @Nullable RuleKind kind, List<Problem> problems) {}

    /** Sees each {@code @Secured} and JSR-250 rule, as one stack reads it. */
    default void checkRoleList(Rule rule, Stack stack, List<Problem> problems) {}

    /** Sees each type of the compilation, with or without rules, once its expressions are typed. */
    default void checkType(Analysis analysis, Reporter reporter) {}
}
