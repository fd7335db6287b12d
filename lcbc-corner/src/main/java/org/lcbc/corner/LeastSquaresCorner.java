package org.lcbc.corner;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.Decision;
import org.lcbc.api.Parameter;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.LocalSystem;
import org.lcbc.api.closure.Patch;

/**
 * The default closure of edges and corners. The polynomial matches every node in the domain, and obeys the rows of all
 * walls by least squares. That needs no table of cases, so it serves any conditions in any dimension. Long cells take
 * a fit of total degree 2p instead, as do its alternatives, of which the first two spare mild patches.
 */
public final class LeastSquaresCorner implements CornerClosurePlugin {
    /** The length of the rows against high degrees, per unit of skewness. Without them 60 degrees is singular. */
    private static final double PENALTY = 0.1;

    private static final Parameter<Boolean> LONG_CELLS = Parameter.flag(
                    "long_cells", "whether long cells take the fitted polynomial")
            .orElse(true);

    private static final Decision FIT = Decision.of(
                    "corner", "the fitted polynomial", "the cells are long across the wall")
            .forcedBy("method.corner=fitted")
            .forbiddenBy("method.corner.long_cells=false");
    static final CornerAlgebra ALGEBRA =
            new CornerAlgebra("Use more cells, cells that are closer to square, or a lower order.");

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "the rows of all faces that meet, by least squares; falls back to 'fitted' for stability";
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
    public CornerClosure create(Context context) {
        Predicate<Patch> fitted = patch -> context.get(LONG_CELLS) && patch.isElongated();
        return new CornerClosure() {
            @Override
            public GhostRule close(Patch patch, List<Constraint> rows) {
                return patch.reflection()
                        .orElseGet(() -> fitted.test(patch)
                                ? FittedCorner.closure(1).close(patch, rows)
                                : LocalSystem.interpolating(
                                                patch, rows, new int[patch.dimension()], PENALTY * patch.skewness())
                                        .rule(ALGEBRA));
            }

            @Override
            public Optional<Decision> decision(Patch patch) {
                return Optional.of(FIT)
                        .filter(fit -> fitted.test(patch) && patch.reflection().isEmpty());
            }

            @Override
            public List<CornerClosure> alternatives() {
                return IntStream.rangeClosed(0, 2)
                        .<CornerClosure>mapToObj(extra -> (patch, rows) ->
                                (extra < 2 && patch.isMild() ? this : FittedCorner.closure(extra)).close(patch, rows))
                        .toList();
            }
        };
    }
}
