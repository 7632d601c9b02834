package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.ClassFile;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.springframework.beans.factory.annotation.Value;

/** Tells a setting from state, by who changes a field: state changes while requests are served, or starts from chance or the clock. */
final class States {
    private static final Pattern MUTATOR = Pattern.compile(
            "(set|lazySet|add|put|remove|clear|compute|merge|increment|decrement|getAnd|compareAnd|accumulate|update|offer|poll|push|pop|replace|retain|append|reset).*");
    private static final Pattern CHANCE = Pattern.compile(
            ".*(Random\\.\\w+|\\.random\\w*|\\.generate\\w*|\\.now|\\.currentTimeMillis|\\.nanoTime|\\.identityHashCode|System\\.getenv|\\.getLocalHost)");
    private static final Pattern SET_UP = Pattern.compile(
            "<(cl)?init>|set\\p{Lu}.*|afterPropertiesSet|afterSingletonsInstantiated|init(FilterBean)?");
    private static final Pattern SET_UP_OF_LIBRARY =
            Pattern.compile("(add|register|with|configure|apply|allow)(\\p{Lu}.*)?");

    private final Classes classes;
    private final Predicate<Body> isCalledByConfiguration;
    private final Supplier<List<Body>> configurationMethods;
    private final Map<Class<?>, Set<Field>> byClass = new HashMap<>();

    States(Classes classes, Predicate<Body> isCalledByConfiguration, Supplier<List<Body>> configurationMethods) {
        this.configurationMethods = configurationMethods;
        this.classes = classes;
        this.isCalledByConfiguration = isCalledByConfiguration;
    }

    /** The holder is the class of the object that has the field. */
    boolean isState(Field field, Class<?> holder) {
        for (Class<?> type = holder;
                type != null && field.getDeclaringClass().isAssignableFrom(type);
                type = type.getSuperclass()) {
            if (byClass.computeIfAbsent(type, this::statesOf).contains(field)) {
                return true;
            }
        }
        return false;
    }

    private Set<Field> statesOf(Class<?> type) {
        if (type.isSynthetic()
                || type.getName().contains("$$")
                || type.getName().startsWith("java.")) {
            return Set.of();
        }
        ClassFile file = classes.fileOf(type);
        List<Body> all = file.bodies(method -> true);
        List<Body> serving =
                new ArrayList<>(all.stream().filter(this::servesRequests).toList());
        for (int i = 0; i < serving.size(); i++) {
            serving.get(i).calls.stream()
                    .filter(call -> type.equals(classes.find(call.owner()))
                            && !call.name().equals("<init>"))
                    .map(call -> file.bodyOf(call.name() + call.descriptor()))
                    .filter(called -> called != null && !serving.contains(called) && !isSetUp(called))
                    .distinct()
                    .toList()
                    .forEach(serving::add);
        }
        Set<Field> states = new HashSet<>();
        serving.forEach(body -> states.addAll(changedBy(body)));
        all.forEach(body -> states.addAll(drawnBy(body.flow())));
        return states;
    }

    private boolean servesRequests(Body body) {
        return !Modifier.isPrivate(body.modifiers()) && !isSetUp(body);
    }

    private boolean isSetUp(Body body) {
        return SET_UP.matcher(body.name()).matches()
                || (classes.isOwn(body.owner())
                        ? classes.setupOf(body.owner()).contains(body) || isCalledByConfiguration.test(body)
                        : SET_UP_OF_LIBRARY.matcher(body.name()).matches());
    }

