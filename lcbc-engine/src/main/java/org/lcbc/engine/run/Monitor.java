package org.lcbc.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.engine.history.Bisection;
import org.lcbc.engine.history.Crossing;
import org.lcbc.engine.history.Curve;
import org.lcbc.engine.history.Extreme;
import org.lcbc.engine.history.Levels;
import org.lcbc.engine.history.Rows;
import org.lcbc.engine.history.Track;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.policy.HistoryPolicy;
import org.lcbc.engine.space.SampledPart;

/** Sees every step of a run: keeps the extremes of its readings, passes on the rows of its histories, and finds when it is to end. */
final class Monitor {
    /** A probe's detail is held against at least this share of its unknown's range, so that a faint tail is not chased. */
    private static final double FAINT = 0.01;

    /** That range is taken at every step at first, and then after steps that are this share of all so far. */
    private static final int SURVEYED = 8;

    // The places in the progress.
    private static final int SEEN = 0;
    private static final int STEPS = 1;
    private static final int NEXT_SURVEY = 2;

    /** One gauge, with what follows it through steps of either kind. */
    private final class Watch {
        private final Gauge gauge;
        private final Track track;
        private final Bisection bisection;
        private final Levels levels;
        private final Optional<Rows> rows;

        Watch(Gauge gauge, int columns, Optional<Rows> rows, Track.Listener otherwise) {
            this.gauge = gauge;
            this.rows = rows;
            track = new Track(columns, rows.isPresent() ? rows.get() : otherwise);
            bisection = new Bisection(track, explicit);
            levels = new Levels(track, simulation.dt(), width);
        }

        Stream<double[]> state() {
            return Stream.of(
                            track.state(),
                            bisection.state(),
                            levels.state(),
                            rows.map(Rows::state).orElse(List.of()))
                    .flatMap(List::stream);
        }
    }

    private final double[] progress = new double[3];
    private final Simulation simulation;

    /** The widest range in space of each unknown so far. */
    private final double[] ranges;

    private final Model model;
    private final boolean explicit;

    /** The number of equal steps that are interpolated. */
    private final int width;

    private final Crossing crossing = new Crossing();
    private final Optional<Condition> condition;
    private final Optional<Watch> margin;
    private final Optional<Watch> readings;
    private final Optional<Watch> integrals;
    private final List<Watch> recorded;
    private final long integralStride;
    private Consumer<Step> observer = step -> {};

    /** Whether it has seen the run from its start. */
    private boolean complete = true;

    /** The run ends at the model's condition only if it {@code stops}. */
    Monitor(Simulation simulation, Optional<Simulation.Histories> histories, boolean stops) {
        this.simulation = simulation;
        model = simulation.model();
        ranges = new double[model.names().size()];
        explicit = model.time().filter(Model.Time::isExplicit).isPresent();
        width = model.method().order() + 2;
        condition = simulation.condition();
        margin = condition.filter(any -> stops).map(own -> new Watch(own.terms, 1, Optional.empty(), crossing));
        HistoryPolicy policy = new HistoryPolicy(model, simulation.points(), simulation.steps(), simulation.dt());
        integralStride = policy.integralStride();
        int count = IntStream.range(0, model.names().size()).map(this::readings).sum();
        readings = watch(
                new Gauge(Monitor::readings, true),
                count,
                histories.map(sinks -> policy.rows(count, policy.ofProbes(), sinks.probes())));
        int named = model.output().integrals().size();
        integrals = histories.flatMap(sinks -> watch(
                new Gauge(Frame::integrals, simulation.integration().isAffine()),
                named,
                Optional.of(policy.rows(named, policy.ofIntegrals(), sinks.integrals()))));
        recorded = Stream.concat(readings.stream(), integrals.stream()).toList();
    }

    private Optional<Watch> watch(Gauge gauge, int columns, Optional<Rows> rows) {
        return columns == 0 ? Optional.empty() : Optional.of(new Watch(gauge, columns, rows, Track.Listener.NONE));
    }

    private int readings(int unknown) {
        return model.probes().size() + simulation.variables(unknown).size();
    }

    private static double[] readings(Frame frame) {
        return frame.simulation().model().names().size() == 1
                ? frame.readings()
                : frame.each().stream()
                        .flatMapToDouble(each -> Arrays.stream(each.readings()))
                        .toArray();
    }

    private double[] margin(double time, double[] terms) {
        return new double[] {condition.orElseThrow().margin(time, terms)};
    }

    /** From now on, also shows each step with dense output to another. */
    void observe(Consumer<Step> other) {
        observer = other;
    }

    /** Whether the run may end before its end. */
    boolean mayStop() {
        return margin.isPresent();
    }

    /** The end of the last step that it has followed. */
    double seen() {
        return progress[SEEN];
    }

    /** The time at which the condition holds; infinite until that is found. After a jump, that is a moment later. */
    double ending() {
        return crossing.time() > 0 && Double.isInfinite(crossing.rate())
                ? crossing.time()
                        + 4 * simulation.discretization().sampled().timeline().instant()
                : crossing.time();
    }

    /** Follows a step with dense output. */
    void follow(Step step) {
        survey(() -> step.frame(1));
        boolean continuous = step.isContinuous() && progress[SEEN] > 0;
        margin.ifPresent(watch -> watch.bisection.follow(
                new Curve(
                        step.from(),
                        step.to(),
                        share ->
                                margin(step.from() + share * (step.to() - step.from()), step.read(watch.gauge, share))),
                continuous));
        for (Watch watch : recorded) {
            watch.bisection.follow(step.curve(watch.gauge).until(ending()), continuous);
        }
        observer.accept(step);
        progress[SEEN] = step.to();
    }

