package org.lcbc.schemes.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a {@link RowSum} as one loop of straight Vector API code, with offsets and fixed weights as constants. It
 * performs the operations of {@link VectorRows} in the same order, as in
 *
 * <pre>
 * do {
 *     fromArray(S, a0, i - 1).mul(0.5).add(fromArray(S, a0, i + 1).mul(0.5)).mul(fromArray(S, a1, i))
 *             .add(fromArray(S, a2, i).mul(w0)).add(0.0).intoArray(out, i + delta);
 * } while ((i += LANES) &lt; end);
 * </pre>
 */
final class RowCompiler {
    /** The compiled loop. It runs at least once, and {@code end - i} is a multiple of the vector length. */
    interface Loop {
        void run(double[][] arrays, double[] weights, int i, int end, double[] out, int delta, int shift);
    }

    private static final String OBJECT = "java/lang/Object";
    private static final String VECTOR = "jdk/incubator/vector/DoubleVector";
    private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
    private static final String RESULT = "L" + VECTOR + ";";
    private static final String BY_VECTOR = "(Ljdk/incubator/vector/Vector;)" + RESULT;
    private static final String BY_NUMBER = "(D)" + RESULT;

    // The local variables: the arguments of Loop.run, then the arrays, then the weights of the sum's terms.
    private static final int ARRAYS = 1;
    private static final int WEIGHTS = 2;
    private static final int INDEX = 3;
    private static final int END = 4;
    private static final int OUT = 5;
    private static final int DELTA = 6;
    private static final int SHIFT = 7;
    private static final int FIRST_FREE = 8;

    private final RowSum sum;
    private final List<double[]> arrays = new ArrayList<>();

    RowCompiler(RowSum sum) {
        this.sum = sum;
        for (RowSum.Group group : sum.groups) {
            number(group.source());
            number(Objects.requireNonNullElse(group.factor(), group.source()));
        }
    }

    /** Equal for sums that the same code serves. */
    List<Object> shape() {
        List<Object> shape = new ArrayList<>();
        for (int g = 0; g < sum.groups.length; g++) {
            RowSum.Group group = sum.groups[g];
            double[] factor = group.factor();
            shape.add(List.of(
                    number(group.source()), factor == null ? -1 : number(factor), group.root(), group.buffered()));
            if (g < sum.fixed) {
                shape.add(IntBuffer.wrap(group.offsets()));
                shape.add(DoubleBuffer.wrap(group.weights()));
            }
        }
        return shape;
    }

    /** The distinct arrays, as the loop takes them. */
    double[][] arrays() {
        return arrays.toArray(new double[0][]);
    }

    private int number(double[] array) {
        if (!arrays.contains(array)) {
            arrays.add(array);
        }
        return arrays.indexOf(array);
    }

    Loop compile() {
        String name = RowCompiler.class.getPackageName().replace('.', '/') + "/CompiledLoop";
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(V17, ACC_FINAL | ACC_SUPER, name, null, OBJECT, new String[] {Type.getInternalName(Loop.class)});
        MethodVisitor constructor = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        end(constructor);
        MethodVisitor run = type.visitMethod(ACC_PUBLIC, "run", "([[D[DII[DII)V", null, null);
        unpackArguments(run);
        loop(run);
        end(run);
        try {
            return (Loop) MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("The compiled kernel could not be loaded", failure);
        }
    }

    private void unpackArguments(MethodVisitor code) {
        for (int k = 0; k < arrays.size(); k++) {
            code.visitVarInsn(ALOAD, ARRAYS);
            code.visitLdcInsn(k);
            code.visitInsn(AALOAD);
            code.visitVarInsn(ASTORE, FIRST_FREE + k);
        }
        for (int term = 0; term < sum.groups.length - sum.fixed; term++) {
            code.visitVarInsn(ALOAD, WEIGHTS);
            code.visitLdcInsn(term);
            code.visitInsn(DALOAD);
            code.visitVarInsn(DSTORE, weight(term));
        }
    }

    private void loop(MethodVisitor code) {
        Label head = new Label();
        code.visitLabel(head);
        for (int g = 0; g < sum.groups.length; g++) {
            group(code, g);
            if (g > 0) {
                call(code, "add", BY_VECTOR);
            }
        }
        // The other forms start their sums from zero, which turns a result of -0 into 0.
        code.visitInsn(DCONST_0);
        call(code, "add", BY_NUMBER);
        code.visitVarInsn(ALOAD, OUT);
        code.visitVarInsn(ILOAD, INDEX);
        code.visitVarInsn(ILOAD, DELTA);
        code.visitInsn(IADD);
        call(code, "intoArray", "([DI)V");
        code.visitIincInsn(INDEX, VectorRows.LANES);
        code.visitVarInsn(ILOAD, INDEX);
        code.visitVarInsn(ILOAD, END);
        code.visitJumpInsn(IF_ICMPLT, head);
    }

    private int weight(int term) {
        return FIRST_FREE + arrays.size() + 2 * term;
    }

    private void group(MethodVisitor code, int g) {
        RowSum.Group group = sum.groups[g];
        for (int tap = 0; tap < group.offsets().length; tap++) {
            load(code, group.source(), group.offsets()[tap], group.buffered());
            if (g < sum.fixed) {
                code.visitLdcInsn(group.weights()[tap]);
            } else {
                code.visitVarInsn(DLOAD, weight(g - sum.fixed));
            }
            call(code, "mul", BY_NUMBER);
            if (tap > 0) {
                call(code, "add", BY_VECTOR);
            }
        }
        double[] factor = group.factor();
        if (factor != null) {
            load(code, factor, 0, false);
            if (group.root()) {
                call(code, "sqrt", "()" + RESULT);
            }
            call(code, "mul", BY_VECTOR);
        }
    }

    private void load(MethodVisitor code, double[] array, int offset, boolean buffered) {
        code.visitFieldInsn(GETSTATIC, VECTOR, "SPECIES_PREFERRED", SPECIES);
        code.visitVarInsn(ALOAD, FIRST_FREE + number(array));
        code.visitVarInsn(ILOAD, INDEX);
        if (buffered) {
            code.visitVarInsn(ILOAD, SHIFT);
            code.visitInsn(IADD);
        }
        code.visitLdcInsn(offset);
        code.visitInsn(IADD);
        code.visitMethodInsn(INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI)" + RESULT, false);
    }

    private static void call(MethodVisitor code, String name, String descriptor) {
        code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, name, descriptor, false);
    }

    private static void end(MethodVisitor code) {
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
