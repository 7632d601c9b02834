package dev.prevet.audit.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Turns ASM's instructions into {@link Op}s. */
final class OpReader {
    private static final Set<String> OF_OBJECT = Set.of(
            "toString()Ljava/lang/String;",
            "hashCode()I",
            "equals(Ljava/lang/Object;)Z",
            "getClass()Ljava/lang/Class;");

    private final InsnList code;

    OpReader(InsnList code) {
        this.code = code;
    }

    /** Null for a label, and for what only moves values on the stack. */
    @Nullable
    Op read(int step) {
        AbstractInsnNode instruction = code.get(step);
        int opcode = instruction.getOpcode();
        if (opcode <= Opcodes.NOP || (opcode >= Opcodes.POP && opcode <= Opcodes.SWAP)) {
            return null;
        }
        if (instruction instanceof VarInsnNode variable) {
            return new Op.Local(opcode >= Opcodes.ISTORE, variable.var);
        }
        if (instruction instanceof IincInsnNode increment) {
            return new Op.Plain("add " + increment.incr);
        }
        if (instruction instanceof IntInsnNode number && opcode != Opcodes.NEWARRAY) {
            return new Op.Constant(number.operand);
        }
        if (instruction instanceof LdcInsnNode constant) {
            return constant.cst instanceof Type type
                    ? new Op.Named(type.getInternalName())
                    : new Op.Constant(constant.cst);
        }
        if (instruction instanceof TypeInsnNode type) {
            return switch (opcode) {
                case Opcodes.NEW -> new Op.Create(type.desc);
                case Opcodes.CHECKCAST -> new Op.Cast(type.desc);
                case Opcodes.INSTANCEOF -> new Op.Named(type.desc);
                default -> new Op.Plain(Flow.NEW_ARRAY);
            };
        }
        if (instruction instanceof FieldInsnNode field) {
            return new Op.Field(
                    opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC,
                    opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC,
                    field.owner,
                    field.name,
                    field.desc);
        }
        if (instruction instanceof MethodInsnNode call) {
            return callOf(call);
        }
        if (instruction instanceof InvokeDynamicInsnNode site) {
            return siteOf(site);
        }
        Op jump = jumpOf(instruction, step);
        return jump == null ? plainOf(opcode) : jump;
    }

    private static Op plainOf(int opcode) {
        if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
            return new Op.Return();
        }
        if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
            return new Op.Constant(opcode - Opcodes.ICONST_0);
        }
        if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            return new Op.Plain(Flow.ARRAY_WRITE);
        }
        return opcode == Opcodes.ATHROW
                ? new Op.Throw()
                : new Op.Plain(opcode == Opcodes.NEWARRAY ? Flow.NEW_ARRAY : "opcode " + opcode);
    }

    /** From version 18 on, javac names the interface where it named Object. */
    private static Op callOf(MethodInsnNode call) {
        int opcode = call.getOpcode();
        return new Op.Call(
                call.itf && OF_OBJECT.contains(call.name + call.desc) ? "java/lang/Object" : call.owner,
                call.name,
                call.desc,
                opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE,
                false,
                slotsOf(call.desc, opcode != Opcodes.INVOKESTATIC));
    }

    private static List<Integer> slotsOf(String descriptor, boolean hasReceiver) {
        List<Integer> slots = new ArrayList<>(hasReceiver ? List.of(0) : List.of());
        int slot = slots.size();
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            slots.add(slot);
            slot += parameter.getSize();
        }
        return slots;
    }

    private static Op siteOf(InvokeDynamicInsnNode site) {
        if (site.bsm.getOwner().endsWith("/LambdaMetafactory") && site.bsmArgs[1] instanceof Handle target) {
            boolean ofObject = target.isInterface() && OF_OBJECT.contains(target.getName() + target.getDesc());
            return new Op.Call(
                    ofObject ? "java/lang/Object" : target.getOwner(),
                    target.getName(),
                    target.getDesc(),
                    target.getTag() == Opcodes.H_INVOKEVIRTUAL || target.getTag() == Opcodes.H_INVOKEINTERFACE,
                    true,
                    slotsOf(site.desc, false));
        }
        return new Op.Plain(
                site.name + Arrays.stream(site.bsmArgs).map(OpReader::textOf).toList());
    }

    private static String textOf(Object argument) {
        if (argument instanceof Type type) {
            return type.getDescriptor().replaceFirst(".*[/$]", "");
        }
        if (argument instanceof ConstantDynamic constant) {
            return IntStream.range(0, constant.getBootstrapMethodArgumentCount())
                    .mapToObj(i -> textOf(constant.getBootstrapMethodArgument(i)))
                    .toList()
                    .toString();
        }
        return argument instanceof Handle handle ? handle.getName() : argument.toString();
    }

    /** The two forms of a test, such as "is null" and "is not null", become one, with its targets exchanged. */
    private @Nullable Op jumpOf(AbstractInsnNode instruction, int step) {
        SortedMap<String, Integer> targets = new TreeMap<>();
        if (instruction instanceof JumpInsnNode jump) {
            int opcode = jump.getOpcode();
            if (opcode == Opcodes.GOTO) {
                targets.put("always", code.indexOf(jump.label));
                return new Op.Jump("", targets);
            }
            boolean negated = opcode >= Opcodes.IFNULL ? opcode == Opcodes.IFNONNULL : (opcode - Opcodes.IFEQ) % 2 == 1;
            targets.put(negated ? "no" : "yes", code.indexOf(jump.label));
            targets.put(negated ? "yes" : "no", step + 1);
            return new Op.Jump(opcode >= Opcodes.IFNULL ? "null" : "test " + (negated ? opcode - 1 : opcode), targets);
        }
        if (instruction instanceof TableSwitchInsnNode table) {
            return switchOf(IntStream.rangeClosed(table.min, table.max).boxed().toList(), table.labels, table.dflt);
        }
        return instruction instanceof LookupSwitchInsnNode lookup
                ? switchOf(lookup.keys, lookup.labels, lookup.dflt)
                : null;
    }

    private Op switchOf(List<Integer> keys, List<LabelNode> labels, LabelNode otherwise) {
        SortedMap<String, Integer> targets = new TreeMap<>(Map.of(Flow.OTHERWISE, code.indexOf(otherwise)));
        IntStream.range(0, keys.size())
                .filter(i -> !labels.get(i).equals(otherwise))
                .forEach(i -> targets.put(keys.get(i).toString(), code.indexOf(labels.get(i))));
        return new Op.Jump(Flow.SWITCH, targets);
    }
}
