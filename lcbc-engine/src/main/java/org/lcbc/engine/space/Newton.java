package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.EquationKind;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.Moments;
import org.lcbc.engine.model.Figures;

/**
 * Solves shift u - F(u) = rhs by Newton's method. A step is shortened until the next correction, by the same Jacobian, is
 * smaller: the natural monotonicity test of Deuflhard, which no choice of units can change. The Jacobian is kept, also from one
 * solve to the next, for as long as the corrections shrink fast.
 */
final class Newton implements SemiDiscreteSystem.ShiftedSolver {
    private static final int MOST_ITERATIONS = 100;

    /** Of the solution: a correction that is rounding, and one that is if the next does not shrink. */
    private static final double ROUNDING = 1e-14;

    private static final double NOISE = 1e-9;

    /** A Jacobian is kept while each correction is at most this share of the last. */
    private static final double FAST = 0.05;

    /** Far from the solution a linear solve needs no more than this accuracy, and none needs less than the second. */
    private static final double INEXACT = 1e-6;

    private static final double ROUGHEST = 1e-3;

    /** A guess at which the Jacobian is all but singular gives a correction that is too long by many powers of ten. */
    private static final double SHORTEST = 1e-14;

    private final Discretization system;
    private final double shift;
    private final DoubleSupplier accuracy;
    private final boolean affine;

    /** The state that the Jacobian belongs to, then its time, and then 1 if there is one. A checkpoint saves it. */
    private final double[] anchor;

    private final double[] residual;
    private final double[] trial;
    private final double[] step;
    private final double[] next;
    private final double[] sizes;
    private final double[] weights;
    private @Nullable Jacobian jacobian;
    private double linearAccuracy;

    record Jacobian(Discretization tangent, BorderedSystem solver, VariableScales scales) {}

    Newton(Discretization system, double shift, DoubleSupplier accuracy, double[] anchor) {
        this.system = system;
        this.shift = shift;
        this.accuracy = accuracy;
        this.anchor = anchor;
        affine = system.shortWalls().equations().isAffine();
        residual = system.newArray();
        trial = system.newArray();
        step = system.newArray();
        next = system.newArray();
        sizes = new double[system.shortWalls().equations().variables()];
        weights = new double[sizes.length];
    }

    static int anchorLength(Discretization system) {
        return system.shortWalls().isEmpty() || system.kind() == EquationKind.WAVE
                ? 0
                : system.layout().size() + 2;
    }

    /** The Jacobian of the last correction. */
    Jacobian jacobian() {
        if (jacobian == null) {
            double[] u = Arrays.copyOf(anchor, residual.length);
            Discretization tangent = system.linearisedAbout(u, anchor[u.length]);
            boolean plain = affine && system.shortWalls().equations().scalars().isEmpty();
            jacobian = new Jacobian(
                    tangent,
                    new BorderedSystem(tangent, shift, () -> linearAccuracy, !plain),
                    new VariableScales(tangent, shift + system.sampled().slowestRate()));
        }
        return jacobian;
    }

    private void linearise(double[] u, Moment data) {
        System.arraycopy(u, 0, anchor, 0, residual.length);
        anchor[residual.length] = Moments.time(data);
        anchor[residual.length + 1] = 1;
        jacobian = affine ? jacobian : null;
    }

