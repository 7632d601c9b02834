package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.spring.Hidden;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import org.springframework.aop.SpringProxy;
import org.springframework.expression.ExpressionParser;
import org.springframework.util.ClassUtils;

/** Says why an expression handler keeps rules from the fastest path, and what would change that. It calls no handler. */
public final class SlowHandlers {
    private SlowHandlers() {}

    /** One sentence for each cause. */
    public static List<String> causesIn(Object handler) {
        String subject =
                "The expression handler " + ClassUtils.getUserClass(handler).getName();
        SortedSet<String> overridden = handler instanceof SpringProxy ? null : HandlerOverrides.of(handler);
        if (overridden == null) {
            return List.of(subject + " is a proxy, a spy or of an unknown kind, so it builds a context for each call;"
                    + " a plain DefaultMethodSecurityExpressionHandler bean needs none.");
        }
        List<String> causes = new ArrayList<>();
        if (overridden.remove(HandlerOverrides.FILTER)) {
            causes.add(subject + " overrides filter, so filters run as SpEL; Spring's own filter runs them as Java.");
        }
        if (!overridden.isEmpty()) {
            causes.add(subject + " overrides " + String.join(", ", overridden)
                    + ", so it builds a context for each call;" + " with its functions in a bean, it would need none.");
        }
        if (StockParsers.configurationOf((ExpressionParser) Hidden.Handlers.HANDLER_PARSER.require(handler)) == null) {
            causes.add(
                    "The expression parser is not Spring's default, or SpEL's compiler is on, so every expression runs as"
                            + " SpEL; the default parser lets them run as Java.");
        }
        if (StockNames.of(Hidden.Handlers.NAMES.get(handler)) == null) {
            causes.add(
                    "The ParameterNameDiscoverer is not Spring's default, so every expression runs as SpEL; use @P instead.");
        }
        boolean stock = overridden.isEmpty();
        if (stock && !StockHandler.hasMirroredFactory(handler)) {
            causes.add(
                    "The AuthorizationManagerFactory is the application's own, has additional authorization or has another"
                            + " role prefix than the handler, so a root is built for each call; the default factory needs none.");
        }
        if (stock && Hidden.Handlers.OPTIMIZER.get(handler) != null) {
            causes.add(
                    "The handler has a PermissionCacheOptimizer, so it runs filters itself; without one they need no root.");
        }
        return causes;
    }
}
