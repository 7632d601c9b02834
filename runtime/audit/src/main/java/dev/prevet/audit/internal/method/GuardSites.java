package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.CallNames;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.print.Conduct;
import dev.prevet.audit.internal.print.Traits;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The places in one frame at which code acts on who the caller is. Every decision on the caller is one, and so is every call that
 * hands the caller's data to a library, unless it is known only to carry the value.
 */
final class GuardSites {
    private static final Pattern LIMITS = Pattern.compile("filter|removeIf|retainAll|removeAll|takeWhile|dropWhile");
    private static final CallNames CARRIES = CallNames.of(
            "java\\.(lang|util|time|text|math)\\..*|kotlin\\..*|org\\.slf4j\\..*|io\\.micrometer\\..*|.*(?i:json|jackson).*"
                    + "|org\\.springframework\\.(http|ui|util|beans|hateoas|web\\.(servlet|util))\\..*"
                    + "|.*(Exception|Utils?|Builder|Response|MessageSource)\\.[\\w<>]+");
    private static final Pattern QUERIES = Pattern.compile(
            "where|and\\w*|eq|equal|in|is|setParameter|setString|setLong|setObject|bind|param|query\\w*");
    private static final Pattern FINDS = Pattern.compile("(find|select|query|search|list|count|page|export|load).*");
    private static final Pattern CREATES =
            Pattern.compile("(save|insert|add|create|persist|log|record|send|publish|notify|put|set).*");
    private static final Pattern SETS_OWNER = Pattern.compile(
            "set(?!.*(?i:creat|updat|modif|oper|by$)).*(?i:user|owner|member|account|tenant|customer|author).*");
    private static final Pattern PRESENCE =
            Pattern.compile("(is|has|non)(Not)?(Null|Empty|Blank|Present|Text|Length|Authenticated)");

    private final CallerData data;
    private final Flow flow;
    private final Classes classes;
    private final Body body;
    private final Sides sides;
    final NavigableSet<Integer> steps = new TreeSet<>();

    /** Whether it sets the caller. */
    boolean logsIn;

    /** Whether it refuses whatever happens, which makes a decision to call it a guard. */
    boolean refuses;

    private GuardSites(CallerData data, Classes classes) {
        this.data = data;
        this.flow = data.flow;
        this.classes = classes;
        this.body = data.frame.body();
        this.sides = new Sides(data);
    }

    static GuardSites of(CallerData data, Classes classes) {
        GuardSites sites = new GuardSites(data, classes);
        sites.flow.steps().forEach(sites::examine);
        sites.addNestedRefusals();
        return sites;
    }

    /** What is demanded only of some callers belongs to their guard. */
    private void addNestedRefusals() {
        for (int outer : List.copyOf(steps)) {
            if (flow.control().decisions().contains(outer) && !sides.refuses(outer)) {
                sides.exclusiveTo(outer).stream().filter(sides::refuses).forEach(steps::add);
            }
        }
    }

    /** Whether the frame only tells who the caller is. It may well throw where there is none. */
    boolean onlyFindsTheCaller() {
        if (logsIn || !data.returnsCaller()) {
            return false;
        }
        boolean fromCallerAlone = IntStream.range(0, flow.parameterSlots())
                .map(Flow::slotOf)
                .allMatch(parameter -> data.isThis(parameter) || data.isDerived(parameter));
        return fromCallerAlone
                && (steps.stream().allMatch(step -> isTestOfPresence(step) || isLookUp(step))
                        || (Modifier.isStatic(body.modifiers()) && !turnsAway()));
    }

    /** A test for null is no sign that some callers are kept out. */
    Conduct conduct() {
        List<Integer> telling =
                steps.stream().filter(step -> !isTestOfPresence(step)).toList();
        if (telling.stream()
                        .anyMatch(step ->
                                sides.refuses(step) || (flow.op(step) instanceof Op.Call call && Traits.asserts(call)))
                || flow.steps().stream().map(flow::op).anyMatch(data.signs::refuses)) {
            return Conduct.REFUSES;
        }
        return telling.isEmpty() ? Conduct.OBSERVES : Conduct.LIMITS;
    }

    /** The classes of the exceptions that the frame makes. */
    Set<Class<?>> exceptions() {
        return flow.steps().stream()
                .flatMap(step -> flow.op(step) instanceof Op.Create created
                        ? Stream.<Class<?>>ofNullable(classes.find(created.type()))
                        : Stream.<Class<?>>empty())
                .filter(Throwable.class::isAssignableFrom)
                .collect(Collectors.toSet());
    }

