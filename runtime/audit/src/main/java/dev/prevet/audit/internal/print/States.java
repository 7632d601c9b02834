package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.ClassFile;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a setting from state, by who changes a field: state changes while requests are served, or starts from chance or the clock. */
final class States {
    private static final Pattern MUTATOR = Pattern.compile(
            "(set|lazySet|add|put|remove|clear|compute|merge|increment|decrement|getAnd|compareAnd|accumulate|update|offer|poll|push|pop|replace|retain|append|reset).*");
    private static final Pattern CHANCE = Pattern.compile(
            ".*(Random\\.\\w+|\\.random\\w*|\\.generate\\w*|\\.now|\\.currentTimeMillis|\\.nanoTime|util\\.Date\\.<init>|Calendar\\.getInstance|Clock\\.(instant|millis)|\\.identityHashCode|System\\.getenv|\\.getLocalHost)");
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
        if (classes.isOwn(type)) {
            drawnFor(type).forEach(states::add);
        }
        return states;
    }

    private boolean servesRequests(Body body) {
        return !Modifier.isPrivate(body.modifiers()) && !isSetUp(body);
    }

    boolean isSetUp(Body body) {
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

    List<Op.Field> changedAt(int step, Flow flow) {
        Op op = flow.op(step);
        if (op instanceof Op.Field field && field.writes()) {
            return List.of(field);
        }
        return changedValuesAt(step, flow)
                .map(flow::op)
                .flatMap(this::fieldReadBy)
                .toList();
    }

    /** Whether a method changes the collection or counter that one of its parameters holds. */
    static boolean changes(Body body, int slot) {
        Flow flow = body.flow();
        return flow.steps().stream()
                .flatMap(step -> changedValuesAt(step, flow))
                .anyMatch(root -> root == Flow.slotOf(slot));
    }

    private static Stream<Integer> changedValuesAt(int step, Flow flow) {
        boolean mutates = flow.writesToArray(step)
                || (flow.op(step) instanceof Op.Call call
                        && call.virtual()
                        && call.owner().startsWith("java/")
                        && MUTATOR.matcher(call.name()).matches());
        return mutates ? containersOf(step, flow) : Stream.empty();
    }

    /** A change to a list in a map is a change to the map. */
    private static Stream<Integer> containersOf(int step, Flow flow) {
        return flow.rootsOf(step, 0).stream()
                .flatMap(root -> root < step
                                && flow.op(root) instanceof Op.Call call
                                && call.virtual()
                                && call.owner().startsWith("java/util/")
                                && call.name().matches("get(OrDefault)?")
                        ? containersOf(root, flow)
                        : Stream.of(root));
    }

    /** Directly, or through a getter. */
    private Stream<Op.Field> fieldReadBy(@Nullable Op op) {
        Body getter = op instanceof Op.Call call && !call.deferred() ? ownTargetOf(call) : null;
        return Stream.ofNullable(op instanceof Op.Field field ? field : getter == null ? null : getter.asGetter());
    }

    /** The code that a call names, if it is the application's. */
    @Nullable
    Body ownTargetOf(Op.Call call) {
        return classes.ownBodyOf(call.owner(), call.method());
    }

    private List<Field> drawnBy(Flow flow) {
        return flow.steps().stream()
                .filter(step -> flow.op(step) instanceof Op.Field write
                        && write.writes()
                        && flow.statementOf(step).stream().anyMatch(each -> draws(flow.op(each))))
                .flatMap(step -> Stream.ofNullable(classes.fieldOf((Op.Field) Objects.requireNonNull(flow.op(step)))))
                .toList();
    }

    /** One of the application's methods draws if it asks a library for chance, whatever it is called. */
    private boolean draws(@Nullable Op op) {
        if (!(op instanceof Op.Call call)
                || call.deferred()
                || !CHANCE.matcher(call.title()).matches()) {
            return false;
        }
        Body own = ownTargetOf(call);
        return own == null
                || own.flow().steps().stream()
                        .map(own.flow()::op)
                        .anyMatch(inner -> inner instanceof Op.Call next
                                && (CHANCE.matcher(next.title()).matches() || ownTargetOf(next) != null));
    }

    /** The fields in which a constructor or setter keeps what a configuration has drawn. */
    private Stream<Field> drawnFor(Class<?> type) {
        return configurationMethods.get().stream()
                .map(Body::flow)
                .flatMap(flow -> flow.steps().stream().flatMap(step -> {
                    if (!(flow.op(step) instanceof Op.Call call)
                            || call.deferred()
                            || type != classes.find(call.owner())) {
                        return Stream.empty();
                    }
                    return IntStream.range(0, call.slots().size())
                            .filter(operand ->
                                    flow.rootsOf(step, operand).stream().anyMatch(root -> isDrawn(root, flow)))
                            .boxed()
                            .flatMap(operand -> Stream.ofNullable(ownTargetOf(call))
                                    .flatMap(target -> keeping(call.slots().get(operand), target.flow())));
                }));
    }

    private boolean isDrawn(int source, Flow flow) {
        return !Flow.isParameter(source)
                && (draws(flow.op(source))
                        || flow.operandsOf(source).stream()
                                .flatMap(List::stream)
                                .anyMatch(earlier -> earlier < source && isDrawn(earlier, flow)));
    }

    private Stream<Field> keeping(int slot, Flow flow) {
        return flow.steps().stream()
                .flatMap(step -> flow.op(step) instanceof Op.Field write
                                && write.writes()
                                && flow.rootsOf(step, 1).contains(Flow.slotOf(slot))
                        ? Stream.ofNullable(classes.fieldOf(write))
                        : Stream.empty());
    }
}
