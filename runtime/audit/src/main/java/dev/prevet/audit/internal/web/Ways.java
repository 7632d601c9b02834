package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.print.Annotations;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.print.Printed;
import dev.prevet.audit.internal.print.Traits;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Puts together all that a request passes before its handler: the container's filters, its chain, and its mapping's interceptors. */
final class Ways {
    private static final Pattern AROUND_HANDLERS = Pattern.compile(
            "org\\.springframework\\.(.*\\.)?(RequestBodyAdvice|ResponseBodyAdvice|HandlerMethodReturnValueHandler|HandlerAdapter|HandlerExceptionResolver|HttpMessageConverter|GenericConverter|Formatter|convert\\.converter\\.Converter)");

    final Stages stages;
    private final Readers readers;
    private final List<Stage> before = new ArrayList<>();
    private final List<Stage> after = new ArrayList<>();
    private final List<Container.Filter> registered = new ArrayList<>();
    private final List<Stage> aroundHandlers = new ArrayList<>();
    private final IdentityHashMap<Chain, List<Stage>> ofChains = new IdentityHashMap<>();

    private Ways(Readers readers, Requests requests) {
        this.readers = readers;
        this.stages = new Stages(readers, requests);
    }

    static Ways read(Readers readers, Requests requests, Container container) {
        Ways ways = new Ways(readers, requests);
        if (!readers.formatOne()) {
            ways.addContainer(container);
            ways.addHelpers();
        }
        return ways;
    }

    private void addContainer(Container container) {
        for (Object customizer : container.customizers()) {
            Printed printed = readers.prints().classes().owns(customizer)
                    ? readers.prints().of(customizer)
                    : null;
            if (printed != null && registers(printed)) {
                before.add(stages.ofUnknown(customizer));
            }
        }
        for (Body method : readers.prints().configurationMethods()) {
            Printed printed = method.descriptor().endsWith("WebServerFactory;")
                    ? readers.prints().of(configurationOf(method), List.of(method))
                    : null;
            if (printed != null && registers(printed)) {
                before.add(stages.ofUnknown(Deciders.titleOf(method), printed));
            }
        }
        registered.addAll(container.filters());
        List<Stage> side = before;
        for (Container.Filter each : registered) {
            Object filter = each.filter();
            if (filter == null) {
                addFirewall();
                side = after;
            } else if (each.dispatches().contains(Requests.FIRST)) {
                side.add(stageOf(filter, each));
            }
        }
    }

    private @Nullable Object configurationOf(Body method) {
        return readers.beans().all(method.owner()::isAssignableFrom).stream()
                .findFirst()
                .orElse(null);
    }

    private static boolean registers(Printed code) {
        return code.traits().setsCaller()
                || code.traits()
                        .calls(".*\\.(add|set)\\w*(Filter|Servlet|Valve|Constraint|ErrorPage|Handler|Connector)\\w*");
    }

    private Stage stageOf(Object filter, Container.Filter registration) {
        return stages.ofFilter(filter)
                .within(new Stage.Scope(
                        registration.patterns(), List.of(), textOf(registration.parameters(), readers)));
    }

    /** The application's own filters that a request meets on a second dispatch. */
    List<Stage> onDispatch(String dispatch, Shape requests, UrlAnswer url) {
        Classes classes = readers.prints().classes();
        List<Stage> all = new ArrayList<>();
        for (Container.Filter each : registered) {
            Object filter = each.filter();
            if (filter == null) {
                url.chains()
                        .forEach(chain -> chain.getValue().filters().stream()
                                .filter(classes::owns)
                                .map(stages::ofFilter)
                                .forEach(all::add));
            } else if (each.dispatches().contains(dispatch) && classes.owns(filter)) {
                all.add(stageOf(filter, each));
            }
        }
        all.removeIf(stage -> !stage.scope().touches(requests));
        return all;
    }

    /** The parameters of a filter or servlet may hold a password, so they stand as a hash of what may be written. */
    static String textOf(Map<?, ?> parameters, Readers readers) {
        return parameters.isEmpty()
                ? ""
                : " with parameters "
                        + Fingerprint.hashOf(parameters.entrySet().stream()
                                .map(each -> each.getKey() + "="
                                        + readers.prints()
                                                .secrets()
                                                .mask(each.getKey().toString(), String.valueOf(each.getValue())))
                                .sorted()
                                .toList()
                                .toString());
    }

