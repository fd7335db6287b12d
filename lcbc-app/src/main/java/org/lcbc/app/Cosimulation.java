package org.lcbc.app;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Inputs;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;

/**
 * A run that a program leads: it goes to a time, shows its solution, takes new inputs, and goes on, with one set-up for all. Used by one
 * thread at a time.
 *
 * <pre>{@code
 * Cosimulation run = lcbc.start(plate, "power");
 * for (int k = 1; k <= 100; k++) {
 *     double sensed = run.advanceTo(0.01 * k).at(0.5, 0.5);
 *     run.set("power", 40 * (1 - sensed));
 * }
 * }</pre>
 */
public final class Cosimulation {
    /** Of a step: how near to one a time must be. */
    private static final double ON_A_STEP = 1e-6;

    private final Model model;
    private final Model.Time span;
    private final Inputs inputs;

    /** Whether its steps read the data at their middle level alone. */
    private final boolean centred;

    private Simulation simulation;
    private @Nullable Run run;

    Cosimulation(Simulation simulation) {
        this.simulation = simulation;
        model = simulation.model();
        span = model.time().orElseThrow();
        inputs = span.inputs();
        centred = !inputs.names().isEmpty() && span.integrator().name().equals("modified-equation");
        if (centred) {
            inputs.centre();
        }
    }

    private Run run() {
        if (run == null) {
            run = simulation.start(snapshot -> {});
        }
        return run;
    }

    private double elapsed() {
        return run == null ? 0 : run.time();
    }

    /** The time that it has reached. */
    public double time() {
        return model.clock(elapsed());
    }

    /** Whether it has reached {@code time.end}, or {@code time.until} has ended it. */
    public boolean isDone() {
        return run != null && run.isDone();
    }

    /**
     * The solution at that time. It is a view that lasts until the run goes on; {@link Solution#copy()} keeps it. Its error estimate solves
     * again with the inputs as they were set, so it does not cover how those would have changed with the solution.
     */
    public Solution solution() {
        return simulation.ranks().guard(() -> new Solution(run().frame()));
    }

    /**
     * Goes on to a time, unless {@code time.until} ends the run before, and returns the {@link #solution} there. Steps that adapt reach any
     * time. Equal steps reach their own multiples; unless the problem gives them, they are shortened to fit the first time that is asked for.
     *
     * @throws InputException if the time lies in the past, beyond the end, or between two steps
     * @throws NumericalException if a step fails
     */
    public Solution advanceTo(double time) {
        double rounding = 1e-12 * span.end() + 2 * Math.ulp(span.start());
        double wanted = time - span.start();
        if (!(wanted >= elapsed() - rounding && wanted <= span.end() + rounding)) {
            throw new InputException("The run is at " + model.when(elapsed()) + " and ends at " + model.when(span.end())
                    + ", so it cannot go to " + time + ". Give a time between them, or set a later time.end.");
        }
        return simulation.ranks().guard(() -> {
            if (wanted > elapsed() + rounding && !isDone()) {
                advance(wanted >= span.end() - rounding ? span.end() : wanted);
            }
            return new Solution(run().frame());
        });
    }

    private void advance(double time) {
        if (!simulation.isAdaptive() && !isOnAStep(time)) {
            Simulation before = simulation;
            double dt = time / Math.ceil(time / simulation.dt());
            simulation = elapsed() == 0 && span.step().isEmpty() ? simulation.withStep(dt) : simulation;
            if (!isOnAStep(time)) {
                simulation = before;
                throw new InputException(String.format(
                        Locale.ROOT,
                        "The steps of %s are %s long, and %s lies between two of them. Let time.step divide every interval, and the whole run too.",
                        span.integrator().name(),
                        Figures.brief(simulation.dt()),
                        model.when(time)));
            }
            run = null;
        }
        inputs.holdUntil(time);
        if (centred && elapsed() > 0) {
            run().refill();
        }
        run().advanceTo(time);
    }

    private boolean isOnAStep(double time) {
        double steps = time / simulation.dt();
        return Math.abs(steps - Math.rint(steps)) < ON_A_STEP;
    }

    /**
     * Gives an input a value from now on.
     *
     * @throws InputException if it is not among those that the run was started with, or the value is not finite
     */
    public void set(String input, double value) {
        if (!inputs.names().contains(input)) {
            throw new InputException("'" + input + "' is no input of this run. Name it when you start the run"
                    + (inputs.names().isEmpty() ? "." : ", or use one of " + String.join(", ", inputs.names()) + "."));
        }
        if (!Double.isFinite(value)) {
            throw new InputException("The input '" + input + "' cannot be " + value + ". Give a finite number.");
        }
        inputs.set(input, elapsed(), value);
        if (elapsed() == 0) {
            run = null;
        }
    }
}
