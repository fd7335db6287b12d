package com.example.reactor;

import java.util.List;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.Linearisation;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/**
 * ROS3P, of J. Lang and J. Verwer, BIT 41 (2001) 731-738: three linear solves with one matrix for a step, and no Newton
 * iteration. It keeps order 3 with boundary data that change in time.
 */
public final class Rosenbrock implements IntegratorPlugin, Integrator {
    private static final double GAMMA = 0.7886751345948129;
    private static final double[] TIMES = {0, 1, 1};
    private static final double[] GAMMAS = {GAMMA, GAMMA - 1, -1.077350269189626};
    private static final double[][] A = {{}, {1 / GAMMA}, {1 / GAMMA, 0}};
    private static final double[][] C = {{}, {-1.607695154586736}, {-3.464101615137755, -1.732050807568877}};
    private static final double[] WEIGHTS = {2, 0.5773502691896258, 0.4226497308103742};

    @Override
    public String name() {
        return "ros3p";
    }

    @Override
    public String description() {
        return "A linearly implicit Rosenbrock method, of order 3";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().onlyKinds(EquationKind.HEAT).withGeneralSystems();
    }

    @Override
    public Integrator create(Context context) {
        return this;
    }

    @Override
    public int order() {
        return 3;
    }

    @Override
    public double stepLimit(Spectrum spectrum) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Stepper start(SemiDiscreteSystem system, double dt) {
        double[] u = system.initial(0);
        double[] stage = system.initial(0);
        double[] drift = system.newArray();
        double[] rhs = system.newArray();
        double[][] changes = {system.newArray(), system.newArray(), system.newArray()};
        return new Stepper() {
            @Override
            public void advance(long step) {
                Linearisation jacobian = system.linearisation(u, step * dt);
                jacobian.timeDerivative(drift);
                for (int i = 0; i < changes.length; i++) {
                    Moment data = Moment.at((step + TIMES[i]) * dt);
                    system.combine(withChanges(A[i], 1).add(1, u), stage);
                    system.fillGhosts(stage, data);
                    system.apply(stage, data, rhs);
                    system.combine(withChanges(C[i], 1 / dt).add(1, rhs).add(GAMMAS[i] * dt, drift), rhs);
                    jacobian.solve(1 / (GAMMA * dt), rhs, changes[i]);
                }
                system.combine(withChanges(WEIGHTS, 1).add(1, u), u);
                system.fillGhosts(u, Moment.at((step + 1) * dt));
            }

            private Sum withChanges(double[] weights, double scale) {
                Sum sum = new Sum();
                for (int j = 0; j < weights.length; j++) {
                    sum = sum.add(scale * weights[j], changes[j]);
                }
                return sum;
            }

            @Override
            public double[] solution() {
                return u;
            }

            @Override
            public List<double[]> state() {
                return List.of(u);
            }
        };
    }
}