    /** The fields that a method writes, or whose collection or counter it changes. */
    Set<Field> changedBy(Body body) {
        Flow flow = body.flow();
        return flow.steps().stream()
                .flatMap(step -> changedAt(step, flow).stream())
                .map(classes::fieldOf)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    private static List<Op.Field> changedAt(int step, Flow flow) {
        Op op = flow.op(step);
        if (op instanceof Op.Field field && field.writes()) {
            return List.of(field);
        }
        boolean mutates = flow.writesToArray(step)
                || (op instanceof Op.Call call
                        && call.virtual()
                        && call.owner().startsWith("java/")
                        && MUTATOR.matcher(call.name()).matches());
        return mutates
                ? flow.rootsOf(step, 0).stream()
                        .map(flow::op)
                        .filter(Op.Field.class::isInstance)
                        .map(Op.Field.class::cast)
                        .toList()
                : List.of();
    }

    private List<Field> drawnBy(Flow flow) {
        List<Field> drawn = new ArrayList<>();
        for (int step : flow.steps()) {
            if (flow.op(step) instanceof Op.Field write
                    && write.writes()
                    && flow.statementOf(step).stream()
                            .anyMatch(each -> flow.op(each) instanceof Op.Call call
                                    && !call.deferred()
                                    && CHANCE.matcher(call.title()).matches())) {
                Stream.ofNullable(classes.fieldOf(write)).forEach(drawn::add);
            }
        }
        return drawn;
    }

    /** What a field is filled from: constants and {@code @Value} texts, and other fields. */
    record Start(List<String> texts, List<Field> fields) {}

    /** That is all that counts of state. It is read from the statements of its class that set the field up, and from what a configuration gives to such an object. */
    Start startOf(Field field) {
        Start start = new Start(new ArrayList<>(), new ArrayList<>());
        Stream.ofNullable(field.getAnnotation(Value.class)).forEach(injected -> start.texts.add(injected.value()));
        ClassFile file = classes.fileOf(field.getDeclaringClass());
        List<Body> setUp = new ArrayList<>(
                file.bodies(method -> true).stream().filter(this::isSetUp).toList());
        for (int i = 0; i < setUp.size(); i++) {
            setUp.get(i).calls.stream()
                    .filter(call -> field.getDeclaringClass().equals(classes.find(call.owner())))
                    .map(call -> file.bodyOf(call.name() + call.descriptor()))
                    .filter(called -> called != null && !setUp.contains(called))
                    .distinct()
                    .toList()
                    .forEach(setUp::add);
        }
        for (Body body : setUp) {
            Flow flow = body.flow();
            flow.steps().stream()
                    .filter(step -> changedAt(step, flow).stream()
                            .anyMatch(use -> use.name().equals(field.getName())))
                    .forEach(step -> addSources(step, body, start, new HashSet<>()));
        }
        for (Body body : Modifier.isStatic(field.getModifiers())
                        || !classes.isOwn(field.getDeclaringClass())
                        || !takesParameter(field, setUp)
                ? List.<Body>of()
                : configurationMethods.get()) {
            body.flow().steps().stream()
                    .filter(step -> body.flow().op(step) instanceof Op.Create created
                            && Stream.ofNullable(classes.find(created.type()))
                                    .anyMatch(field.getDeclaringClass()::isAssignableFrom))
                    .forEach(step -> addSources(step, body, start, new HashSet<>()));
        }
        start.fields.removeIf(field::equals);
        return start;
    }

    /** Whether a method that sets the field up has a parameter, from which it may fill the field. */
    private static boolean takesParameter(Field field, List<Body> setUp) {
        return setUp.stream()
                .anyMatch(body -> !body.descriptor().startsWith("()")
                        && body.flow().steps().stream()
                                .flatMap(step -> changedAt(step, body.flow()).stream())
                                .anyMatch(use -> use.name().equals(field.getName())));
    }

    private void addSources(int source, Body body, Start start, Set<Integer> seen) {
        Flow flow = body.flow();
        if (!seen.add(source)) {
            return;
        }
        if (Flow.isParameter(source)) {
            injectedInto(body, Flow.slotOf(source)).forEach(start.texts::add);
            return;
        }
        if (flow.op(source) instanceof Op.Constant constant) {
            start.texts.add(String.valueOf(constant.value()));
        } else if (flow.op(source) instanceof Op.Field use && !use.writes()) {
            Stream.ofNullable(classes.fieldOf(use))
                    .filter(read -> classes.isOwn(read.getDeclaringClass()))
                    .forEach(start.fields::add);
        }
        Stream.concat(flow.operandsOf(source).stream().flatMap(List::stream), flow.fillersOf(source).stream())
                .forEach(each -> addSources(each, body, start, seen));
    }

    private static Stream<String> injectedInto(Body body, int slot) {
        Stream<Executable> declared = Stream.concat(
                Stream.ofNullable(body.declaration()),
                Arrays.stream(body.owner().getDeclaredConstructors())
                        .filter(each -> body.name().equals("<init>")
                                && Type.getConstructorDescriptor(each).equals(body.descriptor())));
        return declared.flatMap(each -> {
            int at = 1;
            for (Parameter parameter : each.getParameters()) {
                if (at == slot) {
                    return Stream.ofNullable(parameter.getAnnotation(Value.class))
                            .map(Value::value);
                }
                at += Type.getType(parameter.getType()).getSize();
            }
            return Stream.empty();
        });
    }
}
