package dev.prevet.processor.source;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.check.Inspection;
import dev.prevet.processor.check.Reporter;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Traces;

/** Finds calls on {@code this} by which a caller reaches a method whose rule would refuse that caller. */
public final class SelfInvocationCheck implements Inspection {
    private final Bodies bodies;
    private final Model model;
    private final MetaAnnotations metaAnnotations;
    private final Traces traces;
    private final Setup setup;
    private final Beans beans;

    public SelfInvocationCheck(
            Bodies bodies, Model model, MetaAnnotations metaAnnotations, Traces traces, Setup setup, Beans beans) {
        this.bodies = bodies;
        this.model = model;
        this.metaAnnotations = metaAnnotations;
        this.traces = traces;
        this.setup = setup;
        this.beans = beans;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        boolean proxied = !analysis.type().methods().isEmpty() && !setup.isAspectJ();
        ClassBody body = proxied ? bodies.bodyOf(analysis.element(), model) : null;
        if (body != null) {
            new SelfCalls(body, analysis, model, metaAnnotations, traces, setup, beans).report(reporter);
        }
    }
}
