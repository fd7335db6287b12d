package org.lcbc.engine.run;

import org.lcbc.api.NumericalException;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.engine.checks.Scales;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.space.Discretization;

/** Says why adaptive steps cannot go on. */
final class Breakdown {
    /** A solution that has grown this many times beyond its data has blown up. */
    private static final double BLOWN_UP = 1000;

    /** Where a term jumps with the solution, progress is judged over so many steps, and a run that needs this many more ends. */
    private static final int WINDOW = 500;

    private static final double HOPELESS = 3e5;

    private final Discretization system;
    private final boolean switches;
    private int steps;
    private double windowStart;

    Breakdown(Discretization system) {
        this.system = system;
        switches = system.sampled().parts().stream()
                .anyMatch(each -> Symbolic.jumps(each.problem().remainder()));
    }

    /** The end of a run in which no step from a time succeeds. */
    NumericalException stuck(double time, double[] u, NumericalException failure) {
        double size = system.layout().maxNorm(u);
        double data = system.sampled().parts().stream()
                .mapToDouble(each -> Scales.size(each))
                .max()
                .orElseThrow();
        return new NumericalException(
                size > BLOWN_UP * data && data > 0
                        ? "The solution blows up at " + system.model().when(time)
                                + ", where its size has reached "
                                + Figures.rough(size)
                                + ". If it should, end the run earlier. If not, check the signs, or use more cells: a front may have become too steep for the grid."
                        : "No step is short enough to go on after "
                                + system.model().when(time) + ". " + failure.getMessage(),
                failure);
    }

    /** Notes a step that ends at a time. A solution that slides along a switch would creep for ever. */
    void watch(double time) {
        if (switches && ++steps % WINDOW == 0) {
            if (steps > WINDOW
                    && (time - windowStart) * HOPELESS
                            < WINDOW * (system.model().end() - time)) {
                throw new NumericalException(
                        "At " + system.model().when(time) + " the steps have shrunk to "
                                + Figures.rough((time - windowStart) / WINDOW)
                                + ", because a term that jumps with the solution switches on and off without end. Smooth it, as with 0.5 + 0.5*tanh(a/width) for step(a).");
            }
            windowStart = time;
        }
    }
}
