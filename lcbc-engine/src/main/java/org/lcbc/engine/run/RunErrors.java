package org.lcbc.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.engine.history.Extreme;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.policy.EstimatePlan;
import org.lcbc.engine.policy.FigureEstimate;
import org.lcbc.engine.policy.HistoryPolicy;
import org.lcbc.engine.policy.UntilPolicy;

/** Estimates the errors of a run's {@link RunFigures}, from the solves that the estimate of its last solution has made. */
final class RunErrors {
    private final Frame last;
    private final RunFigures own;
    private final OtherGrids grids;
    private final Assessment assessment;

    /** By unknown, the error that other grids cannot show. */
    private final double[] floors;

    private final InheritedError inherited;

    private RunErrors(Frame last, OtherGrids grids, Assessment assessment, double[] floors, InheritedError inherited) {
        this.inherited = inherited;
        this.last = last;
        this.grids = grids;
        this.assessment = assessment;
        this.floors = floors;
        own = last.overRun().orElseThrow();
    }

    /** The assessment with those errors, if the solution is at the end of a run in time. */
    static Assessment addedTo(
            Assessment assessment, Frame last, OtherGrids grids, double[] floors, InheritedError inherited) {
        return last.overRun().isEmpty() || last.simulation().model().time().isEmpty()
                ? assessment
                : new RunErrors(last, grids, assessment, floors, inherited).assess();
    }

    private Assessment assess() {
        Model model = last.simulation().model();
        List<String> warnings = new ArrayList<>(assessment.warnings());
        Optional<RunFigures.Ending> ending = own.ending().map(this::ofEnding);
        List<Assessment.OfUnknown> unknowns = new ArrayList<>(assessment.unknowns());
        ending.ifPresent(error -> {
            UntilPolicy.ofTime(model, last.time(), error.time()).ifPresent(warnings::add);
            for (int k = 0; k < unknowns.size(); k++) {
                Assessment.OfUnknown one = unknowns.get(k);
                double[] more = error.rates().get(k);
                unknowns.set(
                        k,
                        new Assessment.OfUnknown(
                                one.last().plus(0, figure -> more[figure]), one.snapshots(), one.balance()));
            }
        });
        RunFigures errors = new RunFigures(
                ofExtremes(RunFigures::maxima, unknowns),
                ofExtremes(RunFigures::minima, unknowns),
                ending,
                new double[0],
                new double[0]);
        if (warnings.isEmpty()) {
            last.each().stream()
                    .flatMap(each -> warning(each, errors).stream())
                    .limit(1)
                    .forEach(warnings::add);
        }
        return new Assessment(
                unknowns,
                assessment.wallFields(),
                assessment.worst(),
                assessment.share(),
                assessment.inherited(),
                assessment.legacy(),
                assessment.plan(),
                List.copyOf(warnings),
                assessment.auditSeconds(),
                Optional.of(errors));
    }

    private Optional<String> warning(Frame frame, RunFigures errors) {
        DoubleSummaryStatistics values = Stream.of(1, -1)
                .flatMap(sign -> own.ofProbes(frame, sign).stream())
                .mapToDouble(Extreme::value)
                .summaryStatistics();
        double range = Math.max(
                assessment.about(frame.unknown()).last().range(),
                Math.max(values.getMax() - values.getMin(), own.ranges()[frame.unknown()]));
        return Stream.of(1, -1)
                .flatMap(sign -> IntStream.range(0, own.ofProbes(frame, sign).size())
                        .mapToObj(k -> HistoryPolicy.ofExtreme(
                                frame.part(),
                                k,
                                sign,
                                own.ofProbes(frame, sign).get(k),
                                errors.ofProbes(frame, sign).get(k).value(),
                                range)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private double error(ToDoubleFunction<RunFigures> figure) {
        Map<EstimatePlan.Variant, Double> others = new HashMap<>();
        grids.figures().forEach((variant, figures) -> others.put(variant, figure.applyAsDouble(figures)));
        return last.time() == 0 ? 0 : FigureEstimate.of(figure.applyAsDouble(own), others, grids.plan);
    }

    /** One that lies at the end has at least the error of the last solution. */
    private List<List<Extreme>> ofExtremes(
            Function<RunFigures, List<List<Extreme>>> kind, List<Assessment.OfUnknown> unknowns) {
        return IntStream.range(0, floors.length)
                .mapToObj(unknown -> IntStream.range(
                                0, kind.apply(own).get(unknown).size())
                        .mapToObj(k -> {
                            Function<RunFigures, Extreme> extreme =
                                    figures -> kind.apply(figures).get(unknown).get(k);
                            double time = extreme.apply(own).time();
                            double value =
                                    error(figures -> extreme.apply(figures).value()) + floors[unknown];
                            return new Extreme(
                                    time >= last.time() * (1 - 1e-12)
                                            ? Math.max(
                                                    value,
                                                    unknowns.get(unknown).last().probes()[k])
                                            : value + inherited.overRun(unknown),
                                    error(figures -> extreme.apply(figures).time()));
                        })
                        .toList())
                .toList();
    }

    /** The margin's error over its rate is that of the time, and each figure moves on in that time. */
    private RunFigures.Ending ofEnding(RunFigures.Ending ending) {
        Condition condition = last.simulation().condition().orElseThrow();
        double margin = condition.margin(last.time(), own.terms());
        double change = 0;
        for (int k = 0; k < own.terms().length; k++) {
            int term = k;
            int unknown = condition.unknown(k);
            double error = condition.figure(k).isPresent()
                    ? assessment
                            .about(unknown)
                            .last()
                            .probes()[condition.figure(k).getAsInt()]
                    : error(figures -> figures.terms()[term]) + floors[unknown] + inherited.atEnd(unknown);
            double most = 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = own.terms().clone();
                moved[k] += sign * error;
                most = Math.max(most, Math.abs(condition.marginOrNaN(last.time(), moved) - margin));
            }
            change += most;
        }
        double time = Double.isInfinite(ending.rate()) || change == 0 ? 0 : change / Math.abs(ending.rate());
        return new RunFigures.Ending(
                time,
                0,
                ending.rates().stream()
                        .map(rates -> Arrays.stream(rates)
                                .map(rate -> rate == 0 ? 0 : Math.abs(rate) * time)
                                .toArray())
                        .toList());
    }
}
