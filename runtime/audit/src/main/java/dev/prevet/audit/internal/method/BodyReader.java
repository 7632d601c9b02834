package dev.prevet.audit.internal.method;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.ReflectionUtils;

/**
 * Reads a {@link Body}. Spring's ASM has no analyser, so this keeps the height of the operand stack, and the origin of each
 * reference on it. Where two paths meet, an origin stays known if they agree on it.
 */
final class BodyReader extends MethodVisitor {
    private static final Pattern CATCHES_DENIAL =
            Pattern.compile("java/lang/(Throwable|Exception|RuntimeException)|org/springframework/security/.*");

    private final Body body;
    private final List<Body.Origin> stack = new ArrayList<>();
    private final Map<Integer, Body.Origin> locals = new HashMap<>();
    private final Map<Label, Integer> steps = new HashMap<>();
    private final Map<Label, List<Body.Origin>> arriving = new HashMap<>();
    private final Map<Integer, List<Label>> jumps = new HashMap<>();
    private final List<Handler> handlers = new ArrayList<>();
    private final int parameterSlots;
    private final List<Use> loads = new ArrayList<>();
    private final List<Use> stores = new ArrayList<>();

    /** The loads, by their index, that may see another value the next time round a loop. */
    private final BitSet unsteady = new BitSet();

    private boolean fallsThrough;

    /** A load or a store of a local variable, with the step that follows it. */
    private record Use(int slot, int before) {}

    private record Handler(Label start, Label end, Label code, boolean catchesDenial) {}

    BodyReader(Body body, int access, String descriptor) {
        super(SpringAsmInfo.ASM_VERSION);
        this.body = body;
        this.parameterSlots =
                (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - ((access & Opcodes.ACC_STATIC) == 0 ? 0 : 1);
        step();
    }

    private int step() {
        int step = body.next.size();
        if (fallsThrough) {
            body.next.get(step - 1).add(step);
        }
        body.next.add(new ArrayList<>(2));
        fallsThrough = true;
        return step;
    }

    private List<Body.Origin> pop(int slots) {
        List<Body.Origin> top = stack.subList(Math.max(0, stack.size() - slots), stack.size());
        List<Body.Origin> popped = new ArrayList<>(Collections.nCopies(slots - top.size(), Body.Origin.UNKNOWN));
        popped.addAll(top);
        top.clear();
        return popped;
    }

    private void replace(int popped, int pushed) {
        pop(popped);
        stack.addAll(Collections.nCopies(pushed, Body.Origin.UNKNOWN));
    }

    @Override
    public void visitTryCatchBlock(Label start, Label end, Label code, @Nullable String type) {
        handlers.add(new Handler(
                start, end, code, type == null || CATCHES_DENIAL.matcher(type).matches()));
        arriving.put(code, List.of(Body.Origin.UNKNOWN));
    }

    @Override
    public void visitLabel(Label label) {
        List<Body.Origin> jumped = arriving.get(label);
        if (jumped != null) {
            List<Body.Origin> met = fallsThrough ? agreed(jumped, stack) : jumped;
            stack.clear();
            stack.addAll(met);
        }
        steps.put(label, step());
    }

    private static List<Body.Origin> agreed(List<Body.Origin> one, List<Body.Origin> other) {
        return IntStream.range(0, one.size())
                .mapToObj(slot -> slot < other.size() && one.get(slot).equals(other.get(slot))
                        ? one.get(slot)
                        : Body.Origin.UNKNOWN)
                .toList();
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        pop(opcode == Opcodes.GOTO ? 0 : opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE ? 2 : 1);
        jump(List.of(target), opcode != Opcodes.GOTO);
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
        visitLookupSwitchInsn(otherwise, new int[0], targets);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
        pop(1);
        jump(Stream.concat(Stream.of(otherwise), Arrays.stream(targets)).toList(), false);
    }

    private void jump(List<Label> targets, boolean mayGoOn) {
        jumps.put(step(), targets);
        targets.forEach(target -> arriving.merge(target, List.copyOf(stack), BodyReader::agreed));
        fallsThrough = mayGoOn;
    }

    @Override
    public void visitInsn(int opcode) {
        if ((opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) || opcode == Opcodes.ATHROW) {
            body.returns.set(step(), opcode != Opcodes.ATHROW);
            fallsThrough = false;
            stack.clear();
        } else if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
            List<Body.Origin> copied = pop((opcode - Opcodes.DUP) / 3 + 1);
            List<Body.Origin> below = pop((opcode - Opcodes.DUP) % 3);
            Stream.of(copied, below, copied).forEach(stack::addAll);
        } else if (opcode == Opcodes.AALOAD || opcode == Opcodes.SWAP) {
            replace(2, opcode == Opcodes.SWAP ? 2 : 1);
        } else {
            int growth = growthOf(opcode);
            replace(Math.max(0, -growth), Math.max(0, growth));
        }
    }

