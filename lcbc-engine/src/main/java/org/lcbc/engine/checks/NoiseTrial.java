package org.lcbc.engine.checks;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Stepper;
import org.lcbc.engine.fit.CutWalls;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Boundary;
import org.lcbc.engine.model.Scheme;
import org.lcbc.engine.solve.SemiDiscreteAdapter;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.Discretizer;
import org.lcbc.engine.space.SampledProblem;
import org.lcbc.engine.space.WaveSweeps;

/**
 * Steps seeded noise with the real integrator and step, and watches the size of its fourth differences. They ignore the
 * smooth modes, which neither grow nor decay much, so a growing mode shows as soon as the rest of the noise is damped.
 */
public final class NoiseTrial {
    /**
     * When a trial ends.
     *
     * @param growth the factor over the least roughness so far that counts as growth
     * @param floor the share of the first roughness below which nothing counts as growth
     * @param extinct the share of the first roughness below which the noise is gone
     * @param rising the factor over the least roughness that prolongs the trial
     */
    public record Limits(double growth, double floor, double extinct, double rising) {}

    private static final int SPONGE_DEPTH = 6;

    /** Where the growing mode is largest, and by what factor it grew in how many steps. */
    public record Growth(int block, int[] node, double factor, long steps) {}

    private final Grid grid;

    private final StateLayout layout;
    private final Stepper stepper;
    private final double[] sponge;

    private final boolean implicit;
    private final boolean confined;

    /** Starts an integrator on one of the real problem's {@link TrialProblems}, with a part for each block. Only a {@code full} trial is sure to have noise everywhere. */
    public NoiseTrial(
            Discretizer discretizer,
            List<MappedProblem> blocks,
            SampledProblem real,
            Optional<CutWalls> cutWalls,
            Scheme scheme,
            Integrator integrator,
            double dt,
            double accuracy,
            boolean full) {
        MappedProblem trial = blocks.get(0);
        grid = trial.grid();

        sponge = sponge(trial);

        implicit = Double.isInfinite(integrator.stepLimit(real.spectrum()));
        SampledProblem noisy = TrialProblems.sample(blocks, real).startingFromNoise(1);
        Discretization system = discretizer.trial(noisy, scheme.withSmoothStart(), cutWalls);
        layout = system.layout();
        SemiDiscreteAdapter adapter = new SemiDiscreteAdapter(system, () -> implicit ? accuracy : 0, system::norm);
        Optional<WaveSweeps> sweeps = implicit || full ? Optional.empty() : adapter.sweepAsTrial();
        stepper = integrator.start(adapter, dt);
        sweeps.ifPresent(each -> stepper.state().forEach(each::focus));
        confined = sweeps.filter(WaveSweeps::isConfined).isPresent();
    }

    /** Whether it keeps to bands along cut walls. Waves meet those far more often than on the whole grid. */
    public boolean isConfined() {
        return confined;
    }

    /** Whether the trial damps what leaves it, so that not even waves keep their energy. */
    public boolean hasSponge() {
        return sponge.length > 0;
    }

    /** The factor by which each step damps each node near a sponge; empty if there is none. */
    private double[] sponge(MappedProblem trial) {
        List<Face> cuts = trial.boundaries().stream()
                .filter(Boundary.Sponge.class::isInstance)
                .map(Boundary::face)
                .toList();
        double[] factors = new double[cuts.isEmpty() ? 0 : grid.size()];
        Arrays.fill(factors, 1);
        for (Face cut : cuts) {
            for (int i = 0; i < factors.length; i++) {
                int node = grid.node(i, cut.axis());
                double depth = Math.max(0, cut.isHigh() ? grid.cells(cut.axis()) - node : node);
                factors[i] *= 1 - 0.3 * Math.pow(Math.max(0, 1 - depth / SPONGE_DEPTH), 2);
            }
        }
        return factors;
    }

    /**
     * Looks at an explicit method every so many steps. Runs for at least {@code least} steps, and then for as long as the noise has been rising lately, up to
     * {@code most}.
     *
     * @throws NumericalException if a step fails
     */
    public Optional<Growth> run(long least, long most, int every, Limits limits) {
        double first = noise().size();
        double lowest = first;
        double latest = 0;
        long block = Math.max(4, Math.min(least / 4, 8L * grid.cells(0) + 200));
        long risenAt = 0;
        for (long step = 0; step < most; ) {
            long count = Math.min(implicit ? 1 : every - step % every, block - step % block);
            if (step + count > most) {
                break;
            }
            advance(step, (int) count);
            step += count;
            GridNoise now = noise();
            latest = Math.max(latest, now.size());
            if (!(now.size() <= Math.max(limits.growth * lowest, limits.floor * first))) {
                return Optional.of(growth(now, now.size() / lowest, step));
            }
            if (step % block == 0) {
                risenAt = latest > limits.rising * lowest ? step : risenAt;
                lowest = Math.min(lowest, latest);
                if (step >= 4L * grid.halo() + 6
                        && (latest < limits.extinct * first || step >= Math.max(least, risenAt + risenAt / 2))) {
                    break;
                }
                latest = 0;
            }
        }
        return Optional.empty();
    }

    private void advance(long from, int count) {
        if (!hasSponge()) {
            stepper.advance(from, count);
            return;
        }
        for (long step = from; step < from + count; step++) {
            stepper.advance(step);
            for (double[] array : stepper.state()) {
                for (int i = 0; i < sponge.length; i++) {
                    array[i] *= sponge[i];
                }
            }
        }
    }

    private GridNoise noise() {
        return GridNoise.of(layout, stepper.solution());
    }

    private Growth growth(GridNoise noise, double factor, long steps) {
        StateLayout.Segment segment = layout.segmentAt(noise.peak());
        double[] own = new double[2 + grid.dimension()];
        Arrays.setAll(
                own,
                k -> k == 0
                        ? noise.height()
                        : k == 1 ? segment.block() : segment.grid().node(noise.peak() - segment.offset(), k - 2));
        double[] worst =
                Collections.max(List.of(layout.group().gather(own)), Comparator.comparingDouble(each -> each[0]));
        return new Growth(
                (int) worst[1],
                Arrays.stream(worst).skip(2).mapToInt(i -> (int) i).toArray(),
                factor,
                steps);
    }
}
