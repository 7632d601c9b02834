package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.code.CallNames;
import dev.prevet.audit.internal.code.Op;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What some code of the application's may do, as far as it matters to access.
 *
 * @param calls the library methods that it calls, by class and name
 * @param refuses whether an exception that it makes can leave it
 * @param writes whether it writes to a field that outlives the call
 * @param usesState whether it reads a field that changes, or asks a repository
 * @param annotations those that it names, and the application's types that it tests for
 * @param texts its constants
 */
public record Traits(
        Set<String> calls,
        boolean refuses,
        boolean writes,
        boolean usesState,
        Set<Class<?>> annotations,
        Set<String> texts) {
    /** Among the calls, this marks the name of a library's method that the code overrides. */
    static final String OVERRIDES = "overrides ";

    /** Among the calls, this stands for what a secured method's interceptor does. */
    static final String ASKS_A_RULE = "org.springframework.security.core.context.SecurityContext.getAuthentication";

    private static final CallNames READS_CALLER = CallNames.of(
            ".*(SecurityContext\\.(getAuthentication|getPrincipal|isUserInRole)|Request\\w*\\.(getUserPrincipal|isUserInRole|getRemoteUser|principal)"
                    + "|HttpSession\\.getAttribute|ThreadLocal\\.get|MDC\\.get|Accessor\\.getUser|\\.(Authentication|Principal|UserDetails)\\.get\\w+)");
    private static final CallNames SETS_CALLER = CallNames.of(
            ".*(SecurityContext\\.setAuthentication|SecurityContextHolder(Strategy)?\\.set\\w*Context|SecurityContextRepository\\.saveContext"
                    + "|HttpServletRequest\\.login|Accessor\\.setUser)");
    private static final CallNames ASSERTS = CallNames.of(
            ".*\\.(?!Objects\\.)\\w+\\.((check|verify|require|assert|validate|authenticate|authorize)\\w*|isTrue|state|orElseThrow)");
    private static final CallNames ANSWERS = CallNames.of(
            ".*(Response\\w*\\.(getWriter|getOutputStream)|RequestDispatcher\\.(forward|include)|AsyncContext\\.dispatch|\\.(service|handleRequest))");
    private static final String VALUES =
            OVERRIDES + "\\w+|java\\.(lang\\.(String\\w*|Object|Boolean|Character|Integer|Long|Double|Math|Enum)"
                    + "|util\\.(regex\\.\\w+|stream\\.\\w+|function\\.\\w+|Objects|Arrays|Optional|Locale|\\w*(List|Set|Map|Iterator|Collection)s?(\\$Entry)?))\\.[\\w<>]+"
                    + "|org\\.springframework\\.(util\\.(StringUtils|ObjectUtils|CollectionUtils|\\w*PathMatcher)|http\\.HttpMethod)\\.[\\w<>]+";
    private static final CallNames PURE = CallNames.of(VALUES
            + "|jakarta\\.servlet\\.(http\\.Http)?ServletRequest\\.\\w+|org\\.springframework\\.security\\.web\\.(servlet\\.)?util\\.matcher\\..*"
            + "|org\\.springframework\\.web\\.cors\\.CorsUtils\\.\\w+");
    private static final CallNames IDLE = CallNames.of(
            VALUES
                    + "|java\\.(time\\..*|lang\\.(System\\.(nanoTime|currentTimeMillis|getLogger)|System\\$Logger\\..*|Class\\.get\\w*Name|\\w*(Exception|Throwable)\\.(get\\w+|addSuppressed))"
                    + "|util\\.(UUID|Enumeration|logging\\.\\w+|concurrent\\.(TimeUnit|atomic\\.\\w+))\\..*)"
                    + "|(org\\.slf4j|org\\.apache\\.(commons\\.logging|logging)|io\\.micrometer)\\..*|org\\.springframework\\.util\\.StopWatch\\..*"
                    + "|jakarta\\.servlet\\.(FilterChain\\.doFilter|(http\\.Http)?Servlet(Request\\.(get(?!Session|RequestDispatcher|InputStream|Reader)\\w+|is\\w+)"
                    + "|Response\\.((set|add)(Header|DateHeader|CharacterEncoding)|getStatus|getHeader\\w*|getContentType|isCommitted)))");

    public static boolean readsCaller(Op.Call call) {
        return READS_CALLER.has(call);
    }

    public static boolean setsCaller(Op.Call call) {
        return SETS_CALLER.has(call);
    }

    /** An interceptor that tests for this type treats other kinds of handler differently. */
    public static boolean isHandlerMethod(Class<?> type) {
        return type.getName().equals("org.springframework.web.method.HandlerMethod");
    }

    /** Whether a library's method is of the kind that throws for a wrong argument. */
    public static boolean asserts(Op.Call call) {
        return ASSERTS.has(call);
    }

    public boolean readsCaller() {
        return calls.stream().anyMatch(READS_CALLER::has);
    }

    public boolean setsCaller() {
        return calls.stream().anyMatch(SETS_CALLER::has);
    }

    /** The same, or reads a place where credentials may stand. */
    public boolean looksAtCaller() {
        return readsCaller()
                || setsCaller()
                || calls(".*(Request(Attributes)?\\.get(Header|Cookies|Attribute)|HttpHeaders\\.(get|getFirst))");
    }

    /** Whether it may write a body, or hand the request to another place. */
    public boolean answers() {
        return calls.stream().anyMatch(ANSWERS::has);
    }

    public boolean asksForParameters() {
        return Stream.of("ServletRequest", "http.HttpServletRequest")
                .anyMatch(type -> calls.contains("jakarta.servlet." + type + ".getParameter"));
    }

    /** Whether it may make a request seem to be another, by a wrapper. */
    public boolean disguises() {
        return calls(OVERRIDES + "get(Method|RequestURI|ServletPath|PathInfo|ContextPath|DispatcherType)");
    }

    public boolean calls(String regex) {
        return calls.stream().anyMatch(Pattern.compile(regex).asMatchPredicate());
    }

    /** Whether its result depends on nothing but the request that it is given. */
    public boolean isPure() {
        return !writes && !usesState && calls.stream().allMatch(PURE::has);
    }

    /** Whether all that it does is known to be harmless: logging, timing, counting, and setting headers. */
    public boolean isIdle() {
        boolean changesAnAttribute = calls(".*Request\\.getAttribute")
                && calls("java\\.util\\..*\\.(add|put|remove|retain|clear|set|merge|compute).*");
        return !writes
                && !refuses
                && !changesAnAttribute
                && !readsCaller()
                && calls.stream().allMatch(IDLE::has);
    }
}
