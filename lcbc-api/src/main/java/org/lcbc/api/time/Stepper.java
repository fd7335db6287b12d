package org.lcbc.api.time;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.lcbc.api.status.Experimental;

/** One run of an integrator. It owns its arrays. */
public interface Stepper {
    /** Advances from time {@code step * dt} to time {@code (step + 1) * dt}. Steps come in order. */
    void advance(long step);

    /** Takes several steps, between which nobody looks. The result is that of one after the other, to the bit. */
    default void advance(long step, int count) {
        for (int k = 0; k < count; k++) {
            advance(step + k);
        }
    }

    /**
     * The same, for a caller that must see each step in passing. After every step but the last, {@code levels} is given the array that the
     * step's calls leave the solution in, within the same {@link SemiDiscreteSystem#fuse}. A stepper that cannot do so returns false, and
     * takes no step.
     */
    @Experimental
    default boolean advance(long step, int count, Consumer<double[]> levels) {
        return false;
    }

    /** The solution at the current time, with its boundary nodes set by {@link SemiDiscreteSystem#fillGhosts}. */
    double[] solution();

    /**
     * Of a wave after so many steps, u_t as an array like the solution, which the caller does not change. Integrals of u_t and later runs
     * that start from this one need it.
     */
    default Optional<double[]> velocity(long steps) {
        return Optional.empty();
    }

    /**
     * The live arrays that, with the step number, decide every later step, each in the same role at every call. A
     * checkpoint saves them, and resuming writes into those of a fresh stepper. Without them a run has no checkpoints.
     */
    default List<double[]> state() {
        return List.of();
    }
}