    @Override
    public void solve(double[] u, double[] rhs, Moment data) {
        system.layout().require(u);
        boolean fresh = anchor[residual.length + 1] == 0;
        if (fresh) {
            linearise(u, data);
        }
        double tolerance = Math.max(ROUNDING, accuracy.getAsDouble());
        List<Double> residuals = new ArrayList<>();
        Arrays.fill(sizes, 0);
        linearAccuracy = affine ? accuracy.getAsDouble() : INEXACT;
        correct(u, rhs, data, step);
        residuals.add(system.norm(residual));
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double size = weigh(u);
            double length = norm(step);
            if (length <= tolerance * size || (affine && !jacobian().solver.isApproximate())) {
                finish(u, step, data);
                return;
            }
            linearAccuracy = Math.min(ROUGHEST, Math.max(INEXACT, tolerance * size / length));
            double damping = 1;
            double shrinking = attempt(u, damping, rhs, data) / length;
            if (!(shrinking <= 0.75) && length <= NOISE * size) {
                finish(u, step, data);
                return;
            }
            if (fresh && jacobian().solver.isApproximate() && Math.abs(shrinking - 1) < 0.25) {
                damping = lengthen(u, rhs, data, length);
                shrinking = attempt(u, damping, rhs, data) / length;
            }
            while (fresh && damping <= 1 && !(shrinking <= 1 - damping / 4) && damping > SHORTEST) {
                damping *= shrinking < 10 ? 0.5 : 0.1;
                shrinking = attempt(u, damping, rhs, data) / length;
            }
            if (shrinking <= 1 - Math.min(1, damping) / 4 && damping > SHORTEST) {
                system.combine(new Sum().add(1, trial), u);
                residuals.add(system.norm(residual));
            } else if (fresh) {
                break;
            }
            if (shrinking <= FAST && damping == 1) {
                if (shrinking * norm(next) <= tolerance * size) {
                    finish(u, next, data);
                    return;
                }
                system.combine(new Sum().add(1, next), step);
                fresh = affine;
            } else {
                linearise(u, data);
                correct(u, rhs, data, step);
                fresh = true;
            }
        }
        throw failure(u, rhs, data, residuals);
    }

    /** Weighs the variables, and returns the size of the solution. */
    private double weigh(double[] u) {
        system.combine(new Sum().add(1, u).add(1, step), trial);
        double size = Math.max(system.norm(u), system.norm(trial));
        jacobian().scales.record(u, sizes);
        jacobian().scales.record(trial, sizes);
        jacobian().scales.weigh(size > 0 ? size : 1, sizes, weights);
        return Math.max(size, norm(trial));
    }

    private double norm(double[] state) {
        return VariableScales.norm(system, state, weights);
    }

    /** Where nothing yet fixes the constant, a step can fall far short. It is stretched until the walls answer. */
    private double lengthen(double[] u, double[] rhs, Moment data, double length) {
        double factor = 1;
        for (double ratio = 2; factor < 1 / SHORTEST && ratio > 1.01; ) {
            double shrinking = attempt(u, factor * ratio, rhs, data) / length;
            if (shrinking <= 0.75) {
                return factor * ratio;
            }
            factor *= shrinking < 1.25 ? ratio : 1;
            ratio = shrinking < 1.25 ? ratio : Math.sqrt(ratio);
        }
        return 1;
    }

    /** The size of the correction that would follow a multiple of the step; infinite if the walls have no value there. */
    private double attempt(double[] u, double damping, double[] rhs, Moment data) {
        system.combine(new Sum().add(1, u).add(damping, step), trial);
        try {
            correct(trial, rhs, data, next);
            return norm(next);
        } catch (NumericalException outOfRange) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private void correct(double[] u, double[] rhs, Moment data, double[] correction) {
        findResidual(u, rhs, data);
        Arrays.fill(correction, 0);
        jacobian().solver.solve(correction, residual);
    }

    private void findResidual(double[] u, double[] rhs, Moment data) {
        system.fill(u, null, data);
        system.apply(u, data, residual);
        system.combine(new Sum().add(1, residual).add(1, rhs).add(-shift, u), residual);
        Arrays.stream(system.shortWalls().heldNodes()).forEach(index -> residual[index] = 0);
    }

    private void finish(double[] u, double[] correction, Moment data) {
        system.combine(new Sum().add(1, u).add(1, correction), u);
        system.fill(u, null, data);
    }

    private NumericalException failure(double[] u, double[] rhs, Moment data, List<Double> residuals) {
        findResidual(u, rhs, data);
        int[] worst = {system.grid().index(system.problem().unknowns().point(0))};
        system.layout()
                .forEachUnknown((from, to) -> IntStream.range(from, to)
                        .filter(i -> !(Math.abs(residual[i]) <= Math.abs(residual[worst[0]])))
                        .forEach(i -> worst[0] = i));
        int[] node = new int[system.grid().dimension()];
        Arrays.setAll(node, axis -> system.grid().node(worst[0], axis));
        List<String> shown = residuals.stream().map(Figures::rough).toList();
        String history = shown.size() <= 6
                ? String.join(", ", shown)
                : String.join(", ", shown.subList(0, 2)) + ", ..., "
                        + String.join(", ", shown.subList(shown.size() - 3, shown.size()));
        Geometry geometry = system.problem().geometry();
        boolean steady = system.kind() == EquationKind.STEADY;
        return new NumericalException(
                "Newton's method did not converge" + (steady ? "" : " at t = " + Figures.brief(Moments.time(data)))
                        + ". The largest residuals were " + history
                        + "; the last is at " + geometry.describe(geometry.unit(node)) + ", where u = "
                        + Figures.brief(u[worst[0]]) + ". "
                        + (steady
                                ? "There may be no steady solution, as when a wall gives off less than it gets. Check the signs in the conditions, give a first guess under [initial], or solve the time-dependent problem."
                                : "The solution may blow up then. Check the signs in the conditions; take a smaller time.step, or leave it out so that the steps adapt."));
    }
}