    /** The instruction set repeats itself for int, long, float and double, of which the second and fourth take two slots. */
    private static int growthOf(int opcode) {
        if (opcode >= Opcodes.IADD && opcode <= Opcodes.DREM) {
            return -1 - (opcode - Opcodes.IADD) % 2;
        }
        if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR) {
            return opcode < Opcodes.IAND ? -1 : -1 - (opcode - Opcodes.IAND) % 2;
        }
        return switch (opcode) {
            case Opcodes.LCONST_0, Opcodes.LCONST_1, Opcodes.DCONST_0, Opcodes.DCONST_1 -> 2;
            case Opcodes.I2L, Opcodes.I2D, Opcodes.F2L, Opcodes.F2D -> 1;
            case Opcodes.IALOAD,
                    Opcodes.FALOAD,
                    Opcodes.BALOAD,
                    Opcodes.CALOAD,
                    Opcodes.SALOAD,
                    Opcodes.POP,
                    Opcodes.L2I,
                    Opcodes.L2F,
                    Opcodes.D2I,
                    Opcodes.D2F,
                    Opcodes.FCMPL,
                    Opcodes.FCMPG,
                    Opcodes.MONITORENTER,
                    Opcodes.MONITOREXIT -> -1;
            case Opcodes.POP2 -> -2;
            case Opcodes.IASTORE,
                    Opcodes.FASTORE,
                    Opcodes.AASTORE,
                    Opcodes.BASTORE,
                    Opcodes.CASTORE,
                    Opcodes.SASTORE,
                    Opcodes.LCMP,
                    Opcodes.DCMPL,
                    Opcodes.DCMPG -> -3;
            case Opcodes.LASTORE, Opcodes.DASTORE -> -4;
            default -> opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.FCONST_2 ? 1 : 0;
        };
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
        if (opcode == Opcodes.ALOAD) {
            stack.add(load(slot));
        } else if (opcode == Opcodes.ASTORE) {
            Body.Origin value = pop(1).get(0);
            stores.add(new Use(slot, body.next.size()));
            locals.put(slot, slot < parameterSlots || locals.containsKey(slot) ? Body.Origin.UNKNOWN : value);
        } else if (opcode < Opcodes.ALOAD) {
            replace(0, 1 + (opcode - Opcodes.ILOAD) % 2);
        } else {
            pop(1 + (opcode - Opcodes.ISTORE) % 2);
        }
    }

    private Body.Origin load(int slot) {
        Body.Origin stored = locals.get(slot);
        boolean parameter = slot < parameterSlots;
        int index = loads.size();
        loads.add(new Use(slot, body.next.size()));
        BitSet unknown = unsteady;
        return arguments -> unknown.get(index)
                ? null
                : stored != null
                        ? stored.in(arguments)
                        : parameter && slot < arguments.size() ? arguments.get(slot) : null;
    }

    /** A variable that has a value when a loop starts, and gets another in it, is not known anywhere in that loop. */
    private void forgetInLoop(int start, int end) {
        for (int i = 0; i < loads.size(); i++) {
            Use load = loads.get(i);
            if (load.before() > start && load.before() <= end) {
                List<Integer> set = stores.stream()
                        .filter(store -> store.slot() == load.slot())
                        .map(Use::before)
                        .toList();
                if (set.stream().anyMatch(step -> step > start && step <= end)
                        && (load.slot() < parameterSlots || set.get(0) <= start)) {
                    unsteady.set(i);
                }
            }
        }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        replace(opcode == Opcodes.NEWARRAY ? 1 : 0, 1);
    }

    @Override
    public void visitLdcInsn(Object value) {
        replace(0, value instanceof Long || value instanceof Double ? 2 : 1);
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        replace(dimensions, 1);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        if (opcode == Opcodes.NEW) {
            stack.add(arguments -> new Body.Created(type));
        } else if (opcode != Opcodes.CHECKCAST) {
            replace(1, 1);
        }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        int size = Type.getType(descriptor).getSize();
        if (opcode == Opcodes.GETFIELD && descriptor.startsWith("L")) {
            Body.Origin holder = pop(1).get(0);
            stack.add(arguments -> fieldOf(holder.in(arguments), owner, name));
        } else if (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC) {
            replace(opcode == Opcodes.GETFIELD ? 1 : 0, size);
        } else {
            pop(size + (opcode == Opcodes.PUTFIELD ? 1 : 0));
        }
    }

    private static @Nullable Object fieldOf(@Nullable Object holder, String owner, String name) {
        Class<?> type = holder == null ? null : holder.getClass();
        while (type != null && !Type.getInternalName(type).equals(owner)) {
            type = type.getSuperclass();
        }
        Field field = type == null ? null : ReflectionUtils.findField(type, name);
        return field != null && field.trySetAccessible() ? ReflectionUtils.getField(field, holder) : null;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
        int sizes = Type.getArgumentsAndReturnSizes(descriptor);
        List<Body.Origin> operands = pop((sizes >> 2) - (opcode == Opcodes.INVOKESTATIC ? 1 : 0));
        boolean virtual = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE;
        body.calls.add(new Body.Call(owner, name, descriptor, virtual, operands, step()));
        replace(0, sizes & 3);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... constants) {
        int sizes = Type.getArgumentsAndReturnSizes(descriptor);
        List<Body.Origin> captured = pop((sizes >> 2) - 1);
        for (Object constant : constants) {
            if (constant instanceof Handle target && target.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                boolean virtual =
                        target.getTag() == Opcodes.H_INVOKEVIRTUAL || target.getTag() == Opcodes.H_INVOKEINTERFACE;
                List<Body.Origin> operands = captured.isEmpty() || target.getTag() == Opcodes.H_NEWINVOKESPECIAL
                        ? List.of(Body.Origin.UNKNOWN)
                        : captured;
                Body.Call call =
                        new Body.Call(target.getOwner(), target.getName(), target.getDesc(), virtual, operands, -1);
                body.calls.add(call);
                if (bootstrap.getOwner().endsWith("/LambdaMetafactory")) {
                    body.lambdas.add(
                            new Body.Lambda(Type.getReturnType(descriptor).getInternalName(), call));
                }
            }
        }
        replace(0, sizes & 3);
    }

    @Override
    public void visitEnd() {
        jumps.forEach(
                (step, targets) -> targets.forEach(target -> body.next.get(step).add(stepOf(target))));
        jumps.forEach((step, targets) -> targets.stream()
                .map(this::stepOf)
                .filter(target -> target <= step)
                .forEach(target -> forgetInLoop(target, step)));
        for (Handler handler : handlers) {
            for (int step = stepOf(handler.start()); step < stepOf(handler.end()); step++) {
                body.next.get(step).add(stepOf(handler.code()));
                if (handler.catchesDenial()) {
                    body.catchers
                            .computeIfAbsent(step, unused -> new ArrayList<>())
                            .add(stepOf(handler.code()));
                }
            }
        }
    }

    private int stepOf(Label label) {
        return Objects.requireNonNull(steps.get(label));
    }
}
