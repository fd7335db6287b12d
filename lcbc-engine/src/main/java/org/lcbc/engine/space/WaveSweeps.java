package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.grid.Frames;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.PlainSums;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.model.Assumption;

/**
 * The work on a wave with a {@link Assumption#LINEAR_INTERIOR linear interior}, as sweeps of the kernels with the boundaries' work between
 * them. So {@link Frames} can fuse it.
 */
public final class WaveSweeps {
    /** The numbers of a block's kernels. */
    private static final int OPERATOR = 0;

    private static final int DAMPING = 1;

    /** The share of a trial's noise that tries the faces. */
    private static final double UNDAMPED = 0.01;

    final Discretization system;
    private final Frames frames;
    private final boolean uneven;

    /** By block, where it is not uneven. */
    private final double[] damping;

    private final Optional<NearWalls> near;
    private final boolean bandsAlone;

    public WaveSweeps(Discretization system) {
        this(system, false);
    }

    /** For a trial with noise. If only its cut walls could let a mode grow, it sweeps their bands alone, and all else must be zero. */
    public static WaveSweeps forTrial(Discretization system) {
        return new WaveSweeps(system, true);
    }

    private WaveSweeps(Discretization system, boolean trial) {
        this.system = system;
        uneven = system.components().stream().anyMatch(part -> part.problem().isUnevenlyDamped());
        damping = system.components().stream()
                .mapToDouble(part -> part.problem().damping())
                .toArray();
        near = NearWalls.of(system);
        bandsAlone = trial
                && dissipatesNear()
                && !uneven
                && system.junctions().isEmpty()
                && system.components().stream()
                        .allMatch(part -> part.nodal.isEmpty() && part.ghosts().isReflection());
        boolean sensed = system.auxiliaries().readsInterior();
        frames = new Frames(
                system.components().stream().map(part -> block(part, sensed)).toList());
    }

    /** A wall that has {@code sensed} the solution at a point or over the domain may read any interior. */
    private Frames.Block block(Component part, boolean sensed) {
        int offset = part.segment().offset();
        List<Kernel> kernels = new ArrayList<>(List.of(KernelView.ofStates(part.kernel(), offset)));
        if (uneven) {
            kernels.add(KernelView.ofStates(part.damping(), offset));
        }
        Geometry geometry = part.problem().geometry();
        Optional<CutRegion> region = geometry.region();
        Optional<Box> island = region.flatMap(cut -> cut.island(near.isEmpty() ? cut.depth() : NearWalls.depth(cut)))
                .map(box -> geometry.places().inArrays(box));
        return new Frames.Block(
                kernels,
                offset,
                sensed
                                || (region.isPresent() && island.isEmpty())
                                || part.sampled().source().hasRemainder()
                        ? Optional.empty()
                        : Optional.of(part.interior()),
                island);
    }

    /** Whether its sweeps keep to the bands. */
    public boolean isConfined() {
        return bandsAlone;
    }

    /** Leaves little or none of a trial's noise where nothing will damp it. It would hide a mode that grows at a cut wall. */
    public void focus(double[] noise) {
        if (dissipatesNear()) {
            near.orElseThrow().scaleBeyond(bandsAlone ? 0 : UNDAMPED, noise);
        }
    }

    private void sweep(int reach, IntFunction<Frames.Sweep> sweeps) {
        if (bandsAlone) {
            frames.finish();
            near.orElseThrow().sweep(sweeps);
        } else {
            frames.everywhere(OPERATOR, reach, sweeps);
        }
    }

    /** What does the work that its calls ask for. */
    public Frames frames() {
        return frames;
    }

    /** See {@link Discretization#rate}. */
    public void rate(double[] u, double[] velocity, Moment moment, double[] out) {
        if (uneven) {
            frames.everywhere(DAMPING, 0, block -> kernel -> kernel.apply(2, 1, velocity, new Sum(), out));
        }
        sweep(system.model().method().order() / 2, block -> {
            Component part = system.components().get(block);
            Sum sum = uneven ? new Sum().add(1, out) : new Sum().add(-damping[block], velocity);
            return differences(part, system.model().method().order(), 1, u, moment, sum, out);
        });
        frames.atBoundaries(() -> system.completeRate(State.of(u, velocity), moment, out));
    }

    /** out = sum + scale (Q u + f) by the centred differences alone. */
    void differentiate(int order, double scale, double[] u, Moment data, Sum sum, double[] out) {
        sweep(order / 2, block -> differences(system.components().get(block), order, scale, u, data, copy(sum), out));
    }

    /** Whether the walls of shapes have bands, beyond which the grid can do with less. */
    boolean hasBands() {
        return near.isPresent();
    }

    /** In the bands, raises what {@link #differentiate} has made at some order to the full one. */
    void raise(int order, double scale, double[] u, double[] out) {
        frames.atBoundaries(() -> near.orElseThrow().sweep(any -> kernel -> {
            kernel.apply(order, -scale, u, new Sum().add(1, out), out);
            kernel.apply(system.model().method().order(), scale, u, new Sum().add(1, out), out);
        }));
    }

    private boolean dissipatesNear() {
        return near.filter(bands -> bands.confinesDissipation).isPresent();
    }

    /** out = sum, at least wherever {@link #dissipate} reads it. */
    void combineForDissipation(Sum sum, double[] out) {
        if (dissipatesNear()) {
            Sum kept = copy(sum);
            frames.atBoundaries(() -> near.orElseThrow().combine(kept, out));
        } else {
            combine(sum, out, false);
        }
    }

    private static Frames.Sweep differences(
            Component part, int order, double scale, double[] u, Moment data, Sum sum, double[] out) {
        part.sampled().source().addTo(sum, scale, data);
        return kernel -> kernel.apply(order, scale, u, sum, out);
    }

    private static Sum copy(Sum sum) {
        Sum copy = new Sum();
        for (int term = 0; term < sum.terms(); term++) {
            copy.add(sum.weight(term), sum.array(term));
        }
        return copy;
    }

    /** out = sum at the nodes, and if asked at the {@code scalars} too. */
    public void combine(Sum sum, double[] out, boolean scalars) {
        Sum kept = copy(sum);
        sweep(0, block -> kernel -> kernel.combine(kept, out));
        if (scalars) {
            frames.atBoundaries(() -> PlainSums.combine(
                    kept, out, system.layout().firstScalar(), system.layout().size()));
        }
    }

    /** See {@link Discretization#dissipate}. */
    public void dissipate(double[] u, double[] change, double dt) {
        double scale = system.dissipationScale(dt);
        IntFunction<Frames.Sweep> sweeps = block -> {
            double own = scale * system.strength(system.components().get(block));
            return kernel -> kernel.dissipate(own, change, u);
        };
        if (dissipatesNear()) {
            frames.atBoundaries(() -> near.orElseThrow().sweep(sweeps));
        } else {
            sweep(system.model().method().order() / 2 + 1, sweeps);
        }
        if (system.sampled().isCut()) {
            frames.atBoundaries(() -> system.mendDissipation(u, change, scale));
        }
    }
}
