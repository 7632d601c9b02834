package dev.prevet.processor.source;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.check.Inspection;
import dev.prevet.processor.check.Reporter;
import dev.prevet.processor.read.Project;

/** Finds calls on {@code this} by which a caller reaches a method whose rule would refuse that caller. */
public final class SelfInvocationCheck implements Inspection {
    private final Bodies bodies;
    private final Project project;

    public SelfInvocationCheck(Bodies bodies, Project project) {
        this.bodies = bodies;
        this.project = project;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        boolean proxied =
                !analysis.type().methods().isEmpty() && !project.setup().isAspectJ();
        ClassBody body = proxied ? bodies.bodyOf(analysis.element(), project.model()) : null;
        if (body != null) {
            new SelfCalls(body, analysis, project).report(reporter);
        }
    }
}
