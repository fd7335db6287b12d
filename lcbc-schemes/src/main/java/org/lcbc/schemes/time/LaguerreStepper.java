package org.lcbc.schemes.time;

import java.util.stream.IntStream;
import org.lcbc.api.time.AdaptiveStepper;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/** Steps a linear system by one {@link LaguerreSeries} a step. */
final class LaguerreStepper implements AdaptiveStepper {
    /** Chebyshev points. */
    private static final double[] SAMPLES = IntStream.range(0, LaguerreSeries.TERMS)
            .mapToDouble(j -> (1 - Math.cos(Math.PI * (j + 0.5) / LaguerreSeries.TERMS)) / 2)
            .toArray();

    private final SemiDiscreteSystem system;
    private final double[] u;
    private final LaguerreSeries series;
    private double end;

    LaguerreStepper(SemiDiscreteSystem system, double[] u) {
        this.system = system;
        this.u = u;
        series = new LaguerreSeries(system, SAMPLES);
    }

    @Override
    public double attempt(double time, double dt) {
        end = time + dt;
        series.expand(
                system,
                u,
                dt,
                (weights, sum) -> {
                    Moment data = Moment.NONE;
                    for (int j = 0; j < weights.length; j++) {
                        data = data.plus(weights[j], time + SAMPLES[j] * dt, 0);
                    }
                    return data;
                },
                false,
                false);
        return series.error();
    }

    @Override
    public void interpolate(double share, double[] out) {
        series.interpolate(share, out);
    }

    @Override
    public void accept() {
        interpolate(1, u);
        system.fillGhosts(u, Moment.at(end));
    }

    @Override
    public double[] solution() {
        return u;
    }
}