    /** Whether a site may throw or refuse, as opposed to working out a value. */
    boolean turnsAway() {
        return flow.steps().stream()
                .anyMatch(step -> flow.op(step) instanceof Op.Throw
                        || data.signs.refuses(flow.op(step))
                        || (flow.op(step) instanceof Op.Call call && Traits.asserts(call) && steps.contains(step)));
    }

    /** The caller's own record, looked up by the caller's name. */
    private boolean isLookUp(int step) {
        return flow.op(step) instanceof Op.Call call
                && !LIMITS.matcher(call.name()).matches()
                && call.descriptor().matches("\\([^;]*;?\\)L(?!java/util/(List|Set|Coll|stream)|.*/Page).*");
    }

    private boolean isTestOfPresence(int decision) {
        return flow.op(decision) instanceof Op.Jump jump
                && (jump.testsForNull()
                        || flow.rootsOf(decision, 0).stream()
                                .map(flow::op)
                                .allMatch(op -> op instanceof Op.Named
                                        || (op instanceof Op.Call call
                                                && PRESENCE.matcher(call.name()).matches())));
    }

    private void examine(int step) {
        Op op = flow.op(step);
        if (op instanceof Op.Jump jump && jump.decides() && data.takes(step) && !isLoopOverOwnData(step)) {
            steps.add(step);
        } else if (Signs.setsCaller(flow, step)) {
            logsIn = true;
            steps.add(step);
        } else if (op instanceof Op.Call call && data.takes(step) && limits(call, step)) {
            steps.add(step);
            // What stands in for a value that was filtered out belongs to the guard.
            flow.usersOf(step).stream()
                    .filter(user -> flow.op(user) instanceof Op.Call next
                            && next.title().startsWith("java.util.Optional.or"))
                    .forEach(steps::add);
        } else if (data.signs.queriesByCaller(op)
                || (op instanceof Op.Field field
                        && field.writes()
                        && !field.isStatic()
                        && data.takes(step, 1)
                        && fillsCriteria(step))) {
            steps.add(step);
        }
        if (data.signs.refuses(op)
                || data.edgesAt(step).stream()
                        .anyMatch(edge -> data.found(edge, step).refuses())) {
            addRefusal(step);
        }
    }

    /** To go through a list is no decision about its owner. */
    private boolean isLoopOverOwnData(int decision) {
        return flow.rootsOf(decision, 0).stream()
                .allMatch(root ->
                        flow.op(root) instanceof Op.Call call && call.name().equals("hasNext"));
    }

    private void addRefusal(int step) {
        if (flow.op(step) instanceof Op.Call call && call.deferred()) {
            steps.addAll(flow.usersOf(step));
            return;
        }
        List<Integer> decisions = flow.control().over(step);
        steps.addAll(decisions);
        refuses |= decisions.isEmpty()
                && !flow.control().canAvoid(Set.of(step))
                && flow.catches().isEmpty();
    }

    /** Whether a call with the caller's data may limit what is found or changed, or asserts something of it. */
    private boolean limits(Op.Call call, int step) {
        boolean byArgument = IntStream.range(
                        call.virtual() ? 1 : 0, flow.operandsOf(step).size())
                .anyMatch(operand -> data.takes(step, operand));
        if (byArgument && !call.deferred() && call.virtual() && flow.isCommand(step) && fillsCriteria(step)) {
            return true;
        }
        if (call.deferred() || !data.edgesAt(step).isEmpty()) {
            return byArgument
                    && !call.deferred()
                    && SETS_OWNER.matcher(call.name()).matches();
        }
        if (Traits.asserts(call)) {
            return true;
        }
        Class<?> owner = classes.find(call.owner());
        boolean carries = CREATES.matcher(call.name()).matches()
                || (CARRIES.has(call) && (owner == null || !owner.isInterface() || !classes.isOwn(owner)));
        return byArgument
                && (!carries
                        || LIMITS.matcher(call.name()).matches()
                        || QUERIES.matcher(call.name()).matches()
                        || isLookUpInMap(call));
    }

    /** Its receiver is later handed to a query. */
    private boolean fillsCriteria(int step) {
        return flow.rootsOf(step, 0).stream()
                .filter(root -> !data.isThis(root))
                .flatMap(root -> flow.usersOf(root).stream()
                        .filter(user -> user > step
                                && !(flow.op(user) instanceof Op.Call call
                                        && call.virtual()
                                        && flow.rootsOf(user, 0).contains(root))))
                .anyMatch(user -> flow.op(user) instanceof Op.Call query
                        && FINDS.matcher(query.name()).matches());
    }

    private static boolean isLookUpInMap(Op.Call call) {
        return call.title()
                .matches(
                        "java\\.util\\..*(Map\\.(get|getOrDefault|remove|computeIfAbsent)|\\.(sub|head|tail)(Map|Set))");
    }
}
