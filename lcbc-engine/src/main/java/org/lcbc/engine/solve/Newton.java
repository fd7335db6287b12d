package org.lcbc.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.EquationKind;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.data.Moments;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.ranks.Group;
import org.lcbc.engine.space.Discretization;

/**
 * Solves shift u - F(u) = rhs by Newton's method. A step is shortened until the next correction, by the same Jacobian, is
 * smaller: the natural monotonicity test of Deuflhard, which no choice of units can change. The Jacobian is kept, also from one
 * solve to the next, for as long as the corrections shrink fast.
 */
final class Newton implements SemiDiscreteSystem.ShiftedSolver {
    private static final int MOST_ITERATIONS = 60;

    /** An unknown below this share of the largest is converged in absolute terms, since it may be rounding itself. */
    private static final double LEAST_SHARE = 1e-6;

    /** Of the solution: a correction that is rounding, and one that is if the next does not shrink. */
    private static final double ROUNDING = 1e-14;

    private static final double NOISE = 1e-9;

    /** A Jacobian is kept while each correction is at most this share of the last. */
    private static final double FAST = 0.05;

    /** Far from the solution a linear solve needs no more than this accuracy, and none needs less than the second. */
    private static final double INEXACT = 1e-4;

    private static final double ROUGHEST = 1e-3;

    /** At the first guess the Jacobian may be all but singular, and the step too long by many powers of ten. Later that is a dead end. */
    private static final double SHORTEST = 1e-14;

    private static final double SHORTEST_LATER = 1e-4;

    /** The rate F. It may hold a further state that follows from u, as the velocity of a wave does. */
    interface Equations {
        void fill(double[] u, Moment data);

        /** Of the state that was filled last. */
        void rate(double[] u, Moment data, double[] out);

        /** Empty if there is none. The array is reused. */
        double[] further(double[] u, Moment data);

        /** Both states are overwritten by filling. */
        Discretization linearised(double[] u, double[] further, double time);
    }

    private record FirstOrder(Discretization system) implements Equations {
        @Override
        public void fill(double[] u, Moment data) {
            system.fill(u, null, data);
        }

        @Override
        public void rate(double[] u, Moment data, double[] out) {
            system.rate(u, null, data, out);
        }

        @Override
        public double[] further(double[] u, Moment data) {
            return new double[0];
        }

        @Override
        public Discretization linearised(double[] u, double[] further, double time) {
            return system.linearisedAbout(u, time);
        }
    }

    private final Discretization system;
    private final Equations equations;
    private final double shift;
    private final DoubleSupplier accuracy;

    /** The state that the Jacobian belongs to, then its time, 1 if there is one, and any further state. A checkpoint saves it. */
    private final double[] anchor;

    private final double[] residual;
    private final double[] trial;
    private final double[] step;
    private final double[] next;
    private final Weights weights;
    private int mostIterations = MOST_ITERATIONS;
    private @Nullable ShiftedSolve linear;
    private double linearAccuracy;

    /** Why the last step that had no residual had none. */
    private String obstacle = "";

    /** An empty anchor stands for one of its own. */
    Newton(Discretization system, double shift, DoubleSupplier accuracy, double[] anchor) {
        this(system, new FirstOrder(system), shift, accuracy, anchor);
    }

    Newton(Discretization system, Equations equations, double shift, DoubleSupplier accuracy, double[] anchor) {
        this.equations = equations;
        this.system = system;
        this.shift = shift;
        this.accuracy = accuracy;
        this.anchor = anchor.length > 0 ? anchor : new double[anchorLength(system)];

        residual = system.newArray();
        trial = system.newArray();
        step = system.newArray();
        next = system.newArray();
        weights = new Weights(system, true);
    }

    /** This, giving up after so many iterations. */
    Newton within(int iterations) {
        mostIterations = iterations;
        return this;
    }

    static int anchorLength(Discretization system) {
        return (system.rateNeedsVelocity().isPresent() ? 2 : 1)
                        * system.layout().size()
                + 2;
    }

    /** The solves with the Jacobian of the last correction. */
    ShiftedSolve linear() {
        if (linear == null) {
            double[] u = Arrays.copyOf(anchor, residual.length);
            Discretization tangent =
                    equations.linearised(u, Arrays.copyOfRange(anchor, u.length + 2, anchor.length), anchor[u.length]);
            linear = new Jacobian(tangent).shifted(shift, () -> linearAccuracy);
            weights.measure(() -> tangent, shift + system.sampled().slowestRate());
        }
        return linear;
    }

    private void linearise(double[] u, Moment data) {
        double[] further = equations.further(u, data);
        System.arraycopy(further, 0, anchor, residual.length + 2, further.length);
        System.arraycopy(u, 0, anchor, 0, residual.length);
        anchor[residual.length] = Moments.time(data);
        anchor[residual.length + 1] = 1;
        linear = null;
    }

