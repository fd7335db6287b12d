package org.lcbc.api.closure;

import java.util.List;
import org.lcbc.api.status.Experimental;

/** A patch's ghosts as a linear function of nodes inside the domain and of boundary data. */
@Experimental
public interface GhostRule {
    /** Extrapolation of degree 2p. Behind one wall it knows the condition but not the equation; at a corner, neither. */
    static GhostRule oneSided(Patch patch) {
        return new Extrapolation(patch);
    }

    /** The offsets of the nodes that it reads. Along a walled axis they run from 0 to at most 2p, else -p to p. */
    List<int[]> nodes();

    /** The data that it reads. */
    List<Datum> data();

    /** The weights for one of the patch's targets: first those of the nodes, then those of the data. */
    double[] weights(int target);

    /** Computes every target from the nodes followed by the data, without the weights if there is another way. */
    default void solve(double[] inputs, double[] targets) {
        for (int target = 0; target < targets.length; target++) {
            double[] weights = weights(target);
            targets[target] = 0;
            for (int i = 0; i < weights.length; i++) {
                targets[target] += weights[i] * inputs[i];
            }
        }
    }

    /** The 2-norm condition number of the equilibrated local system; 1 if there is no system. */
    default double condition() {
        return 1;
    }
}
