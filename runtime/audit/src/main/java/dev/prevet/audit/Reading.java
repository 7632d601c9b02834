package dev.prevet.audit;

import dev.prevet.audit.internal.answer.Answer;
import dev.prevet.audit.internal.answer.Problem;
import dev.prevet.audit.internal.answer.Row;
import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.web.Web;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** All that one look at a context gives. */
final class Reading {
    final Logic logic = new Logic();
    final List<Answer> answers = new ArrayList<>();
    final List<Problem> problems = new ArrayList<>();
    final Guards guards;
    final String stack;

    /** Null for a context that serves no requests. */
    final @Nullable Web web;

    /** The keys of the methods that handle routes. They are answered there, so that renaming one changes nothing. */
    final Set<String> handlers = new HashSet<>();

    Reading(ApplicationContext context) {
        Assert.state(
                !(context instanceof ConfigurableApplicationContext started) || started.isActive(),
                "Prevet's audit needs a context that has been started.");
        Assert.state(
                !context.containsBean("webHandler")
                        && !context.containsBean(
                                "org.springframework.security.config.annotation.web.reactive.WebFluxSecurityConfiguration.WebFilterChainFilter"),
                "Prevet's audit cannot read a WebFlux application. It reads Spring MVC and servlet filter chains.");
        stack = context.containsBean("methodSecurityInterceptor") ? "voter" : "manager";
        Readers readers = Readers.of(logic);
        Simplifier simplifier = new Simplifier(logic);
        guards = new Guards(context, readers);
        web = servesRequests(context) ? new Web(context, guards, readers, simplifier) : null;
        if (web != null) {
            answers.addAll(web.answers);
            problems.addAll(web.problems);
            web.answers.stream()
                    .map(Answer::guard)
                    .filter(Objects::nonNull)
                    .map(Guard::key)
                    .forEach(handlers::add);
        }
        guards.all().stream()
                .collect(Collectors.groupingBy(Guard::key, TreeMap::new, Collectors.toList()))
                .forEach((key, same) -> {
                    same.forEach(this::examine);
                    if (!handlers.contains(key)) {
                        // Where several beans or interfaces lead to one method, whoever passes any of them gets in.
                        Function<Function<Guard, Access>, Formula> widest = part -> simplifier.simplify(
                                same.stream().map(part).reduce(Access::orElse).orElseThrow(), Login.USUAL);
                        Row row = new Row(
                                key,
                                "",
                                Row.Relation.SELF,
                                key,
                                widest.apply(Guard::access),
                                widest.apply(Guard::starts),
                                widest.apply(Guard::accepts),
                                widest.apply(Guard::returns),
                                new TreeSet<>());
                        answers.add(new Answer(row, same.get(0).type(), same.get(0), ""));
                    }
                });
    }

    private static boolean servesRequests(ApplicationContext context) {
        if (!Reflect.offers(context, "getServletContext") || Reflect.call(context, "getServletContext") == null) {
            return false;
        }
        for (String needed : List.of("web.servlet.HandlerMapping", "mock.web.MockHttpServletRequest")) {
            Assert.state(
                    ClassUtils.isPresent("org.springframework." + needed, Reading.class.getClassLoader()),
                    "Prevet's audit needs spring-webmvc and spring-test on the class path to read a web application.");
        }
        return true;
    }

    private void examine(Guard guard) {
        List<String> unenforced = guards.unenforcedOn(guard);
        if (!unenforced.isEmpty()) {
            String others = guard.enforced().isEmpty()
                    ? ""
                    : ", or @" + guard.enforced().keySet().iterator().next() + " hides it";
            String cause = Objects.requireNonNullElse(guard.blocked(), "no interceptor reads it");
            boolean maybeOff = guard.blocked() == null || !cause.startsWith("it is");
            problems.add(new Problem(
                    "unenforced-annotation",
                    guard.key(),
                    "@" + String.join(" and @", unenforced).replace("RolesAllowed", "RolesAllowed or @DenyAll")
                            + " is not enforced: " + cause
                            + (maybeOff
                                    ? ". Method security may not be enabled for that annotation" + others + "."
                                    : ".")));
        }
    }
}
