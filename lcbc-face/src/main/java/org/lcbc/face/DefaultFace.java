package org.lcbc.face;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.Decision;
import org.lcbc.api.Parameter;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;
import org.lcbc.api.closure.Patch;

/**
 * The default face closure: the LCBC system, which on a skewed grid also keeps its terms of high degree small, or
 * on long cells a fit of total degree 2p. Its alternatives are ever deeper fits, of which the first two spare mild patches.
 */
public final class DefaultFace implements FaceClosurePlugin {
    /** The length of the rows against high degrees, per unit of skewness. */
    private static final double PENALTY = 0.1;

    private static final Parameter<Boolean> LONG_CELLS = Parameter.flag(
                    "long_cells", "whether long cells take the fitted polynomial")
            .orElse(true);

    private static final Decision FIT = Decision.of(
                    "face", "the fitted polynomial", "the cells are long across the wall")
            .forcedBy("method.face=fitted")
            .forbiddenBy("method.face.long_cells=false");

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "compatibility conditions, by least squares on skewed grids; falls back to 'fitted' for stability";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LONG_CELLS);
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().withGeneralSystems();
    }

    @Override
    public FaceClosure create(Context context) {
        List<FaceClosure> alternatives = IntStream.rangeClosed(0, 3)
                .<FaceClosure>mapToObj(extra -> new CompatibilityClosure(patch -> extra < 2 && patch.isMild()
                        ? CompatibilityClosure.interpolating(patch, PENALTY)
                        : CompatibilityClosure.fitting(patch, extra)))
                .toList();
        Predicate<Patch> fitted = patch -> context.get(LONG_CELLS) && patch.isElongated();
        return new CompatibilityClosure(
                patch -> fitted.test(patch)
                        ? CompatibilityClosure.fitting(patch, 1)
                        : CompatibilityClosure.interpolating(patch, PENALTY),
                patch -> Optional.of(FIT)
                        .filter(fit -> fitted.test(patch) && patch.reflection().isEmpty()),
                alternatives,
                true);
    }
}
