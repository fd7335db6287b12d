package org.lcbc.app.space;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Moment;
import org.lcbc.app.mapped.Coefficients;
import org.lcbc.app.mapped.MappedProblem;
import org.lcbc.app.mapped.Wall;
import org.lcbc.app.model.Figures;

/**
 * Solves Q u + f = 0, and makes sure that the answer means something.
 *
 * <p>Both of its checks use tau, the leading truncation error of the second differences. With only fluxes given, the
 * source must balance them to within a few times the mean of |tau|. Where Q may be indefinite or advection is not
 * resolved, the error is estimated by solving for tau, which exposes a resonance.
 */
public final class SteadySolve {
    private final Discretization system;
    private final ShiftedSystem matrix;
    private final Grid grid;
    private final Box unknowns;

    private SteadySolve(Discretization system) {
        this.system = system;
        matrix = new ShiftedSystem(system, 0);
        grid = system.grid();
        unknowns = system.kernel().operator().unknowns();
    }

    /** The solution, ghosts included. */
    public static double[] solve(Discretization system) {
        return new SteadySolve(system).solve();
    }

    private double[] solve() {
        double[] u = new double[grid.size()];
        double[] b = new double[grid.size()];
        matrix.rightSide(new Sum(), Moment.at(0), u, b);
        LinearSolver.Prepared solver = matrix.prepare();
        solver.solve(u, b);
        system.fillGhosts(u, Moment.at(0));
        if (matrix.isSingular()) {
            checkBalance(u, b);
            double mean = system.parts().problem().geometry().mean(u);
            Arrays.setAll(u, i -> u[i] - mean);
            system.warn("Only fluxes are given, so u is fixed up to a constant. This is the solution of zero mean.");
        } else if (isDelicate()) {
            double[] error = new double[u.length];
            solver.solve(error, truncation(u));
            checkError(summarise(error).getMax() / summarise(u).getMax());
        }
        return u;
    }

    private void checkBalance(double[] u, double[] b) {
        double scale = summarise(b).getAverage();
        system.apply(u, Moment.at(0), b);
        double imbalance = summarise(b).getAverage();
        if (!(imbalance <= 10 * summarise(truncation(u)).getAverage() + 1e-9 * scale)) {
            throw new NumericalException("There is no steady solution: only fluxes are given, and they do not balance the"
                    + " source. A uniform source of size " + Figures.brief(imbalance) + " is left over. Change the source"
                    + " or a flux, fix u on one face, or solve the time-dependent problem.");
        }
        if (imbalance > 1e-3 * scale) {
            system.warn("Source and flux balance only to " + Figures.brief(100 * imbalance / scale) + "%, which this grid"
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
                    && problem.geometry().survey(wall.value(), problem.geometry().nodes().on(wall.face())).max > 0;
        }
        return delicate;
    }

    private void checkError(double relative) {
        String figure = "the estimated error is " + Figures.brief(100 * relative) + "% of the solution";
        if (relative > 0.5) {
            throw new NumericalException("The problem is at or near a resonance, or the grid does not resolve it: " + figure
                    + ". Use more cells or a higher order; if the solution keeps growing, the problem is singular.");
        }
        if (relative > 0.05) {
            system.warn("The problem is near a resonance or barely resolved: " + figure + ". Use more cells.");
        }
    }

    /** The sum over the axes of c_kk 2 (p!)^2 / (2p+2)! times the difference of order 2p+2, away from the walls. */
    private double[] truncation(double[] u) {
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
