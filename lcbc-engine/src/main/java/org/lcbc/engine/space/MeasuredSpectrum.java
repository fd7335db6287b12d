package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.mapped.FrozenSpectrum;
import org.lcbc.engine.mapped.MappedProblem;

/**
 * The frozen bounds, raised to what power iteration finds in a system with short walls. Those can be as stiff as they like, and
 * only an explicit integrator asks, so the measurement waits until then.
 */
public final class MeasuredSpectrum implements Spectrum {
    private static final int ITERATIONS = 48;

    /** So many iterations fall short of the largest eigenvalue by a few percent. */
    private static final double MARGIN = 1.08;

    private final Discretization system;
    private final Spectrum frozen;
    private double decay = Double.NaN;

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

    /** About the initial state, at its largest over some times. */
    @Override
    public double decay() {
        if (Double.isNaN(decay)) {
            decay = Math.max(frozen.decay(), MARGIN * measure(system.linearisedAtStart(0)));
            MappedProblem problem = system.problem();
            boolean varies = problem.shortConditions().values().stream()
                    .flatMap(condition -> condition.coefficients().stream())
                    .anyMatch(Field::dependsOnTime);
            if (varies && !system.shortWalls().equations().isAffine()) {
                DoubleStream.concat(
                                Arrays.stream(problem.sampleTimes(6)),
                                Arrays.stream(
                                        system.sampled().given().timeline().peaks()))
                        .forEach(t -> decay = Math.max(decay, MARGIN * measure(system.linearisedAtStart(t))));
            }
        }
        return decay;
    }

    /** The size of the largest eigenvalue; for a wave, its square. */
    private static double measure(Discretization tangent) {
        boolean wave = tangent.kind() == EquationKind.WAVE;
        double[] u = tangent.layout().noise(1);
        double[] v = tangent.newArray();
        double[] rate = tangent.newArray();
        double frequency = Math.sqrt(tangent.sampled().spectrum().decay());
        double logGrowth = 0;
        int count = wave ? 2 * ITERATIONS : ITERATIONS;
        for (int k = 0; k < count; k++) {
            if (wave) {
                tangent.fillGhosts(u, v, Moment.NONE);
                tangent.apply(u, v, Moment.NONE, rate);
            } else {
                tangent.fillGhosts(u, Moment.NONE);
                tangent.apply(u, Moment.NONE, rate);
            }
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
        return frozen.oscillation();
    }

    @Override
    public double drift() {
        return frozen.drift();
    }

    @Override
    public double waveRate() {
        return frozen.waveRate();
    }
}
