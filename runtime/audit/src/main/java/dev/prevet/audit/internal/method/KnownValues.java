package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.code.Origin;
import dev.prevet.audit.internal.print.Fingerprints;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** The settings that a frame reads: fields of its own object, static fields, and what getters give of those. */
final class KnownValues {
    private final CallerData data;
    private final Flow flow;
    private final Fingerprints prints;

    /** A field, and the object that has it. That is null for a static field. */
    private record Place(Field field, @Nullable Object holder) {}

    KnownValues(CallerData data, Fingerprints prints) {
        this.data = data;
        this.flow = data.flow;
        this.prints = prints;
    }

    static @Nullable Object receiverOf(CallGraph.Frame frame) {
        return frame.arguments().isEmpty()
                        || frame.arguments().get(0) instanceof Origin.Created
                        || Modifier.isStatic(frame.body().modifiers())
                ? null
                : frame.arguments().get(0);
    }

    /** What the step counts as if it reads a setting, and otherwise null. */
    @Nullable
    String settingAt(int step) {
        Place place = placeOf(step);
        return place == null
                ? null
                : place.field.isEnumConstant() ? place.field.getName() : prints.settingOf(place.field, place.holder);
    }

    private @Nullable Place placeOf(int step) {
        Op op = flow.op(step);
        if (op instanceof Op.Field use) {
            return use.writes() ? null : placeOf(use, use.isStatic() ? null : objectAt(step));
        }
        Object receiver = op instanceof Op.Call call && call.virtual() && !call.deferred() ? objectAt(step) : null;
        Body called = receiver != null
                        && op instanceof Op.Call call
                        && prints.classes().owns(receiver)
                ? prints.classes().bodyOf(ClassUtils.getUserClass(receiver), call.method())
                : null;
        Op.Field got = called == null ? null : called.asGetter();
        return got == null ? null : placeOf(got, receiver);
    }

    private @Nullable Place placeOf(Op.Field use, @Nullable Object holder) {
        Field field = prints.classes().fieldOf(use);
        return field != null
                        && prints.classes().isOwn(field.getDeclaringClass())
                        && (use.isStatic() || field.getDeclaringClass().isInstance(holder))
                ? new Place(field, use.isStatic() ? null : holder)
                : null;
    }

    /** The first operand of a step, if it is known. */
    private @Nullable Object objectAt(int step) {
        SortedSet<Integer> roots = flow.rootsOf(step, 0);
        if (roots.size() != 1 || roots.first() >= step) {
            return null;
        }
        if (data.isThis(roots.first())) {
            return receiverOf(data.frame);
        }
        Place place = Flow.isParameter(roots.first()) ? null : placeOf(roots.first());
        return place == null ? null : prints.objectIn(place.field, place.holder);
    }
}
