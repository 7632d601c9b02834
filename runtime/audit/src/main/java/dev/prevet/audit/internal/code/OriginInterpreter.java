package dev.prevet.audit.internal.code;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/** Has ASM's analyzer follow where each reference comes from. ASM's own interpreter gives the sizes. */
final class OriginInterpreter extends Interpreter<OriginInterpreter.Traced> {
    record Traced(BasicValue type, Origin origin) implements Value {
        @Override
        public int getSize() {
            return type.getSize();
        }
    }

    private final BasicInterpreter types = new BasicInterpreter();

    OriginInterpreter() {
        super(Opcodes.ASM9);
    }

    /** ASM gives null for an instruction that has no result. */
    private static @Nullable Traced traced(@Nullable BasicValue type, Origin origin) {
        return type == null ? null : new Traced(type, type.isReference() ? origin : Origin.UNKNOWN);
    }

    @Override
    public @Nullable Traced newValue(@Nullable Type type) {
        return traced(types.newValue(type), Origin.UNKNOWN);
    }

    @Override
    public @Nullable Traced newParameterValue(boolean instanceMethod, int slot, Type type) {
        return traced(types.newValue(type), new Origin.Argument(slot));
    }

    @Override
    public @Nullable Traced newOperation(AbstractInsnNode instruction) throws AnalyzerException {
        return traced(
                types.newOperation(instruction),
                instruction.getOpcode() == Opcodes.NEW
                        ? new Origin.Created(((TypeInsnNode) instruction).desc)
                        : Origin.UNKNOWN);
    }

    @Override
    public Traced copyOperation(AbstractInsnNode instruction, Traced value) {
        return value;
    }

    @Override
    public @Nullable Traced unaryOperation(AbstractInsnNode instruction, Traced value) throws AnalyzerException {
        Origin origin = instruction.getOpcode() == Opcodes.CHECKCAST ? value.origin : Origin.UNKNOWN;
        if (instruction instanceof FieldInsnNode field
                && field.desc.startsWith("L")
                && !value.origin.equals(Origin.UNKNOWN)) {
            origin = new Origin.InField(value.origin, field.owner, field.name);
        }
        return traced(types.unaryOperation(instruction, value.type), origin);
    }

    @Override
    public @Nullable Traced binaryOperation(AbstractInsnNode instruction, Traced first, Traced second)
            throws AnalyzerException {
        return traced(types.binaryOperation(instruction, first.type, second.type), Origin.UNKNOWN);
    }

    @Override
    public @Nullable Traced ternaryOperation(AbstractInsnNode instruction, Traced array, Traced index, Traced value) {
        return null;
    }

    @Override
    public @Nullable Traced naryOperation(AbstractInsnNode instruction, List<? extends Traced> values)
            throws AnalyzerException {
        return traced(
                types.naryOperation(
                        instruction, values.stream().map(Traced::type).toList()),
                Origin.UNKNOWN);
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Traced value, Traced expected) {}

    /** Where two paths meet, an origin stays known if they agree on it. */
    @Override
    public Traced merge(Traced one, Traced other) {
        return one.equals(other) ? one : new Traced(types.merge(one.type, other.type), Origin.UNKNOWN);
    }
}
