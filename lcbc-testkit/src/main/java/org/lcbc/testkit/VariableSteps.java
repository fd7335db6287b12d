package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.AdaptiveStepper;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/** Checks single steps of an adaptive integrator, on a system whose solution is its first state times an amplitude. */
record VariableSteps(AdaptiveIntegrator integrator, SemiDiscreteSystem system, DoubleUnaryOperator amplitude) {
    /** An error may be this many times its estimate. */
    private static final double SLACK = 10;

    private static final double ROUNDING = 1e-10;

    /** With steps near a length that resolves the amplitude. */
    void check(double dt) {
        repeatsAStep(dt);
        double[] estimates = {judge(dt), judge(dt / 2), judge(dt / 4)};
        double fall = Math.pow(2, 2 * integrator.order() - 1);
        assertTrue(
                estimates[2] < Math.max(estimates[0] / fall, ROUNDING),
                "The estimate must fall at the order, but as the step halves it is " + Arrays.toString(estimates)
                        + ".");
    }

    private void repeatsAStep(double dt) {
        AdaptiveStepper stepper = integrator.start(system);
        double[] before = stepper.solution().clone();
        double estimate = stepper.attempt(0, dt);
        assertEquals(0, distance(stepper.solution(), 1, before), "attempt() must leave solution() as it was.");
        double[] end = at(stepper, 1);
        stepper.attempt(0, 0.37 * dt);
        String rule = "A step must not depend on earlier attempts.";
        assertArrayEquals(
                new double[] {estimate, 0},
                new double[] {stepper.attempt(0, dt), distance(at(stepper, 1), 1, end)},
                1e-12,
                rule);
        stepper.accept();
        assertEquals(0, distance(stepper.solution(), 1, end), 1e-12, "accept() must give what interpolate(1) does.");
    }

    /** Checks a step that starts from a state which was written into the solution, and returns its estimate. */
    private double judge(double dt) {
        AdaptiveStepper stepper = integrator.start(system);
        double[] first = system.initial(0);
        double start = 0.3 * dt;
        system.combine(new Sum().add(growth(start), first), stepper.solution());
        system.fillGhosts(stepper.solution(), Moment.at(start));
        double estimate = stepper.attempt(start, dt);
        for (double share : new double[] {1, 0.7, 0.2}) {
            double error = distance(at(stepper, share), growth(start + share * dt), first);
            assertTrue(
                    error <= SLACK * estimate + ROUNDING,
                    (share == 1 ? "At the end" : "In the interpolation at " + share) + " of a step of " + dt
                            + " the error is " + error + ", but the estimate only " + estimate + ".");
        }
        return estimate;
    }

    private double growth(double time) {
        return amplitude.applyAsDouble(time) / amplitude.applyAsDouble(0);
    }

    private double[] at(AdaptiveStepper stepper, double share) {
        double[] u = system.newArray();
        stepper.interpolate(share, u);
        return u;
    }

    private double distance(double[] u, double multiple, double[] other) {
        double[] difference = system.newArray();
        system.combine(new Sum().add(1, u).add(-multiple, other), difference);
        return system.norm(difference);
    }
}
