package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.mock.web.MockFilterChain;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.util.ClassUtils;
import org.springframework.util.PathMatcher;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** Reads what a handler mapping does with all its routes, and tells whether the routes that it lists are all that it serves. */
final class Mappings {
    /** Spring's classes that choose among the handlers which they list. Boot's for the welcome page only narrow that by the media type. */
    private static final Pattern LISTS_ALL = Pattern.compile(
            "org\\.springframework\\..*\\.(Abstract(Url|Detecting\\w+|HandlerMethod|WebMvcEndpoint)?(Handler)?Mapping|RequestMapping(Info)?HandlerMapping|RouterFunctionMapping"
                    + "|(WelcomePage\\w*|BasePathAware|RepositoryRest|WebSocket)HandlerMapping)");

    private static final Pattern CHOOSES = Pattern.compile(
            "getHandler(Internal|ExecutionChain)?|lookupHandler(Method)?|getMatchingMapping|initLookupPath|handleNoMatch");

    private final Readers readers;
    private final Stages stages;
    private final boolean filterTrimsSlash;

    Mappings(Readers readers, Stages stages, Requests requests, Container container) {
        this.readers = readers;
        this.stages = stages;
        this.filterTrimsSlash = container.filters().stream()
                .dropWhile(registered -> registered.filter() != null)
                .map(Container.Filter::filter)
                .anyMatch(filter -> filter != null
                        && Reflect.extendsStock(filter, "UrlHandlerFilter")
                        && trimsSlash(filter, requests));
    }

    /** Behind Spring Security's filter, it hands on a path that the URL rules have not seen. */
    private static boolean trimsSlash(Object filter, Requests requests) {
        Object chain = Reflect.create(MockFilterChain.class.getName());
        SpringMethod.DO_FILTER.call(
                filter,
                requests.of(new Samples.Request("GET", requests.prefix + "/x/y/")),
                Reflect.create(MockHttpServletResponse.class.getName()),
                chain);
        Object passed = SpringMethod.GET_REQUEST.call(chain);
        return passed != null
                && !SpringMethod.GET_REQUEST_URI.result(passed).toString().endsWith("/");
    }

    static boolean listsAll(Object mapping) {
        return Arrays.stream(ReflectionUtils.getAllDeclaredMethods(ClassUtils.getUserClass(mapping)))
                .filter(method -> CHOOSES.matcher(method.getName()).matches()
                        && !method.isBridge()
                        && !Modifier.isAbstract(method.getModifiers()))
                .allMatch(method ->
                        LISTS_ALL.matcher(method.getDeclaringClass().getName()).matches());
    }

    Route.Mapping read(Object mapping) {
        PathPatternParser parser = (PathPatternParser) SpringField.PATTERN_PARSER.optional(mapping);
        boolean slash = filterTrimsSlash
                || Boolean.TRUE.equals(SpringField.USE_TRAILING_SLASH_MATCH.optional(mapping))
                || (parser != null
                        && Boolean.TRUE.equals(SpringField.MATCH_OPTIONAL_TRAILING_SEPARATOR.optional(parser)));
        if (readers.formatOne() || !(mapping instanceof AbstractHandlerMapping)) {
            return new Route.Mapping(List.of(), slash, false, false);
        }
        List<Stage> way = new ArrayList<>();
        Classes classes = readers.prints().classes();
        Stream.of(SpringField.PATH_MATCHER, SpringField.URL_PATH_HELPER, SpringField.VERSION_STRATEGY)
                .map(field -> field.optional(mapping))
                .filter(part -> part != null && classes.isOwn(part.getClass()))
                .map(stages::ofUnknown)
                .forEach(way::add);
        SpringField.ADAPTED_INTERCEPTORS.list(mapping).stream()
                .map(stages::ofInterceptor)
                .forEach(way::add);
        return new Route.Mapping(
                way,
                slash,
                parser == null
                        ? ((PathMatcher) SpringField.PATH_MATCHER.get(mapping)).match("/a", "/A")
                        : !parser.isCaseSensitive(),
                parser == null && Boolean.TRUE.equals(SpringField.USE_SUFFIX_PATTERN_MATCH.optional(mapping)));
    }
}
