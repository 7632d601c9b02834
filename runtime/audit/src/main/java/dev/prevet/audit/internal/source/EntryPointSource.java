package dev.prevet.audit.internal.source;

import dev.prevet.audit.internal.model.Problem;
import java.util.List;

/** One kind of way into an application, such as its HTTP routes. */
public interface EntryPointSource {
    /** All the entry points of a source, and the findings about them. */
    record Survey(List<Answer> answers, List<Problem> problems) {}

    /** The answers of the sources before it tell a source what is listed already. */
    Survey survey(List<Answer> earlier);
}
