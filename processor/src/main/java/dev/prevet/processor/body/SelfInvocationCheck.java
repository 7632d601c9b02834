package dev.prevet.processor.body;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.check.BackgroundMethods;
import dev.prevet.processor.check.Inspection;
import dev.prevet.processor.check.Reporter;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.tree.Bodies;
import dev.prevet.processor.tree.ClassBody;
import dev.prevet.processor.tree.Traces;

/** Finds calls on {@code this} by which a caller reaches a method whose rule would refuse that caller. */
public final class SelfInvocationCheck implements Inspection {
    private final Bodies bodies;
    private final Model model;
    private final BackgroundMethods background;
    private final Traces traces;
    private final Setup setup;

    public SelfInvocationCheck(Bodies bodies, Model model, BackgroundMethods background, Traces traces, Setup setup) {
        this.bodies = bodies;
        this.model = model;
        this.background = background;
        this.traces = traces;
        this.setup = setup;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        boolean proxied = !analysis.type().methods().isEmpty() && !setup.isAspectJ();
        ClassBody body = proxied ? bodies.bodyOf(analysis.element(), model) : null;
        if (body != null) {
            new SelfCalls(body, analysis, model, background, traces, setup).report(reporter);
        }
    }
}
