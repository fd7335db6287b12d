package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.LinearWave;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Frames;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.model.Assumption;

/** The stages of a three-level step, for a discretisation that is a {@link Assumption#LINEAR_WAVE linear wave}. */
public final class WaveStages implements LinearWave {
    private final Discretization system;
    private final List<Component> parts;
    private final List<Kernel> kernels;
    private final Frames frames;
    private final double damping;
    private final boolean fixedWeights;

    /** The row of a Dirichlet wall that is extrapolated holds the damping, and so needs room for the velocity of its own nodes. */
    private final double @Nullable [] velocity;

    public WaveStages(Discretization system) {
        this.system = system;
        parts = system.components();
        kernels = parts.stream()
                .map(part -> KernelView.ofStates(part.kernel(), part.segment().offset()))
                .toList();
        frames = new Frames(parts.stream()
                .map(part -> new Frames.Block(
                        kernels.get(part.segment().number()),
                        part.segment().offset(),
                        part.sampled().source().hasRemainder() ? Optional.empty() : Optional.of(part.interior())))
                .toList());
        damping = parts.get(0).problem().damping();
        fixedWeights = system.assumes(Assumption.FIXED_WEIGHTS);
        velocity = damping != 0 && system.readsVelocity() ? system.newArray() : null;
    }

    /** What does the work that its calls ask for. */
    public Frames frames() {
        return frames;
    }

    @Override
    public double damping() {
        return damping;
    }

    @Override
    public double[] newDerivative() {
        return new double[system.layout().firstScalar()];
    }

    @Override
    public void fillGhosts(double[] u, Moment data) {
        frames.atBoundaries(() -> system.fill(State.of(u, velocity), data, true));
    }

    /**
     * The corrections of the extrapolation closure belong to the differences of full order. With those in every stage the step is a
     * polynomial in the one operator, and so is stable where that is.
     */
    @Override
    public void apply(int order, double scale, double[] u, Moment data, Sum sum, double[] out) {
        differentiate(fixedWeights ? order : system.model().method().order(), scale, u, data, sum, out);
        couple(scale, u, data, out);
    }

    @Override
    public void applyAbsorbing(double[] u, Moment data, Sum sum, double[] out, double[] next, double dt) {
        differentiate(system.model().method().order(), 1, u, data, sum, out);
        frames.atBoundaries(() -> parts.forEach(part -> part.layers.forEach(layer -> layer.step(u, out, next, dt))));
        couple(1, u, data, out);
    }

    private void differentiate(int order, double scale, double[] u, Moment data, Sum sum, double[] out) {
        List<Frames.Sweep> sweeps = new ArrayList<>();
        for (Component part : parts) {
            Sum whole = new Sum();
            for (int term = 0; term < sum.terms(); term++) {
                whole.add(sum.weight(term), sum.array(term));
            }
            part.sampled().source().addTo(whole, scale, data);
            sweeps.add(kernel -> kernel.apply(order, scale, u, whole, out));
        }
        frames.everywhere(order / 2, sweeps);
        if (!fixedWeights) {
            frames.atBoundaries(() -> {
                for (Component part : parts) {
                    part.nodal.removeMixed(
                            u,
                            part.operator()::second,
                            scale,
                            out,
                            part.segment().offset());
                }
            });
        }
    }

    private void couple(double scale, double[] u, Moment data, double[] out) {
        frames.atBoundaries(() -> system.junctions().couple(State.of(u, null), data, scale, out));
    }

    @Override
    public void combine(Sum sum, double[] out) {
        frames.everywhere(0, kernel -> kernel.combine(sum, out));
    }

    @Override
    public void dissipate(double[] u, double[] change, Moment data, double dt) {
        frames.atBoundaries(() -> system.fill(State.of(change, null), data, false));
        double scale = system.dissipationScale(dt);
        frames.everywhere(system.model().method().order() / 2 + 1, kernel -> kernel.dissipate(scale, change, u));
        if (!fixedWeights) {
            double strength = system.scheme().dissipation() * dt;
            frames.atBoundaries(() -> {
                parts.forEach(part -> part.nodal.dampChange(strength, change, u));
                system.junctions().dampChange(strength, change, data, u);
            });
        }
    }
}
