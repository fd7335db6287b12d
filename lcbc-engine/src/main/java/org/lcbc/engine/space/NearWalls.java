package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.WallBand;
import org.lcbc.engine.grid.Frames;

/** The kernels of a wave on bands along its cut walls. Only there does it need dissipation, and the full order in every stage. */
final class NearWalls {

    /** In cells. A rough wave that a wall reflects is then damped as much as on a small grid, where walls are known to be stable. */
    private static final int WIDTH = 12;

    /** A band is of no use if it covers more of the grid. */
    private static final double LARGEST_SHARE = 0.35;

    /** By part: on its band, and on all that is read from there, directly or through ghosts. */
    private final List<List<Kernel>> bands;

    private final List<List<Kernel>> read;

    /** Whether the dissipation keeps to the bands. Any more than the standard is a remedy, and acts everywhere. */
    final boolean confinesDissipation;

    private NearWalls(Discretization system) {
        bands = system.components().stream().map(part -> kernels(part, WIDTH)).toList();
        read = system.components().stream()
                .map(part -> kernels(part, readWidth(region(part))))
                .toList();
        confinesDissipation = system.scheme().dissipation() <= 1
                && system.sampled().parts().stream().allMatch(SampledPart::isCartesianBesideShapes);
    }

    /** Empty without shapes, if the bands are of no use, or if the kernel cannot work on boxes. All ranks agree on that. */
    static Optional<NearWalls> of(Discretization system) {
        return system.sampled().isCut() && system.components().stream().allMatch(NearWalls::suits)
                ? Optional.of(new NearWalls(system))
                : Optional.empty();
    }

    private static boolean suits(Component part) {
        return boxes(region(part), WIDTH).stream().mapToLong(Box::size).sum()
                        <= LARGEST_SHARE * region(part).canvas.grid.points()
                && part.kernel()
                        .on(part.operator().unknowns(), part.segment().offset())
                        .isPresent();
    }

    private static CutRegion region(Component part) {
        return part.problem().geometry().region().orElseThrow();
    }

    private static int readWidth(CutRegion region) {
        return Math.max(WIDTH + WallBand.CUBE + region.canvas.grid.halo() + 1, region.depth());
    }

    /** In cells: no kernel of a region works further from its walls. */
    static int depth(CutRegion region) {
        return readWidth(region) + WallBand.CUBE;
    }

    private static List<Box> boxes(CutRegion region, int width) {
        return region.kept(() -> WallBand.of(region, width), "band", width);
    }

    private static List<Kernel> kernels(Component part, int width) {
        return boxes(region(part), width).stream()
                .map(box -> part.problem()
                        .geometry()
                        .places()
                        .inArrays(box)
                        .intersection(part.operator().unknowns()))
                .filter(box -> box.size() > 0)
                .map(box -> part.kernel().on(box, part.segment().offset()).orElseThrow())
                .toList();
    }

    /** Runs a sweep for each part on its band. */
    void sweep(IntFunction<Frames.Sweep> sweeps) {
        IntStream.range(0, bands.size()).forEach(part -> bands.get(part).forEach(sweeps.apply(part)::run));
    }

    /** out = sum, wherever a sweep of the bands reads it. */
    void combine(Sum sum, double[] out) {
        read.forEach(kernels -> kernels.forEach(kernel -> kernel.combine(sum, out)));
    }

    /** Multiplies a state by a factor beyond the bands. */
    void scaleBeyond(double factor, double[] state) {
        double[] kept = state.clone();
        Arrays.setAll(state, i -> factor * state[i]);
        sweep(any -> kernel -> kernel.combine(new Sum().add(1, kept), state));
    }
}
