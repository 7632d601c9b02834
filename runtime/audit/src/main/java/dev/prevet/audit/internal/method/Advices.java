package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.code.Passing;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.print.Annotations;
import dev.prevet.audit.internal.print.Conduct;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.print.Fingerprints;
import dev.prevet.audit.internal.print.Printed;
import dev.prevet.audit.internal.print.Traits;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.AfterAdvice;
import org.springframework.aop.AfterReturningAdvice;
import org.springframework.aop.ThrowsAdvice;

/** Reads the interceptors and aspects of a proxy. One that is not shown to be harmless gets a fingerprint. */
final class Advices {
    private static final Pattern HARMLESS = Pattern.compile(
            "org\\.springframework\\.(transaction|dao|data|orm|validation|scheduling|retry|resilience|aop\\.(interceptor|support|scope)|boot\\.test|test|modulith\\.(observability|events))\\..*"
                    + "|io\\.micrometer\\..*");

    private static final Pattern TESTS_ARGUMENTS = Pattern.compile("@?args\\([^)]*\\b\\p{Lu}[^)]*\\)");

    private final Deciders deciders;
    private final Fingerprints prints;
    private final Classes classes;

    Advices(Deciders deciders) {
        this.deciders = deciders;
        this.prints = deciders.prints();
        this.classes = prints.classes();
    }

    /** Null for a harmless one. */
    @Nullable
    Advice read(Object advice, Method method, Class<?> type) {
        if (Reflect.extendsStock(advice, "CacheAspectSupport")) {
            String caching = Annotations.textOf(
                    method,
                    type,
                    annotation -> annotation.getName().matches(".*\\.Cache(able|Config|Result)|.*\\.Caching"));
            return caching.matches("(?s).*(Cacheable|CacheResult|cacheable=\\[\\().*")
                    ? new Advice(
                            new Check(Check.Kind.CACHE, "", Fingerprint.hashOf(prints.withBeansOf(caching)), true),
                            true,
                            false)
                    : null;
        }
        boolean aspect = Reflect.extendsStock(advice, "AbstractAspectJAdvice");
        Object code = aspect
                ? SpringMethod.GET_ASPECT_INSTANCE.result(SpringMethod.GET_ASPECT_INSTANCE_FACTORY.result(advice))
                : advice;
        Class<?> codeType = Classes.writtenIn(code);
        if (!classes.isOwn(codeType)) {
            return HARMLESS.matcher(codeType.getName()).matches()
                    ? null
                    : new Advice(
                            new Check(
                                    deciders.of(Decider.Kind.ASPECT, code),
                                    Annotations.textOf(method, type, annotation -> isOfLibrary(annotation, codeType)),
                                    "",
                                    true),
                            true,
                            false);
        }
        Method declared = aspect ? (Method) SpringMethod.GET_ASPECTJ_ADVICE_METHOD.result(advice) : null;
        List<Body> entries = declared == null
                ? classes.entriesOf(code)
                : List.of(Objects.requireNonNull(classes.bodyOf(codeType, Classes.descriptorOf(declared))));
        Printed printed = declared == null ? prints.of(code) : prints.of(code, entries);
        Traits traits = printed.traits();
        boolean around =
                aspect ? Reflect.extendsStock(advice, "AspectJAroundAdvice") : advice instanceof MethodInterceptor;
        boolean mayAnswer = around && entries.stream().anyMatch(entry -> !Passing.always(entry, "proceed", classes));
        boolean swallows = around && entries.stream().anyMatch(entry -> Passing.swallows(entry, "proceed"));
        boolean afterwards = advice instanceof AfterAdvice;
        boolean looks = afterwards
                ? traits.readsCaller() && changesResult(advice, entries)
                : traits.readsCaller() || traits.calls(".*ServletRequest\\.get(Header|Cookies)");
        boolean replaces = around
                && entries.stream()
                        .flatMap(entry -> entry.calls.stream())
                        .anyMatch(call -> call.name().equals("proceed")
                                && !call.descriptor().startsWith("()"));
        // One that runs after a failure can only exchange it for another.
        boolean refuses = traits.refuses()
                && !(advice instanceof ThrowsAdvice)
                && !Reflect.extendsStock(advice, "AspectJAfterThrowingAdvice");
        if (!mayAnswer && !swallows && !replaces && !looks && !refuses && !traits.setsCaller()) {
            return null;
        }
        Set<Class<?>> read = new HashSet<>(traits.annotations());
        Stream.ofNullable(declared)
                .flatMap(each -> Arrays.stream(each.getParameterTypes()))
                .filter(Class::isAnnotation)
                .forEach(read::add);
        read.removeIf(annotation -> annotation.getName().matches("(org\\.springframework\\.web|io\\.swagger)\\..*"));
        String annotations = (Annotations.textOf(method, type, read::contains)
                        + (afterwards ? " afterwards" : "")
                        + (aspect ? testsOfArgumentsIn(advice) : ""))
                .strip();
        String name = deciders.add(
                Decider.Kind.ASPECT,
                declared == null ? deciders.titleOf(code) : Deciders.titleOf(entries.get(0)),
                printed);
        boolean observes = around && !mayAnswer && !replaces && entries.stream().allMatch(this::onlyLooksOn);
        deciders.note(
                name,
                observes
                        ? Conduct.OBSERVES
                        : !looks ? Conduct.INTERVENES : refuses || mayAnswer ? Conduct.REFUSES : Conduct.LIMITS);
        boolean pinned = mayAnswer || swallows || replaces || traits.setsCaller();
        boolean takesArguments = !observes
                && looks
                && (traits.calls(".*\\.get(Args|Arguments)")
                        || (declared != null
                                && Arrays.stream(declared.getParameterTypes())
                                        .anyMatch(each -> !each.isAnnotation()
                                                && !each.getName().startsWith("org.aspectj."))));
        return new Advice(
                new Check(name, annotations, takesArguments ? argumentsOf(method) : "", pinned),
                mayAnswer || swallows,
                traits.setsCaller());
    }

