package org.lcbc.engine.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.policy.Estimate;
import org.lcbc.engine.policy.EstimatePlan;
import org.lcbc.engine.policy.EstimatePolicy;

/**
 * What is known of a run's error.
 *
 * @param unknowns in the model's order
 * @param wallFields by name, the largest error of each field on a wall in the last solution
 * @param worst the estimate with the largest share of its range, without what the run inherits
 * @param share the largest of that, of the probes' errors over the range, and of the integrals' errors over their sizes
 * @param inherited the like share of the error that it inherits from an earlier run, which no grid lessens
 * @param legacy what a run that starts from its last solution inherits in turn
 * @param warnings what the estimates give cause for
 * @param auditSeconds the part of the wall time that the audit took
 * @param overRun the errors of the figures of the whole run, if it has ended; in place of the rates, what the error of the ending adds
 */
public record Assessment(
        List<OfUnknown> unknowns,
        Map<String, Double> wallFields,
        Estimate worst,
        double share,
        double inherited,
        ErrorField legacy,
        EstimatePlan plan,
        List<String> warnings,
        double auditSeconds,
        Optional<RunFigures> overRun) {
    /** The snapshots are in the order of the model's, and none if they were not asked for. */
    public record OfUnknown(Estimate last, List<Estimate> snapshots, Optional<Balance> balance) {
        /** The snapshots, and then the last. */
        List<Estimate> all() {
            return Stream.concat(snapshots.stream(), Stream.of(last)).toList();
        }

        OfUnknown with(UnaryOperator<Estimate> change) {
            return new OfUnknown(
                    change.apply(last), snapshots.stream().map(change).toList(), balance);
        }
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
