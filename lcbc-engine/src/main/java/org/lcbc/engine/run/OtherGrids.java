package org.lcbc.engine.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.engine.checks.Difference;
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.policy.ComparisonSolve;
import org.lcbc.engine.policy.EstimatePlan;

/** The solves of a problem on other grids, each made once for the estimates of all its unknowns. */
final class OtherGrids {
    final EstimatePlan plan;
    private final Simulation simulation;
    private final Optional<SnapshotLog> log;

    /** By the ratios of cells and steps, and then by unknown; empty if the solve failed. */
    private final Map<List<Double>, List<List<Difference.Sample>>> solved = new HashMap<>();

    /** What the last solve that failed said. */
    String failure = "";

    OtherGrids(Frame last, Optional<SnapshotLog> log) {
        this.log = log;
        simulation = last.simulation();
        long steps =
                last.steps() > 0 || last.time() == 0 ? last.steps() : (long) Math.ceil(last.time() / simulation.dt());
        plan = new EstimatePlan(simulation.verdict(), last.time(), steps);
    }

    /** The snapshots of a frame's unknown that were logged, and then the frame. */
    static List<Difference.Sample> samples(Frame last, Optional<SnapshotLog> log) {
        return Stream.concat(
                        log.stream().flatMap(snapshots -> snapshots.samples(last.unknown()).stream()),
                        Stream.of(new Difference.Sample(
                                last.time(),
                                last.blocks().stream()
                                        .map(block -> NodalValues.of(block.geometry(), block.values()))
                                        .toList(),
                                last.figures())))
                .toList();
    }

    Optional<List<Difference.Sample>> solve(double ratio, double ratioOfSteps, int unknown) {
        List<List<Difference.Sample>> samples = solved.computeIfAbsent(List.of(ratio, ratioOfSteps), key -> {
            try {
                return simulation.ranks().guard(() -> solve(plan.comparison(ratio, ratioOfSteps)));
            } catch (InputException | NumericalException refusal) {
                failure = String.valueOf(refusal.getMessage());
                return List.of();
            }
        });
        return samples.isEmpty() ? Optional.empty() : Optional.of(samples.get(unknown));
    }

    private List<List<Difference.Sample>> solve(ComparisonSolve comparison) {
        Simulation other = simulation.comparison(comparison);
        Optional<SnapshotLog> theirs = log.map(ours -> ours.like(other));
        Frame last = other.start(frame -> theirs.ifPresent(snapshots -> snapshots.accept(frame)))
                .finish();
        return last.each().stream().map(frame -> samples(frame, theirs)).toList();
    }
}