    /** The firewall is part of Spring Security's filter, and counts if it is not as Spring makes it. */
    private void addFirewall() {
        Object proxy = ChainReader.proxyOf(readers.beans());
        Object holder = proxy == null
                ? null
                : Reflect.within(
                                proxy,
                                each -> Reflect.stockName(each).equals("FilterChainProxy"),
                                each -> Reflect.stockName(each).contains("Composite"))
                        .stream()
                        .findFirst()
                        .orElse(proxy);
        Object firewall = holder == null ? null : SpringField.FIREWALL.optional(holder);
        if (firewall != null
                && !readers.prints()
                        .of(firewall)
                        .fingerprint()
                        .equals(readers.prints()
                                .of(Reflect.create(Reflect.SECURITY + "web.firewall.StrictHttpFirewall"))
                                .fingerprint())) {
            before.add(stages.ofFirewall(firewall));
        }
    }

    private void addHelpers() {
        Classes classes = readers.prints().classes();
        List<Object> helpers = new ArrayList<>(readers.beans()
                .all(type -> classes.isOwn(ClassUtils.getUserClass(type))
                        && Classes.supertypesOf(type).stream()
                                .anyMatch(above ->
                                        AROUND_HANDLERS.matcher(above.getName()).matches())));
        helpers.addAll(ownResolversOf(readers));
        helpers.stream()
                .map(helper -> stages.ofHelper(helper).within(scopeOf(helper)))
                .distinct()
                .forEach(aroundHandlers::add);
    }

    /** An advice may be for some controllers only. */
    private static Stage.Scope scopeOf(Object helper) {
        String limits = Annotations.textOf(ClassUtils.getUserClass(helper), ControllerAdvice.class::equals);
        return limits.contains("(")
                ? new Stage.Scope(Container.EVERYTHING, List.of(), " for the controllers " + Fingerprint.hashOf(limits))
                : Stage.Scope.ALL;
    }

    static List<HandlerMethodArgumentResolver> ownResolversOf(Readers readers) {
        return readers.beans().all(RequestMappingHandlerAdapter.class::isAssignableFrom).stream()
                .flatMap(adapter -> Stream.ofNullable(((RequestMappingHandlerAdapter) adapter).getArgumentResolvers()))
                .flatMap(List::stream)
                .filter(resolver -> readers.prints().classes().isOwn(ClassUtils.getUserClass(resolver)))
                .toList();
    }

    @Nullable
    Traits traitsOf(String stage) {
        return readers.deciders().traitsOf(stage);
    }

    List<Stage> ofChain(Chain chain) {
        return readers.formatOne() ? List.of() : ofChains.computeIfAbsent(chain, unused -> stagesOf(chain));
    }

    private List<Stage> stagesOf(Chain chain) {
        List<Stage> all =
                new ArrayList<>(chain.filters().stream().map(stages::ofFilter).toList());
        Predicate<String> lacks =
                name -> chain.filters().stream().noneMatch(filter -> Reflect.extendsStock(filter, name));
        if (all.stream().anyMatch(stage -> String.valueOf(stage.name()).startsWith(Stages.SESSION))
                && lacks.test("LogoutFilter")) {
            all.add(Stage.named("no logout"));
        }
        if (!all.isEmpty() && lacks.test(Stages.SERVLET_API)) {
            all.add(Stage.named("a request that does not tell who is logged in"));
        }
        return all;
    }

    /** The filters that stand behind Spring Security's. */
    List<Stage> afterSecurity() {
        return after;
    }

    /** In order, those that some of the requests pass. The route is null where no handler takes them. */
    List<Stage> of(Shape requests, UrlAnswer url, @Nullable Route route) {
        List<Stage> all = new ArrayList<>(before);
        for (Map.Entry<Formula, Chain> chain : url.chains()) {
            if (url.chains().size() > 1 && !readers.formatOne()) {
                String when = chain.getKey().type() == FType.TRUE
                        ? "otherwise"
                        : "if " + ConditionText.of(chain.getKey(), readers.logic());
                all.add(Stage.named(when));
            }
            all.addAll(ofChain(chain.getValue()));
        }
        all.addAll(after);
        if (route != null) {
            all.addAll(route.mapping().stages());
            all.addAll(route.handler() instanceof HandlerMethod ? aroundHandlers : List.of());
        }
        all.removeIf(stage -> !stage.scope().touches(requests));
        return all;
    }

    static List<String> namesOf(List<Stage> way, Shape requests) {
        return way.stream()
                .filter(stage -> stage.name() != null)
                .map(stage -> stage.name() + stage.scope().within(requests))
                .toList();
    }
}
