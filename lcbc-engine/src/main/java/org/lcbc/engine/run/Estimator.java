package org.lcbc.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lcbc.engine.checks.Difference;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.policy.Estimate;
import org.lcbc.engine.policy.EstimatePlan;
import org.lcbc.engine.policy.EstimatePolicy;
import org.lcbc.engine.space.SampledPart;

/** Estimates the error of a solution, in space and time together, by solving again on other grids. */
public final class Estimator {
    private final Simulation simulation;
    private final Model model;
    private final OtherGrids grids;
    private final int unknown;
    private final List<MappedProblem> blocks;
    private final EstimatePlan plan;
    private final int width;

    /** The snapshots that were seen, and then the last solution. */
    private final List<Difference.Sample> own = new ArrayList<>();

    /** The range that each of those is held against. */
    private final double[] ranges;

    private Estimator(Frame last, Optional<SnapshotLog> log, OtherGrids grids) {
        this.grids = grids;
        unknown = last.unknown();
        simulation = last.simulation();
        model = simulation.model();
        width = model.method().order() + 2;
        plan = grids.plan;
        blocks = simulation.discretization().sampled().partsOf(unknown).stream()
                .map(SampledPart::problem)
                .toList();
        own.addAll(OtherGrids.samples(last, log));
        List<Extent> extents =
                new ArrayList<>(own.stream().map(Difference.Sample::extent).toList());
        if (model.time().isPresent()) {

            blocks.forEach(problem -> extents.add(problem.geometry()
                    .survey(problem.initial(0), problem.geometry().nodes().thinned(48))));
        }
        double overRun = extents.stream()
                        .mapToDouble(extent -> extent.max)
                        .max()
                        .orElseThrow()
                - extents.stream().mapToDouble(extent -> extent.min).min().orElseThrow();
        ranges = IntStream.range(0, own.size())
                .mapToDouble(k -> EstimatePolicy.range(model.kind(), extents.get(k), overRun))
                .toArray();
    }

    /** Of a solution at any time, and of the snapshots before it if their log is given. */
    public static Assessment assess(Frame last, Optional<SnapshotLog> log) {
        OtherGrids grids = new OtherGrids(last, log);
        List<Assessment> each = last.each().stream()
                .map(frame -> new Estimator(frame, log, grids).assess())
                .toList();
        return Assessment.of(each, doubtfulIntegrals(last, each));
    }

    private static List<String> doubtfulIntegrals(Frame last, List<Assessment> each) {
        List<String> names = last.simulation().model().output().integrals();
        double[] errors = each.get(0).about(0).last().probes();
        double[] values = last.integrals();
        double[] sizes = last.simulation()
                .integration()
                .magnitudes(
                        last.parts().get(0),
                        each.stream()
                                .mapToDouble(one -> one.about(0).last().range())
                                .toArray(),
                        EstimatePolicy.NEGLIGIBLE);
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(
                        k -> EstimatePolicy.ofIntegral(
                                names.get(k), values[k], errors[errors.length - names.size() + k], sizes[k])
                                .stream())
                .toList();
    }

    private Assessment assess() {
        double ratio = plan.ratio();
        List<Estimate> estimates = estimates(ratio);
        if (ratio > 1 && EstimatePolicy.isAlarming(estimates.get(worst(estimates)))) {
            OptionalDouble finer =
                    plan.confirmation(estimates.get(worst(estimates)).isUninformative());
            if (finer.isPresent()
                    && solve(finer.getAsDouble(), finer.getAsDouble()).isPresent()) {
                ratio = finer.getAsDouble();
                estimates = estimates(ratio);
            }
        }
        int worst = worst(estimates);
        Estimate estimate = estimates.get(worst);
        List<String> warnings = List.of();
        if (Double.isNaN(estimate.largest())) {
            warnings =
                    List.of("The error could not be estimated, because a solve on another grid failed. The result may"
                            + " not be resolved; compare it with one on more cells. That solve said: " + grids.failure);
        } else if (EstimatePolicy.isAlarming(estimate)) {
            warnings = List.of(EstimatePolicy.warning(
                    blocks.get(estimate.difference().orElseThrow().block()),
                    estimate,
                    plan.order(),
                    stepsAreToBlame(estimate, worst, ratio)));
        }
        int count = estimates.size() - 1;
        return new Assessment(
                List.of(new Assessment.OfUnknown(estimates.get(count), estimates.subList(0, count))),
                estimate,
                plan,
                warnings);
    }

    /** The last solution, unless a snapshot that has an estimate is worse. */
    private static int worst(List<Estimate> estimates) {
        int worst = estimates.size() - 1;
        for (int k = 0; k < estimates.size(); k++) {
            worst = estimates.get(k).share() > estimates.get(worst).share() ? k : worst;
        }
        return worst;
    }

    private List<Estimate> estimates(double ratio) {
        List<Estimate> estimates = estimates(ratio, ratio > 1);
        boolean doubtful = ratio < 1
                && EstimatePolicy.isAlarming(estimates.get(worst(estimates)))
                && plan.mayRefine(ratio * ratio);
        return doubtful ? estimates(ratio, true) : estimates;
    }

    private List<Estimate> estimates(double ratio, boolean thirdGrid) {
        boolean atStart = model.time().isPresent() && own.get(own.size() - 1).time() == 0;
        Optional<List<Difference.Sample>> first = atStart ? Optional.of(own) : solve(ratio, ratio);
        Optional<List<Difference.Sample>> second =
                thirdGrid && !atStart ? first.flatMap(found -> solve(ratio * ratio, ratio * ratio)) : Optional.empty();

        List<Estimate> estimates = new ArrayList<>();
        for (int number = 0; number < own.size(); number++) {
            int k = number;
            Difference.Sample ours = own.get(k);
            Estimate estimate = Estimate.unknown(ours.time(), ours.probes().length, ranges[k]);
            if (first.isPresent()) {
                boolean given = model.time().isPresent() && ours.time() == 0;
                Difference near = Difference.of(ours, given ? ours : first.get().get(k), width);
                Optional<Difference> far = second.filter(found -> !given)
                        .map(found -> Difference.of(first.get().get(k), found.get(k), width));
                estimate = ratio < 1 || given
                        ? Estimate.fromFiner(ours.time(), ranges[k], Math.min(ratio, 0.9), near, far)
                        : Estimate.fromCoarser(ours.time(), ranges[k], ratio, plan, near, far);
            }
            estimates.add(estimate.plusRounding(ours.extent().largest()));
        }
        return estimates;
    }

    /** Changes the steps alone, on the coarser of the two grids that were compared. */
    private boolean stepsAreToBlame(Estimate estimate, int k, double ratio) {
        if (model.time().isEmpty()
                || (simulation.isAdaptive() && model.time().get().tolerance().isEmpty())) {
            return false;
        }
        Optional<List<Difference.Sample>> base = ratio < 1 ? Optional.of(own) : solve(ratio, ratio);
        return solve(Math.max(1, ratio), Math.min(1, ratio))
                .filter(other -> EstimatePolicy.blamesSteps(
                        estimate, Difference.of(base.orElseThrow().get(k), other.get(k), width)))
                .isPresent();
    }

    private Optional<List<Difference.Sample>> solve(double ratio, double ratioOfSteps) {
        return grids.solve(ratio, ratioOfSteps, unknown);
    }
}