    @Override
    public void solve(double[] u, double[] rhs, Moment data) {

        boolean fresh = anchor[residual.length + 1] == 0;
        if (fresh) {
            linearise(u, data);
        }
        double tolerance = Math.max(ROUNDING, accuracy.getAsDouble());
        List<Double> residuals = new ArrayList<>();
        weights.forget();
        obstacle = "";
        linearAccuracy = INEXACT;
        correct(u, rhs, data, step);
        residuals.add(system.norm(residual));
        for (int iteration = 0; iteration < mostIterations; iteration++) {
            double size = weigh(u);
            double length = norm(step);
            if (length <= tolerance * size) {
                finish(u, step, data);
                return;
            }
            linearAccuracy = Math.min(ROUGHEST, Math.max(INEXACT, tolerance * size / length));
            double damping = 1;
            double shrinking = attempt(u, damping, rhs, data) / length;
            if (!(shrinking <= FAST) && length <= NOISE * size && (fresh || shrinking < 2)) {
                finish(u, step, data);
                return;
            }
            if (fresh
                    && linear().unknowns(ShiftedSolve.Level.REGULARISED).length > 0
                    && Math.abs(shrinking - 1) < 0.25) {
                damping = lengthen(u, rhs, data, length);
                shrinking = attempt(u, damping, rhs, data) / length;
            }
            double shortest = iteration == 0 && shift == 0 ? SHORTEST : SHORTEST_LATER;
            while (fresh && damping <= 1 && !(shrinking <= 1 - damping / 4) && damping > shortest) {
                damping *= shrinking < 10 ? 0.5 : 0.1;
                shrinking = attempt(u, damping, rhs, data) / length;
            }
            if (shrinking <= 1 - Math.min(1, damping) / 4 && damping > shortest) {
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
                fresh = false;
            } else {
                linearise(u, data);
                correct(u, rhs, data, step);
                fresh = true;
            }
        }
        throw failure(u, rhs, data, residuals);
    }

    /** Weighs the unknowns and the variables, and returns the size of the solution. */
    private double weigh(double[] u) {
        system.combine(new Sum().add(1, u).add(1, step), trial);
        weights.record(u);
        weights.record(trial);
        weights.use(weights.fair(
                IntStream.range(0, system.layout().unknowns())
                        .mapToDouble(k -> Math.max(Double.MIN_NORMAL, weights.largestSize(k)))
                        .toArray(),
                LEAST_SHARE,
                trial));
        return Math.max(norm(u), norm(trial));
    }

    private double norm(double[] state) {
        return weights.norm(state);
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
            obstacle = " A full step failed: " + outOfRange.getMessage();
            return Double.POSITIVE_INFINITY;
        }
    }

    private void correct(double[] u, double[] rhs, Moment data, double[] correction) {
        findResidual(u, rhs, data);
        if (!Double.isFinite(system.norm(residual))) {
            throw new NumericalException(
                    "The equation has no finite value " + worst(u) + when(data)
                            + ". Write it so that it has one for every value, as with sqrt(max(u, 0)), or start from another [initial] state.");
        }
        Arrays.fill(correction, 0);
        linear().solve(correction, residual);
        linear().jacobian.system.fill(correction, null, Moment.NONE);
    }

    private void findResidual(double[] u, double[] rhs, Moment data) {
        equations.fill(u, data);
        equations.rate(u, data, residual);
        system.combine(new Sum().add(1, residual).add(1, rhs).add(-shift, u), residual);
        linear().jacobian.clear(residual);
    }

    private void finish(double[] u, double[] correction, Moment data) {
        system.combine(new Sum().add(1, u).add(1, correction), u);
        equations.fill(u, data);
    }

    private String when(Moment data) {
        return system.model().kind() == EquationKind.STEADY
                ? ""
                : " at " + system.model().when(Moments.time(data));
    }

    /** The place of the largest residual, with the value there. */
    private String worst(double[] u) {
        int[] worst = {-1};
        system.layout()
                .forEachUnknown((from, to) -> IntStream.range(from, to)
                        .filter(i ->
                                worst[0] < 0 || Double.compare(Math.abs(residual[i]), Math.abs(residual[worst[0]])) > 0)
                        .forEach(i -> worst[0] = i));
        StateLayout.Segment segment = system.layout().segmentAt(worst[0]);
        MappedProblem problem = system.components().get(segment.number()).problem();
        Group group = system.layout().group();
        double[][] sizes = group.gather(Math.abs(residual[worst[0]]));
        return group.gather("at "
                        + problem.geometry().describe(worst[0] - segment.offset()) + ", where "
                        + problem.part().name(0) + " = " + Figures.brief(u[worst[0]]))
                .get(IntStream.range(0, sizes.length)
                        .boxed()
                        .max(Comparator.comparingDouble(rank -> sizes[rank][0]))
                        .orElseThrow());
    }

    private NumericalException failure(double[] u, double[] rhs, Moment data, List<Double> residuals) {
        findResidual(u, rhs, data);
        List<String> shown = residuals.stream().map(Figures::rough).toList();
        String history = shown.size() <= 6
                ? String.join(", ", shown)
                : String.join(", ", shown.subList(0, 2)) + ", ..., "
                        + String.join(", ", shown.subList(shown.size() - 3, shown.size()));
        return new NumericalException(
                "Newton's method did not converge" + when(data) + ". The largest residuals were " + history
                        + "; the last is " + worst(u) + "."
                        + (!obstacle.isEmpty()
                                ? obstacle
                                : system.model().kind() == EquationKind.STEADY
                                        ? " There may be no steady solution, as when more heat is made than the walls can give off, or many, as when only fluxes are given. Check the signs, give a first guess under [initial], or solve the time-dependent problem."
                                        : " The solution may blow up then. Check the signs; take a smaller time.step, or leave it out so that the steps adapt."));
    }
}
