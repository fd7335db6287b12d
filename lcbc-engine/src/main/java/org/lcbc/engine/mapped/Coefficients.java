package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Grid;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;

/**
 * The mapped operator at the nodes. A coefficient that is constant to rounding keeps no array, and one that is rounding
 * noise beside the diffusion is zero, so an orthogonal grid pays for no mixed derivative.
 */
public final class Coefficients implements MappedOperator {
    private static final double NOISE = 2e-14;

    private final MappedProblem problem;
    private final Box unknowns;
    private final boolean standsForVariable;

    /** The second-order matrix by rows, then the first-order coefficients, then the coefficient of u. */
    private final Coefficient[] all;

    private final Extent[] extents;

    /** A trial problem with frozen coefficients {@code standsForVariable}, to be stepped like the real one. */
    public Coefficients(MappedProblem problem, boolean standsForVariable) {
        this.problem = problem;
        this.standsForVariable = standsForVariable;
        unknowns = problem.ownUnknowns();
        Grid grid = problem.grid();
        int d = grid.dimension();
        all = new Coefficient[d * d + d + 1];
        extents = new Extent[all.length];
        List<Integer> slots = new ArrayList<>();
        List<Field> fields = new ArrayList<>();
        for (int slot = 0; slot < all.length; slot++) {
            if (slot >= d * d || slot / d <= slot % d) {
                Field field = field(slot, d);
                if (field.constantValue().isPresent()) {
                    extents[slot] =
                            problem.geometry().survey(field, problem.geometry().nodes());
                    all[slot] = Coefficient.constant(field.constantValue().getAsDouble());
                } else {
                    slots.add(slot);
                    fields.add(field);
                }
            }
        }
        if (!fields.isEmpty()) {
            List<double[]> arrays =
                    fields.stream().map(f -> new double[grid.size()]).toList();
            List<Extent> found = problem.geometry().sampler(fields).fill(grid, 0, arrays);
            for (int k = 0; k < slots.size(); k++) {
                extents[slots.get(k)] =
                        found.get(k).over(problem.geometry().partition().group());
                all[slots.get(k)] = Coefficient.of(arrays.get(k));
            }
        }
        for (int slot = 0; slot < all.length; slot++) {
            int mirror = slot < d * d && slot / d > slot % d ? slot % d * d + slot / d : slot;
            extents[slot] = extents[mirror];
            all[slot] = mirror == slot ? simplify(slot, d) : all[mirror];
        }
    }

    private Coefficients(Coefficients same, MappedProblem problem) {
        this.problem = problem;
        standsForVariable = same.standsForVariable;
        unknowns = same.unknowns;
        all = same.all;
        extents = same.extents;
    }

    /** Those of a real problem, with the arrays of its structure. */
    public static Coefficients of(MappedProblem problem) {
        return new Coefficients(
                problem.memo()
                        .get(
                                () -> new Coefficients(problem, false),
                                "coefficients",
                                problem.part().number()),
                problem);
    }

    private Field field(int slot, int d) {
        Operator terms = problem.terms();
        return slot < d * d
                ? terms.secondDerivative(slot / d, slot % d)
                : slot < d * d + d ? terms.derivative(slot - d * d) : terms.value();
    }

    private Coefficient simplify(int slot, int d) {
        Extent extent = extents[slot];
        if (extent.nonFiniteAt >= 0) {
            throw problem.notFinite(
                    "equation", "a coefficient", problem.geometry().nodes().point(extent.nonFiniteAt, 0));
        }
        double scale = 0;
        if (slot < d * d && slot / d != slot % d) {
            scale = Math.sqrt(extents[slot / d * (d + 1)].min) * Math.sqrt(extents[slot % d * (d + 1)].min);
        } else if (slot >= d * d && slot < d * d + d) {
            scale = extents[(slot - d * d) * (d + 1)].min / grid().cells(slot - d * d);
        }
        if (extent.largest() <= 10 * NOISE * scale) {
            return Coefficient.constant(0);
        }
        return extent.max - extent.min <= NOISE * extent.largest()
                ? Coefficient.constant((extent.min + extent.max) / 2)
                : all[slot];
    }

    public MappedProblem problem() {
        return problem;
    }

    public Extent secondExtent(int axis, int other) {
        return extents[axis * grid().dimension() + other];
    }

    public Extent firstExtent(int axis) {
        return extents[all.length - 1 - grid().dimension() + axis];
    }

    public Extent valueExtent() {
        return extents[all.length - 1];
    }

    /** Whether Q is a constant multiple of the second derivative along each axis, plus a constant times u. */
    public boolean isConstantDiagonal() {
        boolean diagonal = isConstant();
        for (int k = 0; k < grid().dimension(); k++) {
            diagonal &= first(k).isZero();
            for (int l = 0; l < k; l++) {
                diagonal &= second(k, l).isZero();
            }
        }
        return diagonal;
    }

    @Override
    public Grid grid() {
        return problem.grid();
    }

    @Override
    public Box unknowns() {
        return unknowns;
    }

    @Override
    public Coefficient second(int axis, int other) {
        return all[axis * grid().dimension() + other];
    }

    @Override
    public Coefficient first(int axis) {
        return all[all.length - 1 - grid().dimension() + axis];
    }

    @Override
    public Coefficient value() {
        return all[all.length - 1];
    }

    @Override
    public boolean isConstant() {
        return !standsForVariable && Arrays.stream(all).allMatch(c -> c.values() == null);
    }

    @Override
    public Workers workers() {
        return problem.geometry().workers();
    }

    @Override
    public Ranks ranks() {
        return problem.geometry().partition();
    }
}
