package org.lcbc.schemes.time;

import java.util.Arrays;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.LinearWave;
import org.lcbc.api.time.Moment;

/**
 * The modified equation for variable coefficients, blocks and layers. Each even time derivative is Q of the one before plus a derivative of
 * f, taken two orders less accurately, and gets its own ghosts from the same closure. So only the coefficients of Q are stored, none of its
 * powers, and nothing is evaluated outside the domain.
 *
 * <p>Absorbing layers act on the first derivative alone. The later stages then multiply all that the layers make of Q by one positive
 * factor, which keeps them matched. Adding the layers' terms beside the stages would reflect a hundred times as much.
 */
final class StagedUpdate implements ThreeLevelStepper.Update {
    private final LinearWave wave;
    private final Undamping undamping;
    private final int order;
    private final double dt;
    private final double[][] derivatives;

    StagedUpdate(LinearWave wave, int order, double dt) {
        this.wave = wave;
        this.order = order;
        this.dt = dt;
        undamping = new Undamping(wave.damping());
        derivatives = new double[Math.max(order / 2 - 1, wave instanceof PlainWave ? 0 : 1)][];
        Arrays.setAll(derivatives, k -> wave.newDerivative());
    }

    @Override
    public void apply(double[] u, double t, double scale, Sum levels, double[] next) {
        Sum sum = new Sum();
        for (int term = 0; term < levels.terms(); term++) {
            sum.add(scale * levels.weight(term), levels.array(term));
        }
        double[] lower = u;
        for (int k = 0; k < derivatives.length; k++) {
            Sum shifted = new Sum().add(undamping.shift(), lower);
            if (k == 0) {
                // The memories are known at the start, and from then on between the steps.

                wave.applyAbsorbing(u, Moment.at(t), shifted, derivatives[0], next, t == 0 ? dt / 2 : dt);
            } else {
                wave.apply(order - 2 * k, 1, lower, undamping.derivative(t, 2 * k), shifted, derivatives[k]);
            }
            lower = derivatives[k];
            sum.add(scale * ThreeLevelStepper.weight(k + 1, dt), lower);
            if (order == 2) {
                wave.combine(sum, next);
                return;
            }
            Moment data = undamping.derivative(t, 2 * k + 2);
            wave.fillGhosts(k + 1, lower, data);
            wave.addDefect(
                    k + 1, ThreeLevelStepper.weight(k + 1, dt) / (4 * k + 6), lower, undamping.velocity(lower), data);
        }
        double last = scale * ThreeLevelStepper.weight(order / 2, dt);
        sum.add(last * undamping.shift(), lower);
        wave.apply(2, last, lower, undamping.derivative(t, order - 2), sum, next);
    }
}
