package org.lcbc.schemes.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;

/**
 * A mapped operator at one order of accuracy, as terms: each a difference times a coefficient.
 *
 * <p>A mixed derivative along axis 0 and another is taken in two passes, the first into a row buffer, which needs 4p
 * taps in place of 4p^2.
 */
final class OperatorTerms {
    /** Taps with a coefficient, which is null if it is a constant and already in the weights. */
    record Term(int[] offsets, double[] weights, double @Nullable [] factor) {
        static Term of(Taps taps, Coefficient coefficient, double multiple) {
            Taps scaled = new Taps();
            scaled.add(taps, multiple * (coefficient.values() == null ? coefficient.at(0) : 1));
            return new Term(scaled.offsets(), scaled.weights(), coefficient.values());
        }

        RowSum.Group on(double[] source, double scale) {
            return on(source, scale, false, false);
        }

        RowSum.Group on(double[] source, double scale, boolean root, boolean buffered) {
            double[] scaled = new double[weights.length];
            Arrays.setAll(scaled, tap -> scale * weights[tap]);
            balance(scaled);
            return new RowSum.Group(source, offsets, scaled, factor, root, buffered);
        }
    }

    /**
     * Makes weights that add up to nearly zero do so exactly. Otherwise their rounding acts on u itself at every node
     * alike, and the error of a solution grows with the square of the number of cells.
     */
    private static void balance(double[] weights) {
        int largest = 0;
        double sum = 0;
        double size = 0;
        for (int tap = 0; tap < weights.length; tap++) {
            largest = Math.abs(weights[tap]) > Math.abs(weights[largest]) ? tap : largest;
            sum += weights[tap];
            size += Math.abs(weights[tap]);
        }
        if (size > 0 && Math.abs(sum) < 4 * Math.ulp(size)) {
            double rest = 0;
            for (int tap = 0; tap < weights.length; tap++) {
                weights[tap] = Math.rint(weights[tap] / Math.ulp(size)) * Math.ulp(size);
                rest += weights[tap];
            }
            weights[largest] -= rest;
        }
    }

    /** The outer term, along axis 0, reads what the inner one wrote. */
    record Mixed(Term inner, Term outer) {}

    final List<Term> direct = new ArrayList<>();
    final List<Mixed> mixed = new ArrayList<>();

    OperatorTerms(MappedOperator operator, int order) {
        Grid grid = operator.grid();
        Taps constant = new Taps();
        add(Taps.identity(), operator.value(), 1, constant);
        for (int k = 0; k < grid.dimension(); k++) {
            Taps slope = Taps.difference(1, order, grid.stride(k));
            add(slope, operator.first(k), 1, constant);
            add(Taps.difference(2, order, grid.stride(k)), operator.second(k, k), 1, constant);
            if (k > 0 && !operator.second(0, k).isZero()) {
                mixed.add(new Mixed(
                        Term.of(slope, Coefficient.constant(1), 1),
                        Term.of(Taps.difference(1, order, 1), operator.second(0, k), 2)));
            }
            for (int l = 1; l < k; l++) {
                add(slope.times(Taps.difference(1, order, grid.stride(l))), operator.second(l, k), 2, constant);
            }
        }
        if (constant.offsets().length > 0) {
            direct.add(Term.of(constant, Coefficient.constant(1), 1));
        }
    }

    private void add(Taps taps, Coefficient coefficient, double multiple, Taps constant) {
        if (coefficient.values() == null) {
            constant.add(taps, multiple * coefficient.at(0));
        } else {
            direct.add(Term.of(taps, coefficient, multiple));
        }
    }

    void row(int index, Kernel.Entries entries) {
        for (Term term : direct) {
            emit(term, index, index, 1, entries);
        }
        for (Mixed pair : mixed) {
            for (int tap = 0; tap < pair.inner.offsets.length; tap++) {
                emit(pair.outer, index, index + pair.inner.offsets[tap], pair.inner.weights[tap], entries);
            }
        }
    }

    private static void emit(Term term, int node, int centre, double multiple, Kernel.Entries entries) {
        double factor = multiple * (term.factor == null ? 1 : term.factor[node]);
        for (int tap = 0; tap < term.offsets.length; tap++) {
            entries.add(centre + term.offsets[tap], factor * term.weights[tap]);
        }
    }
}
