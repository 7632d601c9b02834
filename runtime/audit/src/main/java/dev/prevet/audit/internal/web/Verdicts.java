package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.security.core.Authentication;
import org.springframework.web.util.UriUtils;

/** Follows one request along its way. */
final class Verdicts {
    /** Spring Security's firewall refuses such paths unless it is told otherwise, and MVC may read them otherwise than a matcher. */
    private static final Pattern SUSPECT = Pattern.compile(".*(//|;|\\\\|/\\.\\.?(/|$)|%(?i:2e|2f|5c|3b|25|0.)).*");

    private final Logic logic;
    private final Lines lines;
    private final Routes routes;
    private final Ways ways;
    private final Dispatches dispatches;
    private final List<Route> servlets;

    Verdicts(Logic logic, Lines lines, Routes routes, Ways ways, Dispatches dispatches, List<Route> servlets) {
        this.logic = logic;
        this.lines = lines;
        this.routes = routes;
        this.ways = ways;
        this.dispatches = dispatches;
        this.servlets = servlets;
    }

    List<Formula> decide(String method, String target, @Nullable Authentication caller) {
        String written = target.replaceFirst("[?#].*", "");
        if (SUSPECT.matcher(written).matches()) {
            return List.of(logic.unknown("the firewall lets it through"));
        }
        String query = target.substring(written.length()).replaceAll("^\\?|#.*", "");
        Samples.Request request = new Samples.Request(method, UriUtils.decode(written, StandardCharsets.UTF_8), query);
        Shape place = Shape.of(method, request.path());
        UrlAnswer url = lines.urls.answer(request, Set.of());
        List<Route> candidates = new ArrayList<>(routes.routesOf(request));
        servlets.stream().filter(servlet -> servlet.shape().contains(place)).forEach(candidates::add);
        if (candidates.isEmpty()) {
            candidates.add(Route.of(place, new Served(null, "", false), Route.Mapping.NONE));
        }
        return candidates.stream()
                .map(route -> along(ways.of(place, url, route), request, url, behind(route, method, caller), caller))
                .map(access -> url.byLogin(login -> login.decide(access, caller, logic)))
                .toList();
    }

    /** A guard may refuse. What is pinned may also answer, and then a rule further on need not be asked. */
    private Access behind(Route route, String method, @Nullable Authentication caller) {
        Handler handler = lines.handlers.of(route.handler());
        Access depends = logic.unread("what its code does");
        if (route.handler() instanceof Served && !route.conditions().isEmpty()) {
            return depends;
        }
        Access access = handler.access().and(dispatches.demandOf(route, method));
        boolean lacksLogin = caller == null && !handler.behind().logins().isEmpty();
        return lacksLogin || handler.behind().checks().stream().anyMatch(Check::mayRefuse)
                ? access.and(depends)
                : access;
    }

    /** Goes from the handler back to the first filter. */
    private Access along(
            List<Stage> way, Samples.Request request, UrlAnswer url, Access handler, @Nullable Authentication caller) {
        Access access = handler;
        int rules = way.indexOf(Stage.RULES);
        for (int i = way.size() - 1; i >= 0; i--) {
            Stage stage = way.get(i);
            Access depends = logic.unread("what stage " + i + " does");
            if (i == rules) {
                access = url.access().and(access);
            } else if (stage.acts().test(request)) {
                access = switch (stage.effect()) {
                    case NONE -> access;
                    case LOGS_IN -> caller == null && !access.isOpen() ? depends : access;
                    case REFUSES -> access.and(depends);
                    case DIVERTS, SERVES -> depends;
                };
            }
        }
        return rules < 0 ? url.access().and(access) : access;
    }
}
