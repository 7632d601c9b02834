package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.CallNames;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.print.Annotations;
import dev.prevet.audit.internal.print.Traits;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The instructions by which code shows that it has to do with access. */
final class Signs {
    private static final String FORWARD = "forward:";
    private static final String WEB = "org.springframework.web.bind.annotation.";
    private static final Pattern REFUSAL = Pattern.compile(
            ".*(AccessDenied|AuthorizationDenied|Forbidden|Unauthori[sz]ed|NotAuthori[sz]ed|InsufficientPermission|PermissionDenied).*"
                    + "|(Authentication|Security)Exception");
    private static final Pattern STATUS = Pattern.compile("FORBIDDEN|UNAUTHORIZED");

    private static final CallNames DISPATCHES =
            CallNames.of("jakarta\\.servlet\\..*\\.(getRequestDispatcher|dispatch)");
    private static final CallNames READS_HEADER = CallNames.of(
            ".*(Request\\.getHeaders?|HttpHeaders\\.(get|getFirst|getOrEmpty|contains(Key|Header))|Headers\\.(firstH|h)eader)");
    private static final CallNames LOGS_OUT = CallNames.of(
            ".*(HttpSession\\.invalidate|(Request|LogoutHandler)\\.logout|SessionInformation\\.expireNow)");

    /** Filters leave what they have learnt about the caller in such places. An address, a port or a password tells it too. */
    private static final CallNames LEFT_BY_FILTERS = CallNames.of(
            ".*Request(Attributes)?\\.(getAttribute|attribute|getCookies|getRemote(Addr|Host)|get(Local|Server)Port|getServerName|isSecure|isRequestedSessionIdValid)|.*PasswordEncoder\\.matches");

    private static final Pattern CREDENTIAL = Pattern.compile(
            "(?i)(?!.*[-_]ip$).*(auth|token|key|secret|sign|session|user(?!-agent)|tenant|role|client|account|org).*");

    private static final Pattern BY_CALLER =
            Pattern.compile("#\\{[^}]*(principal|authentication|has(Any)?(Role|Authority))");

    private final Classes classes;
    private final Map<String, Boolean> queries = new HashMap<>();
    private final Map<String, String> scoped = new HashMap<>();
    private final Set<Class<?>> answeredAsRefusals = new HashSet<>();
    private final Map<String, Boolean> refusals = new HashMap<>();

    private Signs(Classes classes) {
        this.classes = classes;
    }

    static Signs of(Beans beans, Classes classes) {
        Signs signs = new Signs(classes);
        for (Beans.Entry entry : beans.entries()) {

            Class<?> type = ClassUtils.getUserClass(entry.type);
            if (classes.isOwn(type)) {
                if (entry.scope().matches("request|session")) {
                    Classes.supertypesOf(type).stream()
                            .filter(classes::isOwn)
                            .forEach(each -> signs.scoped.put(Type.getInternalName(each), entry.scope()));
                }
                Arrays.stream(ReflectionUtils.getDeclaredMethods(type)).forEach(signs::noteHandled);
            }
        }
        return signs;
    }

    /** One of the application's exceptions is a refusal if its handler answers 401 or 403, and does no more. */
    private void noteHandled(Method method) {
        MergedAnnotation<?> handles = MergedAnnotations.from(method).get(WEB + "ExceptionHandler");
        Body body =
                handles.isPresent() ? classes.bodyOf(method.getDeclaringClass(), Classes.descriptorOf(method)) : null;
        if (body != null
                && (hasRefusingStatus(method)
                        || (body.flow().control().decisions().isEmpty()
                                && body.flow().steps().stream()
                                        .map(body.flow()::op)
                                        .anyMatch(Signs::isStatus)))) {
            Stream.concat(Stream.of(handles.getClassArray("value")), Stream.of(method.getParameterTypes()))
                    .filter(classes::isOwn)
                    .forEach(answeredAsRefusals::add);
        }
    }

    private static boolean hasRefusingStatus(AnnotatedElement element) {
        MergedAnnotation<?> status = MergedAnnotations.from(element).get(WEB + "ResponseStatus");
        return status.isPresent()
                && STATUS.matcher(((Enum<?>) status.getValue("code").orElseThrow()).name())
                        .matches();
    }

    boolean anyIn(Body body) {
        Flow flow = body.flow();
        return flow.steps().stream()
                .anyMatch(step -> refuses(flow.op(step))
                        || readsCaller(flow, step)
                        || setsCaller(flow, step)
                        || queriesByCaller(flow.op(step)));
    }

