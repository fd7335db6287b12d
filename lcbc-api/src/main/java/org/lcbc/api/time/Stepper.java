package org.lcbc.api.time;

import java.util.List;

/** One run of an integrator. It owns its arrays. */
public interface Stepper {
    /** Advances from time {@code step * dt} to time {@code (step + 1) * dt}. Steps come in order. */
    void advance(long step);

    /** The solution at the current time, with its boundary nodes set by {@link SemiDiscreteSystem#fillGhosts}. */
    double[] solution();

    /**
     * The live arrays that, with the step number, decide every later step, each in the same role at every call. A
     * checkpoint saves them, and resuming writes into those of a fresh stepper. Without them a run has no checkpoints.
     */
    default List<double[]> state() {
        return List.of();
    }
}
