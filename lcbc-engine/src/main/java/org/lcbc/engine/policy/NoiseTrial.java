package org.lcbc.engine.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.Stepper;
import org.lcbc.engine.ghost.BoundaryData;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Source;
import org.lcbc.engine.model.Warnings;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.Ingredients;
import org.lcbc.engine.space.Scheme;

/**
 * Steps seeded noise with the real integrator and step, and watches the size of its fourth differences. They ignore the
 * smooth modes, which neither grow nor decay much, so a growing mode shows as soon as the rest of the noise is damped.
 */
final class NoiseTrial {
    /** Growth by less than this is beating between modes, or too slow to matter in the run. */
    private static final double TOLERATED = 10;

    /** Where nothing leaves the grid, waves keep their energy, and far less growth is already the scheme's. */
    private static final double TOLERATED_IN_WAVES = 2;

    /** Noise that has fallen this far holds no growing mode. */
    private static final double EXTINCT = 1e-5;

    private static final int SPONGE_DEPTH = 6;

    /** Where the growing mode is largest, and by what factor it grew in how many steps. */
    record Growth(int[] node, double factor, long steps) {}

    private final Grid grid;
    private final Box unknowns;
    private final Stepper stepper;
    private final double[] sponge;
    private final double[] difference;
    private final boolean implicit;

    /** Advection can carry heat into a boundary layer and so roughen it for a while, but never past this share. */
    private final double floor;

    private final double tolerated;
    private int peak;

    NoiseTrial(MappedProblem trial, Ingredients real, Scheme scheme, Integrator integrator, double dt) {
        grid = trial.grid();
        unknowns = trial.unknowns();
        Warnings ignored = new Warnings();
        Ingredients parts = new Ingredients(
                trial,
                new Coefficients(trial, !real.coefficients().isConstant()),
                real.spectrum(),
                new Source(trial, ignored),
                new BoundaryData(trial, ignored),
                derivative -> derivative == 0 ? noise() : new double[grid.size()],
                false,
                ignored);
        floor = trial.timeDerivatives() == 1 ? 0.3 : 0;
        sponge = sponge(trial);
        tolerated = trial.timeDerivatives() == 2 && sponge.length == 0 ? TOLERATED_IN_WAVES : TOLERATED;
        difference = Lagrange.centred(2 * Math.min(2, grid.halo()), Math.min(2, grid.halo()));
        implicit = Double.isInfinite(integrator.stepLimit(real.spectrum()));
        stepper = integrator.start(new Discretization(parts, scheme), dt);
    }

    private double[] noise() {
        SplittableRandom random = new SplittableRandom(1);
        double[] u = new double[grid.size()];
        for (int row = 0; row < unknowns.rows(); row++) {
            for (int i = unknowns.rowStart(row, grid), end = i + unknowns.length(0); i < end; i++) {
                u[i] = random.nextDouble(-1, 1);
            }
        }
        return u;
    }

    /** The factor by which each step damps each node near a cut; empty if there is no cut. */
    private double[] sponge(MappedProblem trial) {
        List<Face> cuts = Face.all(grid.dimension()).stream()
                .filter(face -> !grid.isPeriodic(face.axis()) && !trial.walls().containsKey(face))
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
     * Runs for at least {@code least} steps, and then for as long as the noise has been rising lately, up to
     * {@code most}.
     */
    Optional<Growth> run(long least, long most) {
        double first = roughness();
        double lowest = first;
        double latest = 0;
        long block = Math.max(4, Math.min(least / 4, 8L * grid.cells(0) + 200));
        long risenAt = 0;
        for (long step = 1; step <= most; step++) {
            try {
                stepper.advance(step - 1);
            } catch (NumericalException failure) {
                // The run itself will meet this, and report it in its own terms.
                return Optional.empty();
            }
            for (double[] array : stepper.state()) {
                for (int i = 0; i < sponge.length; i++) {
                    array[i] *= sponge[i];
                }
            }
            if (implicit || step % 5 == 0 || step % block == 0) {
                double now = roughness();
                latest = Math.max(latest, now);
                if (!(now <= Math.max(tolerated * lowest, floor * first))) {
                    int[] node = new int[grid.dimension()];
                    Arrays.setAll(node, axis -> grid.node(peak, axis));
                    return Optional.of(new Growth(node, now / lowest, step));
                }
            }
            if (step % block == 0) {
                risenAt = latest > 1.1 * lowest ? step : risenAt;
                lowest = Math.min(lowest, latest);
                if (step >= 4L * grid.halo() + 6
                        && (latest < EXTINCT * first || step >= Math.max(least, risenAt + risenAt / 2))) {
                    break;
                }
                latest = 0;
            }
        }
        return Optional.empty();
    }

    private double roughness() {
        double[] u = stepper.solution();
        int half = difference.length / 2;
        double total = 0;
        double largest = 0;
        for (int axis = 0; axis < grid.dimension(); axis++) {
            int stride = grid.stride(axis);
            for (int row = 0; row < unknowns.rows(); row++) {
                for (int i = unknowns.rowStart(row, grid), end = i + unknowns.length(0); i < end; i++) {
                    double sum = 0;
                    for (int j = 0; j < difference.length; j++) {
                        sum += difference[j] * u[i + (j - half) * stride];
                    }
                    total += sum * sum;
                    if (sum * sum > largest) {
                        largest = sum * sum;
                        peak = i;
                    }
                }
            }
        }
        return Math.sqrt(total);
    }
}
