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
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.springframework.beans.factory.annotation.Value;

/** Works out from what a field is filled, for one whose value cannot go into a fingerprint. */
final class Starts {
    private static final int DEEPEST_HELPER = 3;

    private final Classes classes;
    private final States states;
    private final Supplier<List<Body>> configurationMethods;

    Starts(Classes classes, States states, Supplier<List<Body>> configurationMethods) {
        this.classes = classes;
        this.states = states;
        this.configurationMethods = configurationMethods;
    }

    /** What a field is filled from: constants and {@code @Value} texts, and other fields. */
    record Start(List<String> texts, List<Field> fields) {}

    /** That is all that counts of state. It is read from the statements of its class that set the field up, and from what a configuration gives to such an object. */
    Start startOf(Field field) {
        Start start = new Start(new ArrayList<>(), new ArrayList<>());
        Stream.ofNullable(field.getAnnotation(Value.class)).forEach(injected -> start.texts.add(injected.value()));
        ClassFile file = classes.fileOf(field.getDeclaringClass());
        List<Body> setUp = new ArrayList<>(
                file.bodies(method -> true).stream().filter(states::isSetUp).toList());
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
                    .filter(step -> states.changedAt(step, flow).stream()
                            .anyMatch(use -> use.name().equals(field.getName())))
                    .forEach(step -> addSources(step, body, start, new HashSet<>(), DEEPEST_HELPER));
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
                    .forEach(step -> addSources(step, body, start, new HashSet<>(), DEEPEST_HELPER));
        }
        start.fields.removeIf(field::equals);
        return start;
    }

    /** Whether a method that sets the field up has a parameter, from which it may fill the field. */
    private boolean takesParameter(Field field, List<Body> setUp) {
        return setUp.stream()
                .anyMatch(body -> !body.descriptor().startsWith("()")
                        && body.flow().steps().stream()
                                .flatMap(step -> states.changedAt(step, body.flow()).stream())
                                .anyMatch(use -> use.name().equals(field.getName())));
    }

    private void addSources(int source, Body body, Start start, Set<Integer> seen, int depth) {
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
        } else if (flow.op(source) instanceof Op.Call call && depth > 0 && !call.deferred()) {
            Body helper = states.ownTargetOf(call);
            Stream.ofNullable(helper)
                    .flatMap(each -> each.flow().steps().stream()
                            .filter(step -> each.flow().op(step) instanceof Op.Return))
                    .forEach(step ->
                            addSources(step, Objects.requireNonNull(helper), start, new HashSet<>(), depth - 1));
        }
        Stream.concat(flow.operandsOf(source).stream().flatMap(List::stream), flow.fillersOf(source).stream())
                .forEach(each -> addSources(each, body, start, seen, depth));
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
