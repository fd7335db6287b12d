package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.ghost.Closures;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;

/**
 * Solves Q u + f = 0, and makes sure that the answer means something.
 *
 * <p>Both of its checks use tau, the leading truncation error of the second differences. With only fluxes given, the
 * source must balance them to within a few times the mean of |tau|. Where Q may be indefinite or advection is not
 * resolved, the error is estimated by solving for tau, which exposes a resonance.
 */
public final class SteadySolve {
    /** Parting a corner usually helps. Where it does not, it roughens the corner by more than this. */
    private static final double MOST_ROUGHENING = 2;

    private final Discretization system;
    private final ShiftedSystem matrix;
    private final Grid grid;
    private final Box unknowns;
    private final double[] u;
    private final double[] b;
    private LinearSolver.@Nullable Prepared solver;

    private SteadySolve(Discretization system) {
        this.system = system;
        matrix = new ShiftedSystem(system, 0);
        grid = system.grid();
        unknowns = system.kernel().operator().unknowns();
        u = new double[grid.size()];
        b = new double[grid.size()];
    }

    /**
     * The solution, ghosts included. A corner polynomial that spans a singularity spoils the whole domain, so rough
     * corners are solved again with each face on its own, and stay so unless that makes them rougher.
     */
    public static double[] solve(Discretization system) {
        SteadySolve best = new SteadySolve(system);
        try {
            best.eliminate();
        } catch (NumericalException failure) {
            best = retry(system, failure);
        }
        Discretization whole = best.system;
        Map<List<Face>, Double> rough = CornerRoughness.of(whole, best.u);
        CornerRoughness.warn(whole, rough.keySet());
        Set<List<Face>> parted = new HashSet<>(rough.keySet());
        while (!parted.isEmpty()) {
            Set<List<Face>> broken = new HashSet<>(parted);
            broken.addAll(whole.scheme().broken());
            SteadySolve other = new SteadySolve(
                    new Discretization(whole.parts(), new Scheme(whole.scheme().closures(), broken, 0)));
            try {
                other.eliminate();
            } catch (NumericalException failure) {
                break;
            }
            if (!parted.removeIf(pair -> CornerRoughness.near(whole.grid(), pair, other.u)
                    > MOST_ROUGHENING * Objects.requireNonNull(rough.get(pair)))) {
                return other.finish();
            }
        }
        return best.finish();
    }

    /** On a very skewed grid a closure can differ so much from the preconditioner that the iteration stalls. */
    private static SteadySolve retry(Discretization system, NumericalException failure) {
        Model.Method method = system.parts().problem().model().method();
        List<FaceClosure> faces = method.face().value().alternatives();
        List<CornerClosure> corners = method.corner().value().alternatives();
        if (faces.isEmpty()
                || corners.isEmpty()
                || system.parts().coefficients().isPlain()) {
            throw failure;
        }
        Closures safer = new Closures(faces.get(faces.size() / 2), corners.get(corners.size() / 2), method.direct());
        SteadySolve second = new SteadySolve(new Discretization(
                system.parts(), new Scheme(safer, system.scheme().broken(), 0)));
        second.eliminate();
        system.warn(
                "The linear solve failed with the standard closure, so a safer one, of the same order but less accurate, is used.");
        return second;
    }

    private void eliminate() {
        matrix.rightSide(new Sum(), Moment.at(0), u, b);
        solver = matrix.prepare();
        solver.solve(u, b);
        system.fillGhosts(u, Moment.at(0));
    }

    private double[] finish() {
        if (matrix.isSingular()) {
            checkBalance();
            double mean = system.parts().problem().geometry().mean(u);
            Arrays.setAll(u, i -> u[i] - mean);
            system.warn("Only fluxes are given, so u is fixed up to a constant. This is the solution of zero mean.");
        } else if (isDelicate()) {
            double[] error = new double[u.length];
            Objects.requireNonNull(solver).estimate(error, truncation());
            checkError(summarise(error).getMax() / summarise(u).getMax());
        }
        return u;
    }

    private void checkBalance() {
        double scale = summarise(b).getAverage();
        system.apply(u, Moment.at(0), b);
        double imbalance = summarise(b).getAverage();
        if (!(imbalance <= 10 * summarise(truncation()).getAverage() + 1e-9 * scale)) {
            throw new NumericalException(
                    "There is no steady solution: only fluxes are given, and they do not balance the"
                            + " source. A uniform source of size " + Figures.brief(imbalance)
                            + " is left over. Change the source"
                            + " or a flux, fix u on one face, or solve the time-dependent problem.");
        }
        if (imbalance > 1e-3 * scale) {
            system.warn(
                    "Source and flux balance only to " + Figures.brief(100 * imbalance / scale) + "%, which this grid"
                            + " cannot tell from its own error. The excess was spread evenly; check it with more cells.");
        }
    }

    private boolean isDelicate() {
        MappedProblem problem = system.parts().problem();
        Coefficients coefficients = system.parts().coefficients();
        boolean delicate = coefficients.valueExtent().max > 0;
        for (int axis = 0; axis < grid.dimension(); axis++) {
            delicate |= coefficients.firstExtent(axis).largest() > coefficients.secondExtent(axis, axis).min
                    && system.spectrum().drift() > 0;
        }
        for (Wall wall : problem.walls().values()) {
            delicate |= !wall.isDirichlet()
                    && problem.geometry()
                                    .survey(
                                            wall.value(),
                                            problem.geometry().nodes().on(wall.face()))
                                    .max
                            > 0;
        }
        return delicate;
    }

    private void checkError(double relative) {
        String figure = "the estimated error is " + Figures.brief(100 * relative) + "% of the solution";
        if (relative > 0.5) {
            throw new NumericalException(
                    "The problem is at or near a resonance, or the grid does not resolve it: " + figure
                            + ". Use more cells or a higher order; if the solution keeps growing, the problem is singular.");
        }
        if (relative > 0.05) {
            system.warn("The problem is near a resonance or barely resolved: " + figure + ". Use more cells.");
        }
    }

    /** The sum over the axes of c_kk 2 (p!)^2 / (2p+2)! times the difference of order 2p+2, away from the walls. */
    private double[] truncation() {
        int p = grid.halo();
        double constant = 2 * Math.pow(Lagrange.factorial(p), 2) / Lagrange.factorial(2 * p + 2);
        double[] weights = Lagrange.centred(2 * p + 2, p + 1);
        double[] tau = new double[u.length];
        for (int axis = 0; axis < grid.dimension(); axis++) {
            Box box = unknowns.with(axis, 1, grid.cells(axis) - 1);
            Coefficient diffusion = system.parts().coefficients().second(axis, axis);
            for (int row = 0; row < box.rows(); row++) {
                for (int i = box.rowStart(row, grid), end = i + box.length(0); i < end; i++) {
                    for (int j = 0; j < weights.length; j++) {
                        tau[i] += constant * diffusion.at(i) * weights[j] * u[i + (j - p - 1) * grid.stride(axis)];
                    }
                }
            }
        }
        return tau;
    }

    private DoubleSummaryStatistics summarise(double[] values) {
        return IntStream.range(0, unknowns.rows())
                .map(row -> unknowns.rowStart(row, grid))
                .mapToObj(start -> Arrays.stream(values, start, start + unknowns.length(0)))
                .flatMapToDouble(row -> row.map(Math::abs))
                .summaryStatistics();
    }
}
