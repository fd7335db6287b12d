package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.data.SeparatedData;
import org.lcbc.engine.mapped.FrozenSpectrum;
import org.lcbc.engine.model.Assumption;

/**
 * The frozen bounds, raised to what power iteration finds in a system without fixed weights. Only an explicit integrator asks,
 * so the measurement waits until then.
 */
public final class MeasuredSpectrum implements Spectrum {
    private static final int ITERATIONS = 48;

    private static final int LARGE_GRID = 50_000;

    /** So many iterations fall short of the largest eigenvalue by a few percent. */
    private static final double MARGIN = 1.08;

    /** By half-width p: up to which x^2 the series of cos x to the degree 2p stays between -1 and 1. */
    private static final double[] STABLE = {4, 12, 7.57, 21.4};

    private final Discretization system;
    private final Spectrum frozen;
    private double decay = Double.NaN;
    private double waveRate = Double.NaN;

    /** The oscillation and the drift. */
    private double[] advection = {};

    MeasuredSpectrum(Discretization system) {
        this.system = system;
        frozen = system.sampled().spectrum();
    }

    /** Frozen bounds, raised to those of one linearised system. */
    public static Spectrum of(Discretization tangent) {
        Spectrum frozen = tangent.sampled().spectrum();
        return new FrozenSpectrum(
                Math.max(frozen.decay(), measure(tangent)), frozen.oscillation(), frozen.drift(), frozen.waveRate());
    }

    @Override
    public double decay() {
        if (Double.isNaN(decay)) {
            decay = Math.max(
                    frozen.decay(),
                    MARGIN
                            * tangents()
                                    .mapToDouble(MeasuredSpectrum::measure)
                                    .max()
                                    .orElseThrow());
        }
        return decay;
    }

    /** About the initial state, at some times if that matters; and about the uniform states at either end of its range. */
    private Stream<Discretization> tangents() {
        SampledProblem sampled = system.sampled();
        if (sampled.assumes(Assumption.AFFINE)) {
            return Stream.of(system.linearisedAtStart(0));
        }
        boolean varies =
                sampled.parts().stream().flatMap(each -> each.given().all()).anyMatch(SeparatedData::dependsOnTime);
        DoubleStream times = !varies
                ? DoubleStream.empty()
                : DoubleStream.concat(
                        Arrays.stream(sampled.model().sampleTimes(5)),
                        Arrays.stream(sampled.timeline().peaks()).limit(4));
        Stream<Supplier<Discretization>> others = Stream.concat(
                times.mapToObj(t -> () -> system.linearisedAtStart(t)),
                Stream.of(-1, 1).map(sign -> () -> system.linearisedAbout(uniform(sign), 0)));
        return Stream.concat(Stream.of(system.linearisedAtStart(0)), others.flatMap(other -> {
            try {
                return Stream.of(other.get());
            } catch (NumericalException neverReached) {
                return Stream.empty();
            }
        }));
    }

    private double[] uniform(int sign) {
        double[] u = system.stated(0);
        system.fill(u, null, Moment.at(0));
        for (int k = 0; k < system.layout().unknowns(); k++) {
            DoubleSummaryStatistics range = system.layout().only(k).statistics(u, x -> x);
            system.layout()
                    .only(k)
                    .forEachUnknown((from, to) -> Arrays.fill(u, from, to, sign < 0 ? range.getMin() : range.getMax()));
        }
        return u;
    }

    private double[] advection() {
        if (advection.length == 0) {
            advection = new double[] {frozen.oscillation(), frozen.drift()};
            if (system.sampled().parts().stream()
                    .flatMap(each -> each.given().remainder().stream())
                    .flatMap(terms -> terms.symbols().stream())
                    .anyMatch(symbol -> symbol.spaceOrder() == 1)) {
                tangents()
                        .flatMap(tangent -> tangent.components().stream())
                        .map(Component::operator)
                        .forEach(this::raiseAdvection);
                advection = system.layout().group().max(advection);
            }
        }
        return advection;
    }