    /** Such a part of a pointcut is tested at each call. One that only binds a parameter has no class in it. */
    private static String testsOfArgumentsIn(Object advice) {
        return TESTS_ARGUMENTS
                .matcher((String) SpringMethod.GET_EXPRESSION.result(SpringMethod.GET_POINTCUT.result(advice)))
                .results()
                .map(test -> " " + test.group().replaceAll("\\w+[.$](?=\\w)|\\s", ""))
                .collect(Collectors.joining());
    }

    /** An advice takes them by position, so their order counts. */
    private String argumentsOf(Method method) {
        Parameters parameters = new Parameters(method, classes);
        return Fingerprint.hashOf(IntStream.range(0, method.getParameterCount())
                .mapToObj(position -> parameters.sourceOf(position, ""))
                .toList()
                .toString());
    }

    /** It throws nothing itself, and asks no other object of the application's before the call, or about its result. */
    private boolean onlyLooksOn(Body advice) {
        Flow flow = advice.flow();
        int proceed = advice.calls.stream()
                .filter(call -> call.name().equals("proceed"))
                .mapToInt(Body.Call::at)
                .min()
                .orElse(flow.size());
        List<Integer> users = flow.usersOf(proceed);
        return flow.steps().stream().noneMatch(step -> {
            if (!(flow.op(step) instanceof Op.Call call)) {
                return flow.op(step) instanceof Op.Throw
                        && !flow.rootsOf(step, 0).isEmpty();
            }
            Class<?> owner = classes.find(call.owner());
            boolean onItsOwnNotes = flow.rootsOf(step, 0).stream().anyMatch(root -> flow.op(root) instanceof Op.Create);
            return (step < proceed || users.contains(step))
                    && (Traits.asserts(call)
                            || (owner != null
                                    && classes.isOwn(owner)
                                    && !onItsOwnNotes
                                    && (flow.isCommand(step) || step > proceed)));
        });
    }

    /** An advice that runs afterwards decides only by what it does to the result, and one that logs it does nothing. */
    private static boolean changesResult(Object advice, List<Body> entries) {
        return advice instanceof AfterReturningAdvice
                && entries.stream().anyMatch(entry -> {
                    Flow flow = entry.flow();
                    return flow.steps().stream()
                            .anyMatch(step -> flow.op(step) instanceof Op.Call call
                                    && call.name().matches("(remove|retain|clear|set|mask|redact|filter|forEach).*")
                                    && !call.owner().endsWith("ThreadLocal"));
                });
    }

    private static boolean isOfLibrary(Class<?> annotation, Class<?> code) {
        return annotation.getName().startsWith(code.getPackageName().replaceFirst("^(\\w+\\.\\w+\\.).*", "$1"))
                && !annotation.getName().startsWith("org.springframework.web.");
    }
}
