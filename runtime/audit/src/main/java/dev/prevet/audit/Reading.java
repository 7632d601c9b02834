package dev.prevet.audit;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.message.Destinations;
import dev.prevet.audit.internal.message.SchemaFields;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.method.OwnCode;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.EntryPoint;
import dev.prevet.audit.internal.model.Lock;
import dev.prevet.audit.internal.model.Mentions;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.EntryPointSource;
import dev.prevet.audit.internal.source.SecuredMethods;
import dev.prevet.audit.internal.source.Surroundings;
import dev.prevet.audit.internal.source.WebLayer;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Release;
import dev.prevet.audit.internal.spring.SpringMethod;
import dev.prevet.audit.internal.web.ServletLayer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * All that one look at a context gives.
 *
 * @param stack the kind of method security, as the report names it
 * @param web null for a context that serves no requests
 * @param refusesAnywhere whether code that lies on no route may refuse a caller
 */
record Reading(
        Readers readers,
        List<Answer> answers,
        List<Problem> problems,
        Guards guards,
        String stack,
        @Nullable WebLayer web,
        boolean refusesAnywhere) {
    static Reading of(ApplicationContext context) {
        Assert.state(
                !(context instanceof ConfigurableApplicationContext started) || started.isActive(),
                "Prevet's audit needs a context that has been started.");
        Assert.state(
                !context.containsBean("webHandler")
                        && !context.containsBean(
                                "org.springframework.security.config.annotation.web.reactive.WebFluxSecurityConfiguration.WebFilterChainFilter"),
                "Prevet's audit cannot read a WebFlux application. It reads Spring MVC and servlet filter chains.");
        return of(Beans.of(context), servesRequests(context), false);
    }

    /** The same beans, read as far as a lock of format 1 knew them. */
    Reading inFormatOne() {
        return of(readers.beans(), web != null, true);
    }

    private static Reading of(Beans beans, boolean servesRequests, boolean formatOne) {
        Readers readers = Readers.of(new Logic(), beans, OwnCode.of(beans), formatOne);
        Simplifier simplifier = new Simplifier(readers.logic());
        Guards guards = Guards.read(readers);
        WebLayer web = servesRequests ? ServletLayer.read(guards, readers, simplifier) : null;
        List<EntryPointSource> sources = new ArrayList<>(web == null ? List.of() : List.of(web));
        if (!formatOne) {
            sources.add(new SchemaFields(readers, guards, simplifier));
            sources.add(new Destinations(readers, guards, simplifier));
        }
        sources.add(new SecuredMethods(guards, simplifier));
        List<Answer> answers = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (EntryPointSource source : sources) {
            EntryPointSource.Survey survey = source.survey(List.copyOf(answers));
            answers.addAll(survey.answers());
            problems.addAll(survey.problems());
        }
        boolean refusesAnywhere = !formatOne && Surroundings.addTo(readers);
        return new Reading(
                readers,
                formatOne ? answers : merged(answers, simplifier),
                problems,
                guards,
                beans.named("methodSecurityInterceptor") == null ? "manager" : "voter",
                web,
                refusesAnywhere);
    }

    /** Two handlers that the lock cannot tell apart share a line, which lets in whoever either does. */
    private static List<Answer> merged(List<Answer> answers, Simplifier simplifier) {
        Map<EntryPoint, Answer> byEntry = new LinkedHashMap<>();
        answers.forEach(answer -> byEntry.merge(
                answer.row().entry(), answer, (one, other) -> one.with(one.row().or(other.row(), simplifier))));
        return List.copyOf(byEntry.values());
    }

    /** Its {@code spring.application.name}, or else its main class. */
    String application() {
        return readers.beans()
                .environment()
                .getProperty(
                        "spring.application.name",
                        readers.beans().entries().stream()
                                .map(entry -> ClassUtils.getUserClass(entry.type))
                                .filter(type -> MergedAnnotations.from(type)
                                        .isPresent("org.springframework.boot.SpringBootConfiguration"))
                                .map(Class::getName)
                                .findFirst()
                                .orElse("the application"));
    }

    Logic logic() {
        return readers.logic();
    }

    /** The lock of some of the rows, with the deciders that they name. */
    Lock lockOf(List<Row> rows) {
        Mentions mentions = new Mentions(
                readers.deciders().all().stream().map(Decider::name).toList());
        Set<String> named = rows.stream()
                .flatMap(Row::texts)
                .distinct()
                .flatMap(text -> mentions.in(text).stream())
                .collect(Collectors.toSet());
        String[] active = readers.beans().environment().getActiveProfiles();
        return new Lock(
                readers.formatOne() ? 1 : Lock.FORMAT,
                Stream.of(active.length == 0 ? readers.beans().environment().getDefaultProfiles() : active)
                        .sorted()
                        .toList(),
                Release.running(),
                rows,
                readers.deciders().all().stream()
                        .filter(decider -> decider.kind().standsAlone() || named.contains(decider.name()))
                        .toList());
    }

    /** Those of the methods that still exist with no rule, and handle no route. */
    Set<BeanMethod> unguardedAmong(Set<BeanMethod> methods) {
        Set<BeanMethod> existing = new HashSet<>(guards.existingAmong(methods));
        existing.removeAll(SecuredMethods.handlersAmong(answers));
        return existing;
    }

    private static boolean servesRequests(ApplicationContext context) {
        if (!SpringMethod.GET_SERVLET_CONTEXT.isIn(context) || SpringMethod.GET_SERVLET_CONTEXT.call(context) == null) {
            return false;
        }
        for (String needed : List.of("web.servlet.HandlerMapping", "mock.web.MockHttpServletRequest")) {
            Assert.state(
                    ClassUtils.isPresent("org.springframework." + needed, Reading.class.getClassLoader()),
                    "Prevet's audit needs spring-webmvc and spring-test on the class path to read a web application.");
        }
        return true;
    }
}
