package dev.prevet.audit.internal.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/** Summarises one method as a {@link Body}. */
final class BodyReader extends Analyzer<OriginInterpreter.Traced> {
    private final Body body;
    private final MethodNode method;

    private BodyReader(Class<?> owner, MethodNode method) {
        super(new OriginInterpreter());
        this.body = new Body(owner, method);
        this.method = method;
    }

    static Body read(Class<?> owner, MethodNode method) {
        BodyReader reader = new BodyReader(owner, method);
        Frame<OriginInterpreter.Traced>[] frames;
        try {
            frames = reader.analyze(Type.getInternalName(owner), method);
        } catch (AnalyzerException malformed) {
            throw new IllegalStateException("Cannot analyse " + owner.getName() + "." + method.name, malformed);
        }
        for (int step = 0; step < frames.length; step++) {
            // Code that cannot be reached has no frame.
            if (frames[step] != null) {
                reader.note(step, frames[step]);
            }
        }
        return reader.body;
    }

    @Override
    protected void newControlFlowEdge(int step, int successor) {
        link(body.next, step, successor);
    }

    @Override
    protected boolean newControlFlowExceptionEdge(int step, TryCatchBlockNode block) {
        int handler = method.instructions.indexOf(block.handler);
        link(body.next, step, handler);
        if (block.type == null || Body.catchesDenial(block.type)) {
            link(body.catchers, step, handler);
        }
        return true;
    }

    private static void link(Map<Integer, Set<Integer>> edges, int from, int to) {
        edges.merge(
                from,
                Set.of(to),
                (known, added) ->
                        Stream.concat(known.stream(), added.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    private void note(int step, Frame<OriginInterpreter.Traced> frame) {
        AbstractInsnNode instruction = method.instructions.get(step);
        int opcode = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode call) {
            int count = Type.getArgumentCount(call.desc) + (opcode == Opcodes.INVOKESTATIC ? 0 : 1);
            boolean virtual = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE;
            body.calls.add(
                    new Body.Call(call.owner, call.name, call.desc, virtual, operandsOf(frame, count), step, step));
        } else if (instruction instanceof InvokeDynamicInsnNode site) {
            noteHandles(site, operandsOf(frame, Type.getArgumentCount(site.desc)), step);
        } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
            body.returns.set(step);
        }
    }

    /** By slot, so that they line up with the called method's own variables. */
    private static List<Origin> operandsOf(Frame<OriginInterpreter.Traced> frame, int count) {
        List<Origin> operands = new ArrayList<>();
        for (int i = frame.getStackSize() - count; i < frame.getStackSize(); i++) {
            operands.addAll(Collections.nCopies(
                    frame.getStack(i).getSize(), frame.getStack(i).origin()));
        }
        return operands;
    }

    private void noteHandles(InvokeDynamicInsnNode site, List<Origin> captured, int step) {
        for (Object constant : site.bsmArgs) {
            if (constant instanceof Handle target && target.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                boolean virtual =
                        target.getTag() == Opcodes.H_INVOKEVIRTUAL || target.getTag() == Opcodes.H_INVOKEINTERFACE;
                List<Origin> operands = captured.isEmpty() || target.getTag() == Opcodes.H_NEWINVOKESPECIAL
                        ? List.of(Origin.UNKNOWN)
                        : captured;
                Body.Call call = new Body.Call(
                        target.getOwner(), target.getName(), target.getDesc(), virtual, operands, -1, step);
                body.calls.add(call);
                if (site.bsm.getOwner().endsWith("/LambdaMetafactory")) {
                    body.lambdas.add(
                            new Body.Lambda(Type.getReturnType(site.desc).getInternalName(), call));
                }
            }
        }
    }
}
