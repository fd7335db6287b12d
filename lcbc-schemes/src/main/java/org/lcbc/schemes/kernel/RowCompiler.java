package org.lcbc.schemes.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes {@link RowCode} as one loop on the Vector API, with the offsets as constants:
 *
 * <pre>
 * static void run(double[][] arrays, double[] buffer, double[] weights, int i, int end, double[] out, int delta, int shift) {
 *     DoubleVector w = broadcast(S, weights[0]);
 *     do {
 *         fromArray(S, arrays[0], i - 1).add(fromArray(S, arrays[0], i + 1)).mul(w).intoArray(out, i + delta);
 *     } while ((i += LANES) &lt; end);
 * }
 * </pre>
 *
 * The last vector ends at the end, and may overlap the one before. A shifted load adds its array's start to the index. The starts are read from the end of the weights, before the loop.
 *
 * <p>It is called through a method handle, so the JIT compiles it on its own. Inlined into a caller, it may lose its vectors.
 */
final class RowCompiler {
    private static final MethodType RUN = MethodType.methodType(
            void.class,
            double[][].class,
            double[].class,
            double[].class,
            int.class,
            int.class,
            double[].class,
            int.class,
            int.class);
    private static final String VECTOR = "jdk/incubator/vector/DoubleVector";
    private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
    private static final String RESULT = "L" + VECTOR + ";";
    private static final String BY_VECTOR = "(Ljdk/incubator/vector/Vector;)" + RESULT;

    // The local variables: the arguments, the three places of an iteration, the value of each instruction, then for
    // each array itself, its start and its own place.
    private static final int ARRAYS = 0;
    private static final int BUFFER = 1;
    private static final int WEIGHTS = 2;
    private static final int INDEX = 3;
    private static final int END = 4;
    private static final int OUT = 5;
    private static final int DELTA = 6;
    private static final int SHIFT = 7;
    private static final int IN_GRID = 8;
    private static final int IN_BUFFER = 9;
    private static final int IN_OUT = 10;
    private static final int VALUES = 11;

    /** So many weights stay in registers. Any others would be spilled as whole vectors, and are quicker to read anew in the loop. */
    private static final int HELD_WEIGHTS = 8;

    private final List<RowCode.Instruction> instructions;
    private final MethodVisitor code;

    private RowCompiler(List<RowCode.Instruction> instructions, MethodVisitor code) {
        this.instructions = instructions;
        this.code = code;
    }

    static MethodHandle compile(List<RowCode.Instruction> instructions) {
        String name = RowCompiler.class.getPackageName().replace('.', '/') + "/CompiledLoop";
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(V17, ACC_FINAL | ACC_SUPER, name, null, "java/lang/Object", null);
        new RowCompiler(instructions, type.visitMethod(ACC_STATIC, "run", RUN.toMethodDescriptorString(), null, null))
                .write();
        try {
            MethodHandles.Lookup loaded = MethodHandles.lookup().defineHiddenClass(type.toByteArray(), true);
            return loaded.findStatic(loaded.lookupClass(), "run", RUN);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("The compiled kernel could not be loaded", failure);
        }
    }

