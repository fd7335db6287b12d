package org.lcbc.engine.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.policy.Estimate;
import org.lcbc.engine.policy.EstimatePlan;
import org.lcbc.engine.policy.EstimatePolicy;

/**
 * What is known of a run's error.
 *
 * @param unknowns in the model's order
 * @param worst the estimate with the largest share of its range
 * @param warnings what the estimates give cause for
 */
public record Assessment(List<OfUnknown> unknowns, Estimate worst, EstimatePlan plan, List<String> warnings) {
    /** The snapshots are in the order of the model's, and none if they were not asked for. */
    public record OfUnknown(Estimate last, List<Estimate> snapshots) {}

    /** Those of several unknowns together, with more warnings. */
    static Assessment of(List<Assessment> each, List<String> more) {
        Assessment worst = Collections.max(each, Comparator.comparingDouble(one -> one.worst.share()));
        return new Assessment(
                each.stream().flatMap(one -> one.unknowns.stream()).toList(),
                worst.worst,
                worst.plan,
                Stream.concat(each.stream().flatMap(one -> one.warnings.stream()), more.stream())
                        .distinct()
                        .toList());
    }

    public OfUnknown about(int unknown) {
        return unknowns.get(unknown);
    }

    /** All warnings of the run. Its cautions are among them unless the error shows them to be harmless. */
    public List<String> allWarnings(Journal journal) {
        List<String> earlier = EstimatePolicy.isHarmless(worst) ? journal.definiteWarnings() : journal.warnings();
        return Stream.concat(earlier.stream(), warnings.stream()).toList();
    }

    /** The cautions that did no harm, in short. */
    public List<String> notes(Journal journal) {
        return EstimatePolicy.isHarmless(worst) ? journal.briefCautions() : List.of();
    }
}
