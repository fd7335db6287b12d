package org.lcbc.engine.run;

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
 * @param snapshots in the order of the model's; none if they were not asked for
 * @param worst the estimate with the largest share of its range
 * @param warnings what the estimates give cause for
 * @param others those of a system's further unknowns
 */
public record Assessment(
        Estimate last,
        List<Estimate> snapshots,
        Estimate worst,
        EstimatePlan plan,
        List<String> warnings,
        List<Assessment> others) {
    /** That of the first unknown, with the worst estimate and the warnings of them all, and some more. */
    static Assessment of(List<Assessment> each, List<String> more) {
        Assessment first = each.get(0);
        Estimate worst = each.stream()
                .map(Assessment::worst)
                .max(Comparator.comparingDouble(Estimate::share))
                .orElseThrow();
        return new Assessment(
                first.last,
                first.snapshots,
                worst,
                first.plan,
                Stream.concat(each.stream().flatMap(one -> one.warnings.stream()), more.stream())
                        .distinct()
                        .toList(),
                each.subList(1, each.size()));
    }

    /** That of one unknown. */
    public Assessment about(int unknown) {
        return unknown == 0 ? this : others.get(unknown - 1);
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
