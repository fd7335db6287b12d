package org.lcbc.schemes.time;

import java.util.List;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Stepper;

/** An explicit Runge-Kutta method for u_t = v, v_t = Q u + f. Dissipation acts on v after each step. */
final class WaveRungeKutta implements Stepper {
    private final SemiDiscreteSystem system;
    private final Tableau tableau;
    private final double dt;
    private final double[] u;
    private final double[] v;
    private final double[] stage;
    private final double[][] velocities;
    private final double[][] accelerations;

    WaveRungeKutta(SemiDiscreteSystem system, Tableau tableau, double dt) {
        this.system = system;
        this.tableau = tableau;
        this.dt = dt;
        u = system.initial(0);
        v = system.initial(1);
        stage = system.newArray();
        velocities = new double[tableau.stages()][u.length];
        accelerations = new double[tableau.stages()][u.length];
    }

    @Override
    public void advance(long step) {
        for (int i = 0; i < tableau.stages(); i++) {
            Moment data = tableau.data(i, step, dt);
            system.combine(Tableau.plusSlopes(new Sum().add(1, v), dt, tableau.a[i], accelerations, i), velocities[i]);
            system.combine(Tableau.plusSlopes(new Sum().add(1, u), dt, tableau.a[i], velocities, i), stage);
            system.fillGhosts(stage, data);
            system.apply(stage, data, accelerations[i]);
        }
        system.combine(Tableau.plusSlopes(new Sum().add(1, u), dt, tableau.b, velocities, tableau.stages()), u);
        system.combine(Tableau.plusSlopes(new Sum().add(1, v), dt, tableau.b, accelerations, tableau.stages()), v);
        double end = (step + 1) * dt;
        system.fillGhosts(u, Moment.at(end));
        if (system.isDissipative()) {
            system.combine(new Sum().add(1, v), stage);
            system.fillGhosts(stage, Moment.derivative(end, 1));
            system.dissipate(v, stage, dt);
        }
    }

    @Override
    public double[] solution() {
        return u;
    }

    @Override
    public List<double[]> state() {
        return List.of(u, v);
    }
}
