package org.lcbc.schemes.time;

import java.util.Arrays;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/**
 * The modified equation for variable coefficients. Each even time derivative is Q of the one before plus a derivative
 * of f, taken two orders less accurately, and gets its own ghosts from the same closure. So only the coefficients of Q
 * are stored, none of its powers, and nothing is evaluated outside the domain.
 */
final class StagedUpdate implements ThreeLevelStepper.Update {
    private final SemiDiscreteSystem system;
    private final double dt;
    private final double[][] derivatives;

    StagedUpdate(SemiDiscreteSystem system, double dt) {
        this.system = system;
        this.dt = dt;
        derivatives = new double[system.order() / 2 - 1][];
        Arrays.setAll(derivatives, k -> system.newArray());
    }

    @Override
    public void apply(double[] u, double t, Sum sum, double[] next) {
        double[] lower = u;
        for (int k = 0; k < derivatives.length; k++) {
            Sum source = new Sum();
            system.addSource(source, 1, Moment.derivative(t, 2 * k));
            system.kernel().apply(system.order() - 2 * k, 1, lower, source, derivatives[k]);
            lower = derivatives[k];
            system.fillGhosts(lower, Moment.derivative(t, 2 * k + 2));
            sum.add(ThreeLevelStepper.weight(k + 1, dt), lower);
        }
        double last = ThreeLevelStepper.weight(derivatives.length + 1, dt);
        system.addSource(sum, last, Moment.derivative(t, 2 * derivatives.length));
        system.kernel().apply(2, last, lower, sum, next);
    }
}