    /** Follows an equal step, or the start of any run for 0. */
    void follow(long step, Supplier<Frame> solution) {
        if (step > 0 && next(step - 1) > step) {
            return;
        }
        Frame frame = solution.get();
        survey(() -> frame);
        margin.ifPresent(watch -> {
            watch.levels.add(step, margin(frame.time(), watch.gauge.reader().apply(frame)), ending());
            watch.levels.flush(ending());
        });
        readings.ifPresent(watch -> watch.levels.add(step, watch.gauge.reader().apply(frame), ending()));
        integrals
                .filter(watch -> step == 0 || nextIntegral(watch, step - 1) == step)
                .ifPresent(watch -> watch.levels.add(step, watch.gauge.reader().apply(frame), ending()));
    }

    /** The first equal step after one that it must follow. */
    long next(long step) {
        return margin.isPresent() || readings.isPresent()
                ? step + 1
                : integrals.map(watch -> nextIntegral(watch, step)).orElse(Long.MAX_VALUE);
    }

    /** The same if the probes can be read in passing. Their range in space, the variables, the integrals and the condition cannot. */
    long nextWhole(long step) {
        if (margin.isPresent()
                || model.probes().isEmpty()
                || model.names().size() > 1
                || !simulation.variables(0).isEmpty()) {
            return next(step);
        }
        return Math.min(
                step + 1 + (long) Math.max(0, Math.ceil(progress[NEXT_SURVEY] - progress[STEPS])),
                integrals.map(watch -> nextIntegral(watch, step)).orElse(Long.MAX_VALUE));
    }

    /** Follows an equal step before that one, by its probes. */
    void pass(long step, double[] probes) {
        progress[STEPS]++;
        readings.orElseThrow().levels.add(step, probes, ending());
    }

    /** An integral costs several steps, so it is taken only where a row may need it. */
    private long nextIntegral(Watch watch, long step) {
        double row = watch.rows.orElseThrow().next() / simulation.dt();
        return Math.max(
                step + 1,
                model.output().histories().every().isPresent()
                        ? (step < width ? 0 : (long) Math.ceil(row) - width)
                        : Math.min(Math.round(row), (step / integralStride + 1) * integralStride));
    }

    private void survey(Supplier<Frame> solution) {
        if (!model.probes().isEmpty() && progress[STEPS]++ >= progress[NEXT_SURVEY]) {
            progress[NEXT_SURVEY] = progress[STEPS] * (1 + 1.0 / SURVEYED);
            int first = 0;
            for (Frame each : solution.get().each()) {
                DoubleSummaryStatistics range = each.range();
                ranges[each.unknown()] = Math.max(ranges[each.unknown()], range.getMax() - range.getMin());
                for (int k = 0; k < model.probes().size(); k++) {
                    readings.orElseThrow().track.widen(first + k, FAINT * ranges[each.unknown()]);
                }
                first += readings(each.unknown());
            }
        }
    }

    /** Takes the last solution, with the rates of its figures if the condition ended the run. */
    RunFigures finish(Optional<List<double[]>> rates, Frame last) {
        for (Watch watch : recorded) {
            double[] values = watch.gauge.reader().apply(last);
            watch.levels.flush(last.time());
            watch.track.take(last.time(), values);
            watch.rows.ifPresent(rows -> rows.finish(last.time(), values));
        }
        return new RunFigures(
                extremes(1),
                extremes(-1),
                rates.map(found -> new RunFigures.Ending(last.time(), crossing.rate(), found)),
                condition.map(own -> own.terms.reader().apply(last)).orElse(new double[0]),
                ranges);
    }

    private List<List<Extreme>> extremes(int sign) {
        List<List<Extreme>> all = new ArrayList<>();
        for (int unknown = 0, first = 0; unknown < model.names().size(); first += readings(unknown++)) {
            List<Extreme> own = new ArrayList<>();
            for (int k = 0; k < readings(unknown); k++) {
                Extreme seen = complete ? readings.orElseThrow().track.extreme(first + k, sign) : Extreme.UNKNOWN;
                double stated = k < model.probes().size() ? roughStart(unknown, k) : Double.NaN;
                own.add(sign * stated > sign * seen.value() ? new Extreme(stated, 0) : seen);
            }
            all.add(List.copyOf(own));
        }
        return all;
    }

    /** The initial value at a probe if the nodes cannot hold the initial data, and otherwise NaN. */
    private double roughStart(int unknown, int probe) {
        SampledPart part = simulation
                .discretization()
                .sampled()
                .partsOf(unknown)
                .get(simulation.probes().all().get(probe).block);
        double value = part.given().initial().get(0).isRough()
                ? part.part().initial().get(0).value(model.probes().get(probe), 0)
                : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** The live arrays, which all ranks have alike. The checkpoints of earlier releases have none. */
    List<double[]> state() {
        return model.method().forced().earlierRelease()
                ? List.of()
                : Stream.of(
                                Stream.of(progress, ranges),
                                crossing.state().stream(),
                                Stream.concat(margin.stream(), recorded.stream())
                                        .flatMap(Watch::state))
                        .flatMap(arrays -> arrays)
                        .toList();
    }

    /** Continues from a time. A run of an earlier release keeps its evenly spaced rows, and has no extremes. */
    void resumeAt(double time) {
        if (model.method().forced().earlierRelease()) {
            complete = false;
            recorded.forEach(watch -> watch.rows.ifPresent(rows -> rows.continueEvenly(time)));
        }
    }
}
