package org.lcbc.engine.space;

import java.util.List;
import org.jspecify.annotations.Nullable;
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
    private final WaveSweeps sweeps;
    private final Frames frames;
    private final double damping;
    private final boolean fixedWeights;
    private final List<AbsorbingWalls> walls;

    /**
     * The corrections of the extrapolation closure belong to the differences of full order. With those in every stage the step is a
     * polynomial in the one operator, and so is stable where that is. An absorbing wall can do without.
     */
    private final boolean fullOrder;

    /** Cut walls need it only in their bands. */
    private final boolean fullOrderEverywhere;

    /** Whether all boundaries that are no cut walls have closures of their own. */
    private final boolean plainFaces;

    /** The row of a Dirichlet wall that is extrapolated holds the damping, and so needs room for the velocity of its own nodes. */
    private final double @Nullable [] velocity;

    public WaveStages(WaveSweeps sweeps) {
        this.sweeps = sweeps;
        system = sweeps.system;
        parts = system.components();
        frames = sweeps.frames();
        damping = parts.get(0).problem().damping();
        fixedWeights = system.assumes(Assumption.FIXED_WEIGHTS);
        fullOrder = needsFullOrder(system);
        plainFaces = parts.stream().allMatch(part -> part.nodal.isEmpty())
                && system.junctions().isEmpty();
        fullOrderEverywhere = fullOrder && !(plainFaces && sweeps.hasBands());
        walls = parts.stream()
                .map(part -> new AbsorbingWalls(part.nodal, part.operator(), fullOrder))
                .toList();
        AbsorbingWalls.join(walls, system.junctions()::equalise);
        velocity = damping != 0 && fullOrder && system.readsVelocity() ? system.newArray() : null;
    }

    static boolean needsFullOrder(Discretization system) {
        return system.sampled().isCut()
                || !system.components().stream().allMatch(part -> AbsorbingWalls.areAll(part.nodal));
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
        if (power == 0) { // What a stage leaves outside reaches no node of the domain.
            frames.atBoundaries(() -> system.clearOutside(u));
        }
        frames.atBoundaries(() -> system.fill(
                state,
                data,
                true,
                (part, read) -> walls.get(part.segment().number()).of(power, read)));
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
        differentiate(fullOrderEverywhere ? system.model().method().order() : order, scale, u, data, sum, out);
        couple(scale, u, data, out);
    }

    @Override
    public void applyAbsorbing(double[] u, Moment data, Sum sum, double[] out, double[] next, double dt) {
        differentiate(system.model().method().order(), 1, u, data, sum, out);
        frames.atBoundaries(() -> parts.forEach(part -> part.layers.forEach(layer -> layer.step(u, out, next, dt))));
        couple(1, u, data, out);
    }

    private void differentiate(int order, double scale, double[] u, Moment data, Sum sum, double[] out) {
        sweeps.differentiate(order, scale, u, data, sum, out);
        if (order < system.model().method().order() && sweeps.hasBands()) {
            sweeps.raise(order, scale, u, out);
        }
        if (!fixedWeights) {
            frames.atBoundaries(() -> {
                for (Component part : parts) {
                    part.removeMixed(scale, u, out);
                    part.mendGaps(State.of(u, null), data, scale, out);
                }
            });
        }
    }

    private void couple(double scale, double[] u, Moment data, double[] out) {
        frames.atBoundaries(() -> system.junctions().couple(State.of(u, null), data, scale, out));
    }

    @Override
    public void combine(Sum sum, double[] out) {
        sweeps.combine(sum, out, false);
    }

    @Override
    public void dissipate(double[] u, Sum sum, double[] change, Moment data, double dt) {
        if (plainFaces) {
            sweeps.combineForDissipation(sum, change);
        } else {
            combine(sum, change);
        }
        frames.atBoundaries(
                () -> system.fill(State.of(change, null), data, false, (part, read) -> part.nodal.extrapolation()));
        sweeps.dissipate(u, change, dt);
        if (!fixedWeights) {
            double strength = system.scheme().dissipation() * dt;
            frames.atBoundaries(() -> {
                parts.forEach(part -> part.nodal.dampChange(strength, change, u));
                system.junctions().dampChange(strength, change, data, u);
            });
        }
    }
}
