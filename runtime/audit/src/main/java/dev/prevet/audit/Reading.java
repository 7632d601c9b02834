package dev.prevet.audit;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.EntryPointSource;
import dev.prevet.audit.internal.source.SecuredMethods;
import dev.prevet.audit.internal.source.WebLayer;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.SpringMethod;
import dev.prevet.audit.internal.web.ServletLayer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * All that one look at a context gives.
 *
 * @param stack the kind of method security, as the report names it
 * @param web null for a context that serves no requests
 */
record Reading(
        Logic logic,
        List<Answer> answers,
        List<Problem> problems,
        Guards guards,
        String stack,
        @Nullable WebLayer web) {
    static Reading of(ApplicationContext context) {
        Assert.state(
                !(context instanceof ConfigurableApplicationContext started) || started.isActive(),
                "Prevet's audit needs a context that has been started.");
        Assert.state(
                !context.containsBean("webHandler")
                        && !context.containsBean(
                                "org.springframework.security.config.annotation.web.reactive.WebFluxSecurityConfiguration.WebFilterChainFilter"),
                "Prevet's audit cannot read a WebFlux application. It reads Spring MVC and servlet filter chains.");
        Logic logic = new Logic();
        Readers readers = Readers.of(logic);
        Simplifier simplifier = new Simplifier(logic);
        Guards guards = Guards.read(context, readers);
        WebLayer web = servesRequests(context) ? ServletLayer.read(context, guards, readers, simplifier) : null;
        List<EntryPointSource> sources = new ArrayList<>(web == null ? List.of() : List.of(web));
        sources.add(new SecuredMethods(guards, simplifier));

        List<Answer> answers = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (EntryPointSource source : sources) {
            EntryPointSource.Survey survey = source.survey(List.copyOf(answers));
            answers.addAll(survey.answers());
            problems.addAll(survey.problems());
        }
        String stack = context.containsBean("methodSecurityInterceptor") ? "voter" : "manager";
        return new Reading(logic, answers, problems, guards, stack, web);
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
