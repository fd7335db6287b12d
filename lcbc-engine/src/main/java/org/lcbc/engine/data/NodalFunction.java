package org.lcbc.engine.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Window;

/** A function of some symbols at each node of a face, with its partial derivatives. */
public interface NodalFunction {
    List<Symbol> symbols();

    /**
     * The value at each node, and then the derivative with respect to each symbol. Unless {@code all} are asked for, only those
     * with respect to the symbols that are solved for are up to date. The arrays are reused.
     *
     * @param inputs {@code [symbol][node]}
     */
    double[][] evaluate(Moment moment, double[][] inputs, boolean all);

    /** Whether it is linear in the symbols that are solved for. */
    default boolean solvesInOneStep() {
        return true;
    }

    /** Whether its derivatives depend on neither symbols nor time. */
    default boolean isAffine() {
        return true;
    }

    /** Whether it depends on the moment. */
    default boolean dependsOnTime() {
        return false;
    }

    /** The function that small changes of some inputs obey. A derivative that is not finite counts as zero. */
    default Linear linearised(Moment moment, double[][] inputs) {
        double[][] found = evaluate(moment, inputs, true).clone();
        Arrays.setAll(
                found,
                k -> Arrays.stream(found[k])
                        .map(x -> Double.isFinite(x) ? x : 0)
                        .toArray());
        return new Linear(symbols(), found);
    }

    /** Values that depend on nothing. */
    record Constant(double[] values) implements NodalFunction {
        @Override
        public List<Symbol> symbols() {
            return List.of();
        }

        @Override
        public double[][] evaluate(Moment moment, double[][] inputs, boolean all) {
            return new double[][] {values};
        }
    }

    /** The sum of its symbols, each times the array at its place in {@code outputs}. */
    record Linear(List<Symbol> symbols, double[][] outputs) implements NodalFunction {
        /** This times a factor, where the velocity of each unknown is a multiple of that unknown. */
        public Linear withVelocity(double weight, double factor) {
            Map<Symbol, double[]> merged = new LinkedHashMap<>();
            for (int k = 0; k < symbols.size(); k++) {
                Symbol symbol = symbols.get(k);
                boolean moves = symbol.order(Window.TIME) > 0 && symbol.kind() != Symbol.Kind.TOTAL;
                double[] sum =
                        merged.computeIfAbsent(moves ? symbol.atRest() : symbol, any -> new double[outputs[0].length]);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += (moves ? weight : 1) * factor * outputs[1 + k][i];
                }
            }
            return new Linear(
                    List.copyOf(merged.keySet()),
                    Stream.concat(Stream.of(outputs[0]), merged.values().stream())
                            .toArray(double[][]::new));
        }

        /** The coefficient of a symbol at a node. */
        public double coefficient(Symbol symbol, int node) {
            int k = symbols.indexOf(symbol);
            return k < 0 ? 0 : outputs[1 + k][node];
        }

        @Override
        public double[][] evaluate(Moment moment, double[][] inputs, boolean all) {
            Arrays.fill(outputs[0], 0);
            for (int k = 0; k < inputs.length; k++) {
                for (int i = 0; i < outputs[0].length; i++) {
                    outputs[0][i] += outputs[1 + k][i] * inputs[k][i];
                }
            }
            return outputs;
        }
    }
}