    /** Some applications keep their own login in the session. */
    static boolean setsCaller(Flow flow, int step) {
        return flow.op(step) instanceof Op.Call call
                && (Traits.setsCaller(call)
                        || LOGS_OUT.has(call)
                        || call.title().endsWith("AuthenticationManager.authenticate")
                        || (call.title().endsWith("HttpSession.setAttribute")
                                && flow.rootsOf(step, 1).stream()
                                        .anyMatch(root -> flow.op(root) instanceof Op.Constant name
                                                && isCredential(name.value().toString()))));
    }

    /** A repository's method whose query names the caller in SpEL, or a call that puts an object behind its rules. */
    boolean queriesByCaller(@Nullable Op op) {
        return op instanceof Op.Call call
                && call.virtual()
                && queries.computeIfAbsent(call.owner() + "." + call.method(), unused -> {
                    if (call.title().matches("org\\.springframework\\.security\\..*ProxyFactory\\.proxy")) {
                        return true;
                    }
                    Class<?> owner = classes.find(call.owner());
                    Method method = owner != null && owner.isInterface() && classes.isOwn(owner)
                            ? Classes.methodOf(owner, call.method())
                            : null;
                    return method != null
                            && BY_CALLER.matcher(Annotations.queryOf(method)).find();
                });
    }

    /** Whether the step is a call whose result tells who is calling. */
    boolean readsCaller(Flow flow, int step) {
        return flow.op(step) instanceof Op.Call call
                && (Traits.readsCaller(call)
                        || LEFT_BY_FILTERS.has(call)
                        || call.method().startsWith("getSession(Z)")
                        || (scoped.containsKey(call.owner()) && !flow.isCommand(step))
                        || (READS_HEADER.has(call)
                                && flow.rootsOf(step, 1).stream()
                                        .anyMatch(root -> flow.op(root) instanceof Op.Constant name
                                                ? isCredential(name.value().toString())
                                                : !Flow.isParameter(root))));
    }

    /** Empty text unless the call is on a bean that lives for a request or a session. */
    String scopeOf(Op.Call call) {
        return scoped.getOrDefault(call.owner(), "");
    }

    /** Whether a header of that name may say who is calling. */
    static boolean isCredential(String header) {
        return CREDENTIAL.matcher(header).matches();
    }

    /** A status of 401 or 403, or an exception that means one. */
    boolean refuses(@Nullable Op op) {
        return isStatus(op)
                || (op instanceof Op.Create created && refusals.computeIfAbsent(created.type(), this::isRefusal));
    }

    private static boolean isStatus(@Nullable Op op) {
        return (op instanceof Op.Constant constant && List.of(401, 403).contains(constant.value()))
                || (op instanceof Op.Field field
                        && field.isStatic()
                        && STATUS.matcher(field.name()).matches());
    }

    private boolean isRefusal(String internalName) {
        Class<?> type = classes.find(internalName);
        return type != null
                && Throwable.class.isAssignableFrom(type)
                && Classes.supertypesOf(type).stream()
                        .anyMatch(each -> REFUSAL.matcher(each.getSimpleName()).matches()
                                || answeredAsRefusals.contains(each)
                                || hasRefusingStatus(each)
                                || (classes.isOwn(each) && isBuiltWithStatus(each)));
    }

    private boolean isBuiltWithStatus(Class<?> exception) {
        List<Body> constructors = classes.fileOf(exception).bodies(method -> method.startsWith("<init>"));
        return !constructors.isEmpty()
                && constructors.stream()
                        .map(Body::flow)
                        .allMatch(flow -> flow.steps().stream().map(flow::op).anyMatch(Signs::isStatus));
    }

    static List<Forward> forwardsOf(Body body) {
        Flow flow = body.flow();
        List<Forward> paths = new ArrayList<>();
        for (int step : flow.steps()) {
            Op op = flow.op(step);
            if (op instanceof Op.Constant constant
                    && constant.value() instanceof String view
                    && view.startsWith(FORWARD)) {
                paths.add(Forward.to(view.substring(FORWARD.length())));
            } else if (op instanceof Op.Plain plain && plain.text().contains("[" + FORWARD)) {
                paths.add(Forward.to(""));
            } else if (op instanceof Op.Call call
                    && DISPATCHES.has(call)
                    && call.slots().size() == 2) {
                String kind = call.name().equals("dispatch")
                        ? "ASYNC"
                        : body.calls.stream().anyMatch(each -> each.name().equals("include")) ? "INCLUDE" : "FORWARD";
                flow.rootsOf(step, 1)
                        .forEach(root -> paths.add(new Forward(
                                kind,
                                flow.op(root) instanceof Op.Constant path
                                        ? path.value().toString()
                                        : "")));
            }
        }
        return paths;
    }
}
