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
import org.lcbc.engine.wall.AbsorbingWalls;

/** The stages of a three-level step, for a discretisation that is a {@link Assumption#LINEAR_WAVE linear wave}. */
public final class WaveStages implements LinearWave {
    private final Discretization system;
    private final List<Component> parts;
    private final List<Kernel> kernels;
    private final Frames frames;
    private final double damping;
    private final boolean fixedWeights;
    private final List<AbsorbingWalls> walls;

    /**
     * The corrections of the extrapolation closure belong to the differences of full order. With those in every stage the step is a
     * polynomial in the one operator, and so is stable where that is. An absorbing wall can do without.
     */
    private final boolean fullOrder;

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
        fullOrder = needsFullOrder(system);
        walls = parts.stream()
                .map(part -> new AbsorbingWalls(part.nodal, part.operator(), fullOrder))
                .toList();
        AbsorbingWalls.join(walls, system.junctions()::equalise);
        velocity = damping != 0 && fullOrder && system.readsVelocity() ? system.newArray() : null;
    }

    static boolean needsFullOrder(Discretization system) {
        return !system.components().stream().allMatch(part -> AbsorbingWalls.areAll(part.nodal));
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
    public void fillGhosts(int power, double[] u, Moment data) {
        State state = State.of(u, velocity);
        frames.atBoundaries(() -> system.fill(
                state, data, part -> walls.get(part.segment().number()).of(power, state, data)));
    }

    @Override
    public void addDefect(int power, double weight, double[] u, Sum rate, Moment data) {
        frames.atBoundaries(() -> walls.forEach(each -> each.addDefect(power, weight, u, rate, data)));
    }

    @Override
    public void removeDefect(double rate, double scale, double dt, double[] next) {
        frames.atBoundaries(() -> walls.forEach(each -> each.removeDefect(rate, scale, dt, next)));
    }

    @Override
    public void apply(int order, double scale, double[] u, Moment data, Sum sum, double[] out) {
        differentiate(fullOrder ? system.model().method().order() : order, scale, u, data, sum, out);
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
        frames.atBoundaries(() -> system.fill(State.of(change, null), data, part -> part.nodal.extrapolation()));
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
