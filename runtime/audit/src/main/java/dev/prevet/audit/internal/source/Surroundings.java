package dev.prevet.audit.internal.source;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.print.Secrets;
import dev.prevet.audit.internal.print.Traits;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What decides for many entry points, and stands on the way of none: some of Spring Boot's properties, and the application's own logins. */
public final class Surroundings {
    /** They say who sees the details of an endpoint, and whose word is taken for a request's address. */
    private static final Pattern PROPERTIES = Pattern.compile(
            "management\\.endpoint\\.[\\w.]*(showdetails|showcomponents|showvalues|roles|keystosanitize|additionalpath|group\\.\\w+\\.(in|ex)clude)(\\[\\d+])?"
                    + "|server\\.(forwardheadersstrategy|tomcat\\.remoteip\\..*|ssl\\.clientauth)|management\\.server\\.ssl\\.clientauth"
                    + "|server\\.servlet\\.session\\.trackingmodes(\\[\\d+])?|management\\.info\\.env\\.enabled|spring\\.graphql\\.schema\\.introspection\\.enabled");

    private static final Pattern LOGINS = Pattern.compile(
            "org\\.springframework\\.security\\..*\\.(UserDetailsService|AuthenticationProvider|AuthenticationManager|GrantedAuthoritiesMapper|PasswordEncoder|RunAsManager)");
    private static final Pattern OF_GRAPHQL =
            Pattern.compile(".*graphql\\..*\\.(WebGraphQlInterceptor|Instrumentation)");

    private static final Pattern MASKS =
            Pattern.compile("org\\.springframework\\..*(\\.SanitizingFunction|\\$TargetVisitor)");

    private static final String CONTEXT_PATH = "server.servlet.context-path";

    private Surroundings() {}

    /** A lock's paths have no context path, but code that tests the whole URI sees it. */
    public static void addContextPath(Traits traits, Readers readers) {
        String path =
                readers.beans().environment().getProperty(CONTEXT_PATH, "").replaceFirst("/$", "");
        if (!path.isEmpty() && traits.calls(".*Request\\.getRequestUR[IL]")) {
            readers.deciders().add(Decider.Kind.SETTING, CONTEXT_PATH, new Fingerprint(Fingerprint.hashOf(path), ""));
        }
    }

    /** It comes last, so that a login which a filter's fingerprint covers gets no second line. It tells whether any of it may refuse any request. */
    public static boolean addTo(Readers readers) {
        Secrets secrets = readers.prints().secrets();
        for (String written : secrets.propertyNames()) {
            String name = written.toLowerCase(Locale.ROOT);
            if (PROPERTIES.matcher(name.replaceAll("[-_]", "")).matches()) {
                readers.deciders()
                        .add(
                                Decider.Kind.SETTING,
                                written,
                                new Fingerprint(
                                        Fingerprint.hashOf(
                                                name.replaceAll("[-_]", "") + "=" + secrets.valueOf(written)),
                                        ""));
            }
        }
        List.copyOf(readers.deciders().all()).stream()
                .filter(decider -> Set.of(Decider.Kind.MANAGER, Decider.Kind.MATCHER, Decider.Kind.CHECKER)
                        .contains(decider.kind()))
                .flatMap(decider -> Stream.ofNullable(readers.deciders().traitsOf(decider.name())))
                .forEach(traits -> addContextPath(traits, readers));
        for (Object login : ownBeansOf(readers, LOGINS)) {
            if (!readers.prints().hasCovered(login)) {
                readers.deciders().of(Decider.Kind.LOGIN, login);
            }
        }
        boolean refuses = false;
        for (Object interceptor : ownBeansOf(readers, OF_GRAPHQL)) {
            Traits traits = readers.prints().of(interceptor).traits();
            refuses |= traits.refuses() || traits.calls(".*(Mono|Flux)\\.error");
            if (!readers.prints().isIdle(traits)) {
                readers.deciders().of(Decider.Kind.SETTING, interceptor);
            }
        }
        ownBeansOf(readers, MASKS).forEach(mask -> readers.deciders().of(Decider.Kind.SETTING, mask));
        // A multicaster of the application's may swallow a listener's refusal, and the prefix also holds for
        // isUserInRole.
        Stream.of("ApplicationEventMulticaster", "GrantedAuthorityDefaults")
                .flatMap(type -> readers.beans().ofStockType(type).stream())
                .forEach(bean -> readers.deciders()
                        .add(Decider.Kind.SETTING, readers.deciders().titleOf(bean), settingsOf(bean, readers)));
        boolean byCallback = Callbacks.addTo(readers);
        return refuses || byCallback;
    }

    private static Fingerprint settingsOf(Object bean, Readers readers) {
        List<Object> settings = Stream.of(SpringField.ERROR_HANDLER, SpringField.TASK_EXECUTOR)
                .map(field -> field.optional(bean) != null)
                .collect(Collectors.toList());
        return Reflect.stockName(bean).isEmpty()
                ? new Fingerprint(Fingerprint.hashOf(settings.toString()), "")
                : readers.prints().of(bean).fingerprint();
    }

    private static List<Object> ownBeansOf(Readers readers, Pattern types) {
        return readers
                .beans()
                .all(type -> Classes.supertypesOf(type).stream()
                        .anyMatch(above -> types.matcher(above.getName()).matches()))
                .stream()
                .filter(bean -> readers.prints().classes().owns(Beans.targetOf(bean)))
                .toList();
    }
}
