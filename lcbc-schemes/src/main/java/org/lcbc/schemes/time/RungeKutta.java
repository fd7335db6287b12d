package org.lcbc.schemes.time;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Stepper;

/** An explicit or singly diagonally implicit Runge-Kutta method for u_t = Q u + f. It advances u in place. */
final class RungeKutta implements Stepper {
    private final SemiDiscreteSystem system;
    private final Tableau tableau;
    private final double dt;
    private final double[] u;
    private final double[] stage;
    private final double[][] slopes;
    private final SemiDiscreteSystem.@Nullable ShiftedSolver solver;

    RungeKutta(SemiDiscreteSystem system, Tableau tableau, double dt, double[] u) {
        this.system = system;
        this.tableau = tableau;
        this.dt = dt;
        this.u = u;
        stage = system.newArray();
        slopes = new double[tableau.stages()][u.length];
        solver = tableau.diagonal() == 0 ? null : system.shifted(1 / (tableau.diagonal() * dt));
    }

    @Override
    public void advance(long step) {
        if (solver == null) {
            system.fuse(() -> step(step));
        } else {
            step(step);
        }
    }

    private void step(long step) {
        system.combine(new Sum().add(1, u), stage);
        for (int i = 0; i < slopes.length; i++) {
            Moment data = tableau.data(i, (double) step, dt);
            if (solver == null) {
                system.combine(Tableau.plusSlopes(new Sum().add(1, u), dt, tableau.a[i], slopes, i), stage);
                system.fillGhosts(stage, data);
                system.apply(stage, data, slopes[i]);
            } else {
                double shift = 1 / (tableau.diagonal() * dt);
                system.combine(
                        Tableau.plusSlopes(new Sum().add(shift, u), shift * dt, tableau.a[i], slopes, i), slopes[i]);
                solver.solve(stage, slopes[i], data);
                system.combine(new Sum().add(shift, stage).add(-1, slopes[i]), slopes[i]);
            }
        }
        system.combine(Tableau.plusSlopes(new Sum().add(1, u), dt, tableau.b, slopes, slopes.length), u);
        system.fillGhosts(u, Moment.at((step + 1) * dt));
    }

    @Override
    public double[] solution() {
        return u;
    }

    @Override
    public List<double[]> state() {
        return List.of(u);
    }
}
