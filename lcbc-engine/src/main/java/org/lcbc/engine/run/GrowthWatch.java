package org.lcbc.engine.run;

import java.util.Arrays;
import java.util.function.Supplier;
import org.lcbc.engine.checks.GridNoise;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.policy.StabilityGuard;

/**
 * Looks out for the slow growth that a short trial of a wave's scheme can miss. A mode that grows is far rougher than the solution, so it
 * shows in high differences long before it shows in u. A source can raise those too, so the trial is then made at full length,
 * and has the last word.
 */
final class GrowthWatch {
    /** The run is looked at so many times, and its end is held against its first two thirds. */
    private static final int LOOKS = 6;

    private static final double SUSPECT = 2;

    private final StabilityGuard.Verdict verdict;
    private final StateLayout layout;

    /** The roughness at each look, or zero where a resumed run was not seen. */
    private final double[] seen = new double[LOOKS + 1];

    private int last = -1;

    GrowthWatch(StabilityGuard.Verdict verdict) {
        this.verdict = verdict;
        layout = verdict.system().layout();
    }

    /** Takes the solution after some steps, if a look is due. */
    void follow(long step, Supplier<double[]> solution, boolean done) {
        if (verdict.fullTrial().isEmpty()) {
            return;
        }
        int look = (int) (step * LOOKS / verdict.step().count());
        if (look > last || done) {
            seen[look] = Math.max(
                    seen[look],
                    GridNoise.of(layout, layout.require(solution.get())).size());
            last = look;
        }
        if (done
                && !(seen[last]
                        <= SUSPECT
                                * Arrays.stream(seen, 0, 2 * last / 3 + 1).max().orElseThrow())) {
            verdict.confirm();
        }
    }
}
