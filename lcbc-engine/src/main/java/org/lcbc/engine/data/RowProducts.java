package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.Separation;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;

/**
 * A field that is a short sum of products a(r, t) b(s, w, t), as a moving Gaussian is on a Cartesian grid. Its formulas are evaluated
 * along one row and once for each row, so a node costs only a multiplication for each term.
 */
final class RowProducts {
    /** A larger factor could hide that its partner has underflowed. */
    private static final double LARGEST_FACTOR = 1e100;

    /** The terms of one time derivative. */
    private record Factors(LatticeSampler along, LatticeSampler across) {}

    private final Geometry geometry;
    private final Separation parts;
    private final Map<Integer, Factors> factors = new HashMap<>();

    private RowProducts(Geometry geometry, Separation parts) {
        this.geometry = geometry;
        this.parts = parts;
    }

    static Optional<RowProducts> of(Field field, Geometry geometry) {
        return Optional.of(Separation.alongRows(field))
                .filter(parts -> geometry.dimension() > 1 && parts.remainder().isZero())
                .map(parts -> new RowProducts(geometry, parts));
    }

    /** By Leibniz's rule. */
    private Factors differentiate(int order) {
        List<Field> along = new ArrayList<>();
        List<Field> across = new ArrayList<>();
        for (int term = 0; term < parts.shapes().size(); term++) {
            var a = new TimeDerivatives<>(parts.amplitudes().get(term), Function.identity());
            var b = new TimeDerivatives<>(parts.shapes().get(term), Function.identity());
            for (int k = 0; k <= order; k++) {
                if (!a.get(k).isZero() && !b.get(order - k).isZero()) {
                    along.add(a.get(k));
                    across.add(b.get(order - k)
                            .times(Lagrange.factorial(order) / Lagrange.factorial(k) / Lagrange.factorial(order - k)));
                }
            }
        }
        // The terms are added in pairs.
        while (along.isEmpty() || along.size() % 2 == 1) {
            along.add(Field.ZERO);
            across.add(Field.ZERO);
        }
        return new Factors(geometry.sampler(along), geometry.sampler(across));
    }

    /** The sweep that writes a time derivative at the nodes of a grid array. There is none if a factor is huge or has no value. */
    Optional<GridSweep> sweep(double t, int order, double[] out) {
        Factors terms = factors.computeIfAbsent(order, this::differentiate);
        Lattice nodes = geometry.ownNodes();
        double[][] along = terms.along.values(new Lattice(nodes.ticks().subList(0, 1)), t);
        double[][] across = terms.across.values(nodes.with(0, 0.0), t);
        if (!isTame(along) || !isTame(across)) {
            return Optional.empty();
        }
        Box box = Box.nodes(geometry.grid());
        int slabs = box.length(box.dimension() - 1);
        int first = box.low(box.dimension() - 1);
        int perSlab = box.rows() / slabs;
        return Optional.of(new GridSweep(out, List.of(), 0, (from, to) -> {
            int start = Math.max(0, from - first) * perSlab;
            geometry.workers()
                    .forEach(
                            Math.min(slabs, to - first) * perSlab - start, 10L * box.length(0), (worker, low, high) -> {
                                double[] sum = new double[box.length(0)];
                                for (int row = start + low; row < start + high; row++) {
                                    Arrays.fill(sum, 0);
                                    for (int k = 0; k < along.length; k += 2) {
                                        addPair(sum, across[k][row], along[k], across[k + 1][row], along[k + 1]);
                                    }
                                    System.arraycopy(sum, 0, out, box.rowStart(row, geometry.grid()), sum.length);
                                }
                            });
        }));
    }

    private static void addPair(double[] sum, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }

    private static boolean isTame(double[][] factors) {
        for (double[] values : factors) {
            for (double value : values) {
                if (!(Math.abs(value) < LARGEST_FACTOR)) {
                    return false;
                }
            }
        }
        return true;
    }
}
