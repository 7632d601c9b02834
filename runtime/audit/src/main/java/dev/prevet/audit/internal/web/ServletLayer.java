package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.WebLayer;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.SpringField;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.context.ApplicationContext;
import org.springframework.security.core.Authentication;
import org.springframework.web.util.UriUtils;

/** The routes of a servlet application: its handler mappings, behind its filter chains. */
public final class ServletLayer implements WebLayer {
    /** Spring Security's firewall refuses such paths unless it is told otherwise, and MVC may read them otherwise than a matcher. */
    private static final Pattern SUSPECT = Pattern.compile(".*(//|;|\\\\|/\\.\\.?(/|$)|%(?i:2e|2f|5c|3b|25|0.)).*");

    private final Logic logic;
    private final Simplifier simplifier;
    private final Requests requests;
    private final Routes routes;
    private final UrlRules urls;
    private final Handlers handlers;

    private ServletLayer(
            Logic logic, Simplifier simplifier, Requests requests, Routes routes, UrlRules urls, Handlers handlers) {
        this.logic = logic;
        this.simplifier = simplifier;
        this.requests = requests;
        this.routes = routes;
        this.urls = urls;
        this.handlers = handlers;
    }

    public static ServletLayer read(ApplicationContext context, Guards guards, Readers readers, Simplifier simplifier) {
        Requests requests = Requests.of(context);
        Routes routes = Routes.read(context, requests);
        UrlRules urls = new UrlRules(
                new ChainReader(readers, new Matchers(readers, requests), requests).read(context),
                readers.logic(),
                requests);
        return new ServletLayer(
                readers.logic(), simplifier, requests, routes, urls, Handlers.of(context, guards, readers, routes.all));
    }

    @Override
    public Survey survey(List<Answer> earlier) {
        Survey ofRoutes = RouteSurvey.of(routes.all, urls, handlers, logic, simplifier);
        List<Problem> ofRules = new RuleProblems(urls, routes, requests, logic).find();
        return new Survey(
                ofRoutes.answers(),
                Stream.concat(ofRoutes.problems().stream(), ofRules.stream()).toList());
    }

    @Override
    public List<Formula> decide(String method, String target, @Nullable Authentication caller) {
        try {
            return decideReadable(method, target, caller);
        } catch (SpringField.Unreadable unreadable) {
            return List.of(logic.unknown("what this release of Spring does with the request"));
        }
    }

    private List<Formula> decideReadable(String method, String target, @Nullable Authentication caller) {
        String written = target.replaceFirst("[?#].*", "");
        if (SUSPECT.matcher(written).matches()) {
            return List.of(logic.unknown("the firewall lets it through"));
        }
        String query = target.substring(written.length()).replaceAll("^\\?|#.*", "");
        Samples.Request request = new Samples.Request(method, UriUtils.decode(written, StandardCharsets.UTF_8), query);
        if (urls.isAnsweredByFilter(request)) {
            return List.of(logic.unknown("what the filter answers"));
        }
        UrlAnswer url = urls.answer(request, Set.of());
        List<Access> behind = routes.handlersOf(request).stream()
                .map(handler -> handlers.of(handler).access())
                .toList();
        return (behind.isEmpty() ? List.of(logic.constant(true)) : behind)
                .stream()
                        .map(access ->
                                url.byLogin(login -> login.decide(url.access().and(access), caller, logic)))
                        .toList();
    }
}