    private void raiseAdvection(MappedOperator operator) {
        Box box = operator.unknowns();
        IntStream.range(0, box.rows())
                .map(row -> box.rowStart(row, operator.grid()))
                .forEach(from -> {
                    for (int i = from; i < from + box.length(0); i++) {
                        double speed = 0;
                        double drift = 0;
                        for (int axis = 0; axis < operator.grid().dimension(); axis++) {
                            double c = operator.first(axis).at(i);
                            speed += Math.abs(c);
                            drift += c * c / operator.second(axis, axis).at(i);
                        }
                        advection[0] = Math.max(
                                advection[0],
                                FrozenSpectrum.slope(operator.grid().halo()) * speed);
                        advection[1] = drift > advection[1] && Double.isFinite(drift) ? drift : advection[1];
                    }
                });
    }

    /** The size of the largest eigenvalue; for a wave, its square. */
    private static double measure(Discretization tangent) {
        boolean wave = tangent.model().kind() == EquationKind.WAVE;
        double[] u = tangent.layout().noise(1);
        double[] v = tangent.newArray();
        double[] rate = tangent.newArray();
        double frequency = Math.sqrt(tangent.sampled().spectrum().decay());
        double logGrowth = 0;
        int count = wave ? 2 * ITERATIONS : ITERATIONS;
        for (int k = 0; k < count; k++) {
            tangent.fill(u, wave ? v : null, Moment.NONE);
            tangent.rate(u, wave ? v : null, Moment.NONE, rate);
            double size = wave ? Math.max(tangent.norm(v), tangent.norm(rate) / frequency) : tangent.norm(rate);
            tangent.combine(new Sum().add(1 / size, wave ? v : rate), u);
            tangent.combine(new Sum().add(1 / size, rate), v);
            logGrowth += k < count / 2 ? 0 : Math.log(size);
        }
        double radius = Math.exp(logGrowth / (ITERATIONS / 2.0));
        return Double.isFinite(radius) ? radius : 0;
    }

    @Override
    public double oscillation() {
        return advection()[0];
    }

    @Override
    public double drift() {
        return advection()[1];
    }

    /** A linear wave's step is a polynomial in Q of full order, so its largest eigenvalue may shorten it. */
    @Override
    public double waveRate() {
        if (Double.isNaN(waveRate)) {
            waveRate = system.sampled().stepsAsLinearWave() && WaveStages.needsFullOrder(system)
                    ? Math.max(
                            frozen.waveRate(),
                            Math.sqrt(radius() / STABLE[system.model().method().order() / 2 - 1]))
                    : frozen.waveRate();
        }
        return waveRate;
    }

    /** Of the Q of a linear wave. On a large grid a few iterations must do, and the guard tries the step that follows. */
    private double radius() {
        WaveSweeps sweeps = WaveSweeps.forTrial(system);
        WaveStages wave = new WaveStages(sweeps);
        double[] u = system.layout().noise(1);
        if (sweeps.isConfined()) {
            sweeps.focus(u);
        }
        double[] image = system.newArray();
        double scale = 1 / frozen.decay();
        int count = system.model().points(1) < LARGE_GRID ? ITERATIONS : ITERATIONS / 3;
        double halfway = 0;
        for (int k = 0; k < count; k += 2) {
            halfway = k == count / 2 ? system.norm(u) : halfway;
            for (double[] from : List.of(u, image)) {
                wave.fillGhosts(0, from, Moment.NONE);
                wave.apply(system.model().method().order(), scale, from, Moment.NONE, new Sum(), from == u ? image : u);
            }
        }
        double radius = MARGIN * Math.pow(system.norm(u) / halfway, 2.0 / count) / scale;
        return Double.isNaN(radius) ? 0 : radius;
    }
}
