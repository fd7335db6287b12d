package org.lcbc.engine.checks;

import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.SteadyState;

/** What a steady solution leaves over, against tau, the leading truncation error of its second differences. */
public final class SteadyResidual {
    /** The mean sizes of the residual, of tau and of the right side. */
    public record Balance(double imbalance, double truncation, double scale) {}

    private SteadyResidual() {}

    public static Balance balance(SteadyState state) {
        Discretization system = state.system();
        double[] residual = system.newArray();
        system.apply(state.solution(), Moment.at(0), residual);
        StateLayout layout = system.layout();
        return new Balance(
                layout.meanSize(residual), layout.meanSize(truncation(state)), layout.meanSize(state.rightSide()));
    }

    /** The response to tau, as a share of the solution. It exposes a resonance. */
    public static double relativeError(SteadyState state) {
        StateLayout layout = state.system().layout();
        return layout.maxNorm(state.response(truncation(state))) / layout.maxNorm(state.solution());
    }

    /** Whether the discrete maximum principle may fail: through a positive c0, unresolved advection or a wall that feeds u. */
    public static boolean mayBeIndefinite(Discretization system) {
        Geometry geometry = system.problem().geometry();
        Coefficients coefficients = system.sampled().coefficients();
        boolean may = coefficients.valueExtent().max > 0;
        for (int axis = 0; axis < geometry.dimension(); axis++) {
            may |= coefficients.firstExtent(axis).largest() > coefficients.secondExtent(axis, axis).min
                    && system.spectrum().drift() > 0;
        }
        for (Wall wall : system.problem().walls().values()) {
            may |= !wall.isDirichlet()
                    && geometry.survey(wall.value(), geometry.nodes().on(wall.face())).max > 0;
        }
        return may;
    }

    /** The sum over the axes of c_kk 2 (p!)^2 / (2p+2)! times the difference of order 2p+2, away from the walls. */
    private static double[] truncation(SteadyState state) {
        Discretization system = state.system();
        Grid grid = system.grid();
        double[] u = state.solution();
        int p = grid.halo();
        double constant = 2 * Math.pow(Lagrange.factorial(p), 2) / Lagrange.factorial(2 * p + 2);
        double[] weights = Lagrange.centred(2 * p + 2, p + 1);
        double[] tau = system.newArray();
        for (int axis = 0; axis < grid.dimension(); axis++) {
            Box box = system.problem().unknowns().with(axis, 1, grid.cells(axis) - 1);
            Coefficient diffusion = system.sampled().coefficients().second(axis, axis);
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
}
