package org.lcbc.schemes.kernel;

import java.lang.invoke.MethodHandles;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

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
        LoopClass code = new LoopClass();
        int terms = sum.groups.length - sum.fixed;
        for (int k = 0; k < arrays.size(); k++) {
            code.local(LoopClass.ALOAD, ARRAYS).integer(k).op(LoopClass.AALOAD).local(LoopClass.ASTORE, FIRST_FREE + k);
        }
        for (int term = 0; term < terms; term++) {
            code.local(LoopClass.ALOAD, WEIGHTS)
                    .integer(term)
                    .op(LoopClass.DALOAD)
                    .local(LoopClass.DSTORE, weight(term));
        }
        code.startLoop(arrays.size(), terms);
        for (int g = 0; g < sum.groups.length; g++) {
            group(code, g);
            if (g > 0) {
                code.call(VECTOR, "add", BY_VECTOR);
            }
        }
        // The other forms start their sums from zero, which turns a result of -0 into 0.
        code.number(0).call(VECTOR, "add", BY_NUMBER);
        code.local(LoopClass.ALOAD, OUT)
                .local(LoopClass.ILOAD, INDEX)
                .local(LoopClass.ILOAD, DELTA)
                .op(LoopClass.IADD);
        code.call(VECTOR, "intoArray", "([DI)V");
        code.repeatWhileBelow(INDEX, VectorRows.LANES, END);
        try {
            return (Loop) MethodHandles.lookup()
                    .defineHiddenClass(code.toBytes(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("The compiled kernel could not be loaded", failure);
        }
    }

    private int weight(int term) {
        return FIRST_FREE + arrays.size() + 2 * term;
    }

    private void group(LoopClass code, int g) {
        RowSum.Group group = sum.groups[g];
        for (int tap = 0; tap < group.offsets().length; tap++) {
            load(code, group.source(), group.offsets()[tap], group.buffered());
            if (g < sum.fixed) {
                code.number(group.weights()[tap]);
            } else {
                code.local(LoopClass.DLOAD, weight(g - sum.fixed));
            }
            code.call(VECTOR, "mul", BY_NUMBER);
            if (tap > 0) {
                code.call(VECTOR, "add", BY_VECTOR);
            }
        }
        double[] factor = group.factor();
        if (factor != null) {
            load(code, factor, 0, false);
            if (group.root()) {
                code.call(VECTOR, "sqrt", "()" + RESULT);
            }
            code.call(VECTOR, "mul", BY_VECTOR);
        }
    }

    private void load(LoopClass code, double[] array, int offset, boolean buffered) {
        code.getStatic(VECTOR, "SPECIES_PREFERRED", SPECIES);
        code.local(LoopClass.ALOAD, FIRST_FREE + number(array)).local(LoopClass.ILOAD, INDEX);
        if (buffered) {
            code.local(LoopClass.ILOAD, SHIFT).op(LoopClass.IADD);
        }
        code.integer(offset).op(LoopClass.IADD).callStatic(VECTOR, "fromArray", "(" + SPECIES + "[DI)" + RESULT);
    }
}
