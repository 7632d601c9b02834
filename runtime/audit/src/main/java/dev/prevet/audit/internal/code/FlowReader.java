package dev.prevet.audit.internal.code;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Works out the {@link Flow} of one method. */
final class FlowReader extends Analyzer<SourceValue> {
    private final MethodNode method;
    private final Flow flow;

    private FlowReader(MethodNode method, Sources sources) {
        super(sources);
        this.method = method;
        int slots = (Type.getArgumentsAndReturnSizes(method.desc) >> 2)
                - ((method.access & Opcodes.ACC_STATIC) == 0 ? 0 : 1);
        this.flow = new Flow(method.instructions.size(), slots);
    }

    static Flow read(Class<?> owner, MethodNode method) {
        Sources sources = new Sources();
        FlowReader reader = new FlowReader(method, sources);
        try {
            reader.fill(reader.analyze(Type.getInternalName(owner), method), sources);
        } catch (AnalyzerException malformed) {
            throw new IllegalStateException("Cannot analyse " + owner.getName() + "." + method.name, malformed);
        }
        Noise.removeFrom(reader.flow, owner);
        return reader.flow;
    }

    @Override
    protected void newControlFlowEdge(int step, int successor) {
        Set<Integer> known = flow.successors.get(step);
        if (!known.contains(successor)) {
            flow.successors.set(
                    step, Stream.concat(known.stream(), Stream.of(successor)).collect(Collectors.toUnmodifiableSet()));
        }
    }

    private void fill(Frame<SourceValue>[] frames, Sources sources) {
        OpReader ops = new OpReader(method.instructions);
        for (int step = 0; step < frames.length; step++) {
            AbstractInsnNode instruction = method.instructions.get(step);
            if (frames[step] == null) {
                continue;
            }
            flow.ops[step] = ops.read(step);
            flow.statements.set(step, frames[step].getStackSize() == 0);
            flow.operands.set(
                    step,
                    sources.operands.getOrDefault(instruction, List.of()).stream()
                            .map(value -> value.insns.stream()
                                    .map(source -> sources.parameters.contains(source)
                                            ? Flow.slotOf(((VarInsnNode) source).var)
                                            : method.instructions.indexOf(source))
                                    .sorted()
                                    .toList())
                            .toList());
            if (instruction instanceof MethodInsnNode call) {
                int next = call.getNext().getOpcode();
                flow.commands.set(step, call.desc.endsWith(")V") || next == Opcodes.POP || next == Opcodes.POP2);
            }
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            flow.catches.add(new Flow.Catch(
                    method.instructions.indexOf(block.start),
                    method.instructions.indexOf(block.end),
                    method.instructions.indexOf(block.handler),
                    block.type));
        }
    }

    /** Notes each instruction's operands. Reading a variable, or copying on the stack, makes no new value. */
    private static final class Sources extends SourceInterpreter {
        final Map<AbstractInsnNode, List<? extends SourceValue>> operands = new HashMap<>();
        final Set<AbstractInsnNode> parameters = new HashSet<>();

        Sources() {
            super(Opcodes.ASM9);
        }

        @Override
        public SourceValue newParameterValue(boolean instanceMethod, int slot, Type type) {
            AbstractInsnNode parameter = new VarInsnNode(Opcodes.ALOAD, slot);
            parameters.add(parameter);
            return new SourceValue(type.getSize(), parameter);
        }

        @Override
        public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
            if (instruction.getOpcode() < Opcodes.ISTORE || instruction.getOpcode() > Opcodes.ASTORE) {
                return value;
            }
            operands.put(instruction, List.of(value));
            return super.copyOperation(instruction, value);
        }

        @Override
        public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
            operands.put(instruction, List.of(value));
            return super.unaryOperation(instruction, value);
        }

        @Override
        public SourceValue binaryOperation(AbstractInsnNode instruction, SourceValue first, SourceValue second) {
            operands.put(instruction, List.of(first, second));
            return super.binaryOperation(instruction, first, second);
        }

        @Override
        public SourceValue ternaryOperation(
                AbstractInsnNode instruction, SourceValue array, SourceValue index, SourceValue value) {
            operands.put(instruction, List.of(array, index, value));
            return super.ternaryOperation(instruction, array, index, value);
        }

        @Override
        public SourceValue naryOperation(AbstractInsnNode instruction, List<? extends SourceValue> values) {
            operands.put(instruction, values);
            return super.naryOperation(instruction, values);
        }
    }
}
