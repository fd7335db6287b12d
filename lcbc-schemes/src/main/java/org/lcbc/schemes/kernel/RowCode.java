package org.lcbc.schemes.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One pass of a {@link RowSum} as straight code for one vector. Each value is computed once, so the columns share their loads and their
 * pairs. Weights and arrays are only numbered here, and sums whose code is equal share one compiled loop.
 */
final class RowCode {
    enum Operation {
        /** The weight with the first number, in every lane. */
        WEIGHT,
        /** From the array with the first number, at the second as an offset. */
        LOAD,
        /** The same from an array in which the grid has a start of its own. */
        SHIFTED_LOAD,
        ADD,
        SUBTRACT,
        MULTIPLY,
        ROOT,
        ZERO,
        /** The first value, at the second number as an offset. */
        STORE
    }

    /** The operands of arithmetic are the numbers of earlier instructions. */
    record Instruction(Operation operation, int first, int second) {}

    /** The numbers of the two arrays that every loop has. The factors follow, and then the other arrays. */
    static final int U = 0;

    static final int BUFFER = 1;

    private final Map<Instruction, Integer> numbers = new LinkedHashMap<>();
    private final List<Double> fixedWeights = new ArrayList<>();
    private final List<double[]> factors = new ArrayList<>();

    /** How u and the other arrays are read. */
    private final Operation load;

    /** The row that is being written: its distance from the first in the grid, and in the buffer. */
    private int inGrid;

    private int inBuffer;

    private RowCode(Operation load) {
        this.load = load;
    }

    /** Some rows that follow each other at a stride. Those of one pass share most of their loads. */
    record Stack(int rows, int stride) {
        static final Stack SINGLE = new Stack(1, 0);
    }

    private RowCode forEachRow(RowSum sum, Stack stack, Runnable work) {
        for (int row = 0; row < stack.rows; row++) {
            inGrid = row * stack.stride;
            inBuffer = sum.inBuffer(row);
            work.run();
        }
        return this;
    }

    static RowCode ofColumns(RowSum sum, Stack stack) {
        RowCode code = new RowCode(Operation.LOAD);
        return code.forEachRow(sum, stack, () -> {
            int[] values = Arrays.stream(sum.columns)
                    .mapToInt(column -> code.group(column[0]))
                    .toArray();
            for (int k = 0; k < values.length; k++) {
                code.emit(Operation.STORE, values[k], code.inBuffer + k * RowSum.PITCH);
            }
        });
    }

    /** The second pass, with so many other arrays. Code that is shifted serves any starts of the arrays. */
    static RowCode ofSum(RowSum sum, Stack stack, int terms, boolean shifted) {
        RowCode code = new RowCode(shifted ? Operation.SHIFTED_LOAD : Operation.LOAD);
        return code.forEachRow(sum, stack, () -> code.sum(sum, terms));
    }

    private void sum(RowSum sum, int terms) {
        int total = -1;
        for (RowSum.Group group : sum.groups) {
            total = plus(total, group(group));
        }
        int scale = fixedWeights.size();
        if (total >= 0) {
            total = emit(Operation.MULTIPLY, total, emit(Operation.WEIGHT, scale, 0));
        }
        // The other forms add zero too, which turns a result of -0 into 0.
        total = plus(total, emit(Operation.ZERO, 0, 0));
        for (int term = 0; term < terms; term++) {
            int value = emit(load, BUFFER + 1 + factors.size() + term, inGrid);
            total = plus(total, emit(Operation.MULTIPLY, value, emit(Operation.WEIGHT, scale + 1 + term, 0)));
        }
        emit(Operation.STORE, total, inGrid);
    }

    private int group(RowSum.Group group) {
        int array = group.buffered() ? BUFFER : U;
        Operation read = group.buffered() ? Operation.LOAD : load;
        int row = group.buffered() ? inBuffer : inGrid;
        int pairs = group.signs().length;
        int total = -1;
        int k = 0;
        for (int end : group.ends()) {
            int run = -1;
            for (; k < end; k++) {
                int first = emit(read, array, row + group.offsets()[2 * k]);
                int second = emit(read, array, row + group.offsets()[2 * k + 1]);
                run = plus(run, emit(group.signs()[k] > 0 ? Operation.ADD : Operation.SUBTRACT, first, second));
            }
            total = plus(total, times(run, group.weights()[end - 1]));
        }
        for (; k < group.weights().length; k++) {
            total = plus(total, times(emit(read, array, row + group.offsets()[pairs + k]), group.weights()[k]));
        }
        double[] factor = group.factor();
        if (total < 0 || factor == null) {
            return total < 0 ? emit(Operation.ZERO, 0, 0) : total;
        }
        int value = emit(Operation.LOAD, BUFFER + 1 + number(factors, factor), inGrid);
        return emit(Operation.MULTIPLY, total, group.root() ? emit(Operation.ROOT, value, 0) : value);
    }

    private int times(int value, double weight) {
        return weight == 1
                ? value
                : emit(Operation.MULTIPLY, value, emit(Operation.WEIGHT, number(fixedWeights, weight), 0));
    }

    private int plus(int total, int value) {
        return total < 0 ? value : emit(Operation.ADD, total, value);
    }

    private int emit(Operation operation, int first, int second) {
        return numbers.computeIfAbsent(new Instruction(operation, first, second), fresh -> numbers.size());
    }

    private static <T> int number(List<T> known, T item) {
        if (!known.contains(item)) {
            known.add(item);
        }
        return known.indexOf(item);
    }

    /** The number of its loads. */
    long loads() {
        return numbers.keySet().stream()
                .filter(each -> each.operation == Operation.LOAD || each.operation == Operation.SHIFTED_LOAD)
                .count();
    }

    List<Instruction> instructions() {
        return List.copyOf(numbers.keySet());
    }

    /** The arrays by their numbers. The buffer's place is held by u. */
    double[][] arrays(Rows.Operands operands) {
        double[][] arrays = new double[BUFFER + 1 + factors.size() + operands.arrays().length][];
        arrays[U] = operands.u();
        arrays[BUFFER] = operands.u();
        for (int k = 0; k < factors.size(); k++) {
            arrays[BUFFER + 1 + k] = factors.get(k);
        }
        System.arraycopy(operands.arrays(), 0, arrays, BUFFER + 1 + factors.size(), operands.arrays().length);
        return arrays;
    }

    /**
     * The weights by their numbers. The start of each array follows, counted from the end: one more argument would slow every loop.
     */
    double[] weights(Rows.Operands operands) {
        int terms = operands.weights().length;
        int firstTerm = BUFFER + 1 + factors.size();
        double[] weights = new double[fixedWeights.size() + 1 + terms + firstTerm + terms];
        for (int k = 0; k < fixedWeights.size(); k++) {
            weights[k] = fixedWeights.get(k);
        }
        weights[fixedWeights.size()] = operands.scale();
        System.arraycopy(operands.weights(), 0, weights, fixedWeights.size() + 1, terms);
        weights[weights.length - 1 - U] = operands.input();
        for (int term = 0; term < terms; term++) {
            weights[weights.length - 1 - firstTerm - term] = operands.starts()[term];
        }
        return weights;
    }
}
