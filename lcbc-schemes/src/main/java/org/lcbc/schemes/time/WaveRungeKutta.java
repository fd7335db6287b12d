package org.lcbc.schemes.time;

import java.util.List;
import java.util.Optional;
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
        boolean nested = system.isGeneral() && system.isAffine();
        this.tableau = nested ? tableau.nested() : tableau;
        this.dt = dt;
        u = system.initial(0);
        v = system.initial(1);
        stage = system.newArray();
        velocities = new double[tableau.stages()][];
        accelerations = new double[tableau.stages()][];
        for (int i = 0; i < tableau.stages(); i++) {
            velocities[i] = nested && i > 0 ? velocities[0] : system.newArray();
            accelerations[i] = nested && i > 0 ? accelerations[0] : system.newArray();
        }
    }

    @Override
    public void advance(long step) {
        system.fuse(() -> step(step));
    }

    private void step(long step) {
        for (int i = 0; i < tableau.stages(); i++) {
            Moment data = tableau.data(i, (double) step, dt);
            // The velocity comes second, since it may take the place of the one before.
            system.kernel().combine(Tableau.plusSlopes(new Sum().add(1, u), dt, tableau.a[i], velocities, i), stage);
            system.combine(Tableau.plusSlopes(new Sum().add(1, v), dt, tableau.a[i], accelerations, i), velocities[i]);
            if (system.isGeneral()) {
                system.fillGhosts(stage, velocities[i], data);
                system.apply(stage, velocities[i], data, accelerations[i]);
            } else {
                system.fillGhosts(stage, data);
                system.apply(stage, data, accelerations[i]);
            }
        }
        system.kernel()
                .combine(Tableau.plusSlopes(new Sum().add(1, u), dt, tableau.b, velocities, tableau.stages()), u);
        system.combine(Tableau.plusSlopes(new Sum().add(1, v), dt, tableau.b, accelerations, tableau.stages()), v);
        double end = (step + 1) * dt;
        // The dissipation is stable only over steps as short as those of a leapfrog scheme, or a little longer.
        int passes =
                system.isDissipative() ? (int) Math.ceil(dt * system.spectrum().waveRate() / 1.45) : 0;
        for (int pass = 0; pass < passes; pass++) {
            fill(end);
            system.combine(new Sum().add(1, v), stage);
            system.fillGhosts(stage, Moment.derivative(end, 1));
            system.dissipate(v, stage, dt / passes);
        }
        if (passes == 0 || system.isGeneral()) {
            fill(end);
        }
    }

    private void fill(double time) {
        if (system.isGeneral()) {
            system.fillGhosts(u, v, Moment.at(time));
        } else {
            system.fillGhosts(u, Moment.at(time));
        }
    }

    @Override
    public double[] solution() {
        return u;
    }

    @Override
    public Optional<double[]> velocity(long steps) {
        double[] filled = v.clone();
        if (system.isGeneral()) {
            system.fillGhosts(u.clone(), filled, Moment.at(steps * dt));
        }
        system.fillGhosts(filled, Moment.derivative(steps * dt, 1));
        return Optional.of(filled);
    }

    @Override
    public List<double[]> state() {
        return List.of(u, v);
    }
}
