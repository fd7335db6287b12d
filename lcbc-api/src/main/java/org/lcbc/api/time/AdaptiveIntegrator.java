package org.lcbc.api.time;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.NumericalException;
import org.lcbc.api.status.Experimental;

/**
 * An integrator for u_t that can also take steps of any length, and estimate their error. The framework then chooses
 * the steps, and makes them end on snapshots and on the instants when data switch. Where a problem gives its step, the
 * integrator is started with that step like any other.
 */
@Experimental
public interface AdaptiveIntegrator extends Integrator {
    /** Starts from the system's initial data at time zero. */
    AdaptiveStepper start(SemiDiscreteSystem system);

    /** Takes equal steps without a memory, whatever their error. On a general system, one that fails is taken in halves. */
    @Override
    default Stepper start(SemiDiscreteSystem system, double dt) {
        AdaptiveStepper stepper = start(system);
        return new Stepper() {
            @Override
            public void advance(long step) {
                take(step * dt, dt);
            }

            private void take(double time, double length) {
                try {
                    stepper.attempt(time, length);
                } catch (NumericalException failure) {
                    if (!system.isGeneral() || length < 1e-9 * dt) {
                        throw failure;
                    }
                    take(time, length / 2);
                    take(time + length / 2, length / 2);
                    return;
                }
                stepper.accept();
                stepper.memory().forEach(array -> Arrays.fill(array, 0));
            }

            @Override
            public double[] solution() {
                return stepper.solution();
            }

            @Override
            public List<double[]> state() {
                return List.of(stepper.solution());
            }
        };
    }
}
