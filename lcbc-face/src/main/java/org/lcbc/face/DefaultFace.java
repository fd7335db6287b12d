package org.lcbc.face;

import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Context;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;

/**
 * The default face closure: the LCBC system, which on a skewed grid also keeps its terms of high degree small, or
 * on long cells a fit of total degree 2p. Its alternatives are ever deeper fits, of which the first two spare mild patches.
 */
public final class DefaultFace implements FaceClosurePlugin {
    private static final double PENALTY = 0.1;

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "compatibility conditions, by least squares on skewed grids; falls back to 'fitted' for stability";
    }

    @Override
    public FaceClosure create(Context context) {
        List<FaceClosure> alternatives = IntStream.rangeClosed(0, 3)
                .<FaceClosure>mapToObj(extra -> new CompatibilityClosure(
                        patch -> extra < 2 && patch.isMild()
                                ? CompatibilityClosure.interpolating(patch, PENALTY)
                                : CompatibilityClosure.fitting(patch, extra),
                        List.of()))
                .toList();
        return new CompatibilityClosure(
                patch -> patch.isElongated()
                        ? CompatibilityClosure.fitting(patch, 1)
                        : CompatibilityClosure.interpolating(patch, PENALTY),
                alternatives);
    }
}
