package org.lcbc.api.time;

import java.util.List;
import org.lcbc.api.status.Experimental;

/** One run of a one-step method with steps of any length. A step depends only on its start, its length, the solution and any {@link #memory}. */
@Experimental
public interface AdaptiveStepper {
    /**
     * Computes a step from a time, and leaves {@link #solution()} as it was. Data may jump at either end of the step, so
     * they are best read strictly inside it. Steps of the same length often follow one another: keep what they share.
     *
     * @return an estimate of the step's error in the {@link SemiDiscreteSystem#norm}, which falls at least as fast as dt
     *     to the power {@link Integrator#order()}
     */
    double attempt(double time, double dt);

    /** Writes the unknowns at a share of the last attempt, above 0 and up to 1, about as accurately as its end. */
    void interpolate(double share, double[] out);

    /** Makes the end of the last attempt the solution, ghosts included. */
    void accept();

    /** The live array of the solution. Between steps the framework may change it, or restore it from a checkpoint. */
    double[] solution();

    /**
     * The live arrays that {@link #accept} fills to speed up the next step, as with a first guess. Each is a state or a few numbers. The
     * framework saves them in checkpoints, and sets them to zero where the data jump or an attempt has failed.
     */
    default List<double[]> memory() {
        return List.of();
    }
}
