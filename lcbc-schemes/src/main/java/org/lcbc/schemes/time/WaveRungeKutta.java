package org.lcbc.schemes.time;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Stepper;

/** An explicit, or a singly diagonally implicit and stiffly accurate, Runge-Kutta method for u_t = v, v_t = Q u + f. Dissipation acts on v after each step. */
final class WaveRungeKutta implements Stepper {
    private final SemiDiscreteSystem system;
    private final Tableau tableau;
    private final double dt;
    private final double[] u;
    private final double[] v;
    private final double[] stage;
    private final double[][] velocities;
    private final double[][] accelerations;
    private final SemiDiscreteSystem.@Nullable WaveSolver solver;

    /** Of an implicit stage: the u and the velocity that it would have without its own acceleration. */
    private final double[][] predicted;

    WaveRungeKutta(SemiDiscreteSystem system, Tableau tableau, double dt) {
        this.system = system;
        double diagonal = tableau.diagonal() * dt;
        solver = diagonal == 0 ? null : system.shifted(1 / (diagonal * diagonal), 1 / diagonal);
        predicted = new double[solver == null ? 0 : 2][];
        Arrays.setAll(predicted, k -> system.newArray());
        boolean nested = solver == null && system.isGeneral() && system.isAffine();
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
        if (solver == null) {
            system.fuse(() -> step(step));
        } else {
            step(step, solver);
        }
    }

    /** The last stage is the end of the step. Each starts from the one before. */
    private void step(long step, SemiDiscreteSystem.WaveSolver implicit) {
        double diagonal = tableau.diagonal() * dt;
        System.arraycopy(u, 0, stage, 0, u.length);
        for (int i = 0; i < tableau.stages(); i++) {
            system.combine(Tableau.plusSlopes(new Sum().add(1, v), dt, tableau.a[i], accelerations, i), predicted[1]);
            system.combine(
                    Tableau.plusSlopes(
                            new Sum().add(1, u).add(diagonal, predicted[1]), dt, tableau.a[i], velocities, i),
                    predicted[0]);
            System.arraycopy(i == 0 ? v : velocities[i - 1], 0, velocities[i], 0, v.length);
            implicit.solve(stage, velocities[i], predicted[0], predicted[1], tableau.data(i, (double) step, dt));
            system.combine(
                    new Sum().add(1 / diagonal, velocities[i]).add(-1 / diagonal, predicted[1]), accelerations[i]);
        }
        System.arraycopy(stage, 0, u, 0, u.length);
        System.arraycopy(velocities[tableau.stages() - 1], 0, v, 0, v.length);
        // The method itself damps what a longer step leaves unresolved.
        finish((step + 1) * dt, Math.min(dt, 1 / system.spectrum().waveRate()));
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
        finish((step + 1) * dt, dt);
    }

    /** Adds the dissipation of some span of time, and fills the state. */
    private void finish(double end, double span) {
        // The dissipation is stable only over steps as short as those of a leapfrog scheme, or a little longer.
        int passes = system.isDissipative()
                ? (int) Math.ceil(span * system.spectrum().waveRate() / 1.45)
                : 0;
        for (int pass = 0; pass < passes; pass++) {
            fill(end);
            system.combine(new Sum().add(1, v), stage);
            system.fillGhosts(stage, Moment.derivative(end, 1));
            system.dissipate(v, stage, span / passes);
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
