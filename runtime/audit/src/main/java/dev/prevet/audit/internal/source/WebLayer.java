package dev.prevet.audit.internal.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.security.core.Authentication;

/** The source of HTTP routes, which can also be asked about one request. It names no type of the servlet API. */
public interface WebLayer extends EntryPointSource {
    /**
     * What remains to be known about a request, for each handler that it may get.
     *
     * @param target the path, which may have a query
     * @param caller null for a request without credentials
     */
    List<Formula> decide(String method, String target, @Nullable Authentication caller);
}
