package org.lcbc.schemes.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Ranks;

/** Which of an operator's coefficients are multiples of one another. All ranks find the same, so that they add up the same terms. */
final class Multiples {
    /** Coefficients that keep their ratio to this share are multiples of one another. */
    private static final double ROUNDING = 4e-15;

    private final List<double[]> arrays = new ArrayList<>();

    /** For each pair of the arrays in turn. */
    private final double[] ratios;

    Multiples(MappedOperator operator) {
        Grid grid = operator.grid();
        add(operator.value());
        for (int k = 0; k < grid.dimension(); k++) {
            add(operator.first(k));
            for (int l = 0; l <= k; l++) {
                add(operator.second(l, k));
            }
        }
        int count = arrays.size();
        Box box = operator.unknowns();
        Ranks ranks = count > 1 ? operator.ranks() : Ranks.ONE;
        double[] firsts = arrays.stream()
                .mapToDouble(values -> ranks.rank() == 0 ? values[box.rowStart(0, grid)] : 0)
                .toArray();
        ranks.merge(firsts);
        ratios = IntStream.range(0, count * count)
                .mapToDouble(pair -> firsts[pair / count] / firsts[pair % count])
                .toArray();
        double[] differ = new double[ranks.count() * ratios.length];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < a; b++) {
                differ[ranks.rank() * ratios.length + a * count + b] =
                        isMultiple(arrays.get(a), ratios[a * count + b], arrays.get(b), box, grid) ? 0 : 1;
            }
        }
        ranks.merge(differ);
        IntStream.range(0, differ.length)
                .filter(k -> differ[k] > 0)
                .map(k -> k % ratios.length)
                .forEach(pair -> {
                    ratios[pair] = Double.NaN;
                    ratios[pair % count * count + pair / count] = Double.NaN;
                });
    }

    private void add(Coefficient coefficient) {
        double[] values = coefficient.values();
        if (values != null && !arrays.contains(values)) {
            arrays.add(values);
        }
    }

    private static boolean isMultiple(double[] values, double ratio, double[] factor, Box box, Grid grid) {
        for (int row = 0, rows = box.rows(); row < rows; row++) {
            for (int i = box.rowStart(row, grid), end = i + box.length(0); i < end; i++) {
                if (!(Math.abs(values[i] - ratio * factor[i]) <= ROUNDING * Math.abs(values[i]))) {
                    return false;
                }
            }
        }
        return ratio != 0;
    }

    /** A coefficient over a factor, if that is the same at every node; else NaN. A factor that is null is 1. */
    double ratio(Coefficient coefficient, double @Nullable [] factor) {
        double[] values = coefficient.values();
        if (values == null || factor == null) {
            return values == null && factor == null ? coefficient.at(0) : Double.NaN;
        }
        int a = arrays.indexOf(values);
        int b = arrays.indexOf(factor);
        return a < 0 || b < 0 ? Double.NaN : ratios[a * arrays.size() + b];
    }
}