    private void write() {
        IntStream.concat(arrays(RowCode.Operation.LOAD), arrays(RowCode.Operation.SHIFTED_LOAD))
                .forEach(array -> {
                    code.visitVarInsn(ALOAD, ARRAYS);
                    code.visitLdcInsn(array);
                    code.visitInsn(AALOAD);
                    code.visitVarInsn(ASTORE, local(array));
                });
        arrays(RowCode.Operation.SHIFTED_LOAD).forEach(array -> {
            code.visitVarInsn(ALOAD, WEIGHTS);
            code.visitInsn(DUP);
            code.visitInsn(ARRAYLENGTH);
            code.visitLdcInsn(array + 1);
            code.visitInsn(ISUB);
            code.visitInsn(DALOAD);
            code.visitInsn(D2I);
            code.visitVarInsn(ISTORE, local(array) + 1);
        });
        writeAll(true);
        Label head = new Label();
        code.visitLabel(head);
        place(IN_GRID);
        place(IN_BUFFER, SHIFT);
        place(IN_OUT, DELTA);
        arrays(RowCode.Operation.SHIFTED_LOAD).forEach(array -> place(local(array) + 2, local(array) + 1));
        writeAll(false);
        code.visitIincInsn(INDEX, VectorRows.LANES);
        code.visitVarInsn(ILOAD, INDEX);
        code.visitVarInsn(ILOAD, END);
        code.visitJumpInsn(IF_ICMPLT, head);
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    /** The numbers of the arrays that one kind of load reads. */
    private IntStream arrays(RowCode.Operation load) {
        return instructions.stream()
                .filter(each -> each.operation() == load)
                .mapToInt(RowCode.Instruction::first)
                .distinct();
    }

    /** The first of an array's three local variables. */
    private int local(int array) {
        return VALUES + instructions.size() + 3 * array;
    }

    private void writeAll(boolean invariant) {
        for (int k = 0, weights = 0; k < instructions.size(); k++) {
            RowCode.Operation operation = instructions.get(k).operation();
            if (invariant
                    == ((operation == RowCode.Operation.WEIGHT && weights++ < HELD_WEIGHTS)
                            || operation == RowCode.Operation.ZERO)) {
                write(instructions.get(k));
                if (operation != RowCode.Operation.STORE) {
                    code.visitVarInsn(ASTORE, VALUES + k);
                }
            }
        }
    }

    private void write(RowCode.Instruction instruction) {
        RowCode.Operation operation = instruction.operation();
        int first = instruction.first();
        int second = instruction.second();
        switch (operation) {
            case WEIGHT -> {
                species();
                code.visitVarInsn(ALOAD, WEIGHTS);
                code.visitLdcInsn(first);
                code.visitInsn(DALOAD);
                code.visitMethodInsn(INVOKESTATIC, VECTOR, "broadcast", "(" + SPECIES + "D)" + RESULT, false);
            }
            case ZERO -> {
                species();
                code.visitMethodInsn(INVOKESTATIC, VECTOR, "zero", "(" + SPECIES + ")" + RESULT, false);
            }
            case LOAD, SHIFTED_LOAD -> {
                species();
                code.visitVarInsn(ALOAD, first == RowCode.BUFFER ? BUFFER : local(first));
                index(instruction);
                code.visitMethodInsn(INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI)" + RESULT, false);
            }
            case ADD, SUBTRACT, MULTIPLY -> {
                code.visitVarInsn(ALOAD, VALUES + first);
                code.visitVarInsn(ALOAD, VALUES + second);
                call(operation.name().substring(0, 3).toLowerCase(Locale.ROOT), BY_VECTOR);
            }
            case ROOT -> {
                code.visitVarInsn(ALOAD, VALUES + first);
                call("sqrt", "()" + RESULT);
            }
            case STORE -> {
                code.visitVarInsn(ALOAD, VALUES + first);
                code.visitVarInsn(ALOAD, OUT);
                index(instruction);
                call("intoArray", "([DI)V");
            }
        }
    }

    private void species() {
        code.visitFieldInsn(GETSTATIC, VECTOR, "SPECIES_PREFERRED", SPECIES);
    }

    /**
     * Stores the loop's index, or that of the last whole vector, plus some variables. It is clamped to where it must lie anyway: the JIT then knows that no offset overflows,
     * and folds each into its address.
     */
    private void place(int place, int... variables) {
        code.visitVarInsn(ILOAD, INDEX);
        code.visitVarInsn(ILOAD, END);
        code.visitLdcInsn(VectorRows.LANES);
        code.visitInsn(ISUB);
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "min", "(II)I", false);
        for (int variable : variables) {
            code.visitVarInsn(ILOAD, variable);
            code.visitInsn(IADD);
        }
        code.visitLdcInsn(Integer.MAX_VALUE);
        code.visitInsn(IAND);
        int farthest = instructions.stream()
                .filter(each -> placeOf(each) == place)
                .mapToInt(RowCode.Instruction::second)
                .reduce(0, Math::max);
        code.visitLdcInsn(Integer.MAX_VALUE - farthest);
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "min", "(II)I", false);
        code.visitVarInsn(ISTORE, place);
    }

    /** The place that an instruction's offset is taken from, or -1. */
    private int placeOf(RowCode.Instruction instruction) {
        return switch (instruction.operation()) {
            case LOAD -> instruction.first() == RowCode.BUFFER ? IN_BUFFER : IN_GRID;
            case SHIFTED_LOAD -> local(instruction.first()) + 2;
            case STORE -> IN_OUT;
            default -> -1;
        };
    }

    private void index(RowCode.Instruction instruction) {
        code.visitVarInsn(ILOAD, placeOf(instruction));
        code.visitLdcInsn(instruction.second());
        code.visitInsn(IADD);
    }

    private void call(String name, String descriptor) {
        code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, name, descriptor, false);
    }
}
