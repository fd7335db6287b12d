package org.lcbc.engine.run;

import java.util.function.Supplier;
import org.lcbc.engine.checks.GridNoise;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.policy.StabilityGuard;

/**
 * Looks out for the slow growth that a short trial of a wave's scheme can miss. A mode that grows is far rougher than the solution, so it
 * shows in the highest differences long before it shows in u. A source can raise those too, so the trial is then made at full length,
 * and has the last word.
 */
final class GrowthWatch {
    /** The run is looked at so many times, and the last third is held against the rest. */
    private static final int LOOKS = 12;

    private static final double SUSPECT = 2;

    private final StabilityGuard.Verdict verdict;
    private final StateLayout layout;
    private final int halo;

    /** The roughness at each look, or zero where a resumed run was not seen. */
    private final double[] seen = new double[LOOKS + 1];

    private int last = -1;

    GrowthWatch(StabilityGuard.Verdict verdict) {
        this.verdict = verdict;
        layout = verdict.system().layout();
        halo = verdict.system().model().method().order() / 2;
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
                    GridNoise.of(layout, layout.require(solution.get()), halo).size());
            last = look;
        }
        if (done && !(largest(last - last / 6, last) <= SUSPECT * largest(0, 2 * last / 3))) {
            verdict.confirm();
        }
    }

    private double largest(int from, int to) {
        double largest = 0;
        for (int look = from; look <= to; look++) {
            largest = Math.max(largest, seen[look]);
        }
        return largest;
    }
}
