package org.lcbc.corner;

import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Context;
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
    private static final double PENALTY = 0.1;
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
    public CornerClosure create(Context context) {
        return new CornerClosure() {
            @Override
            public GhostRule close(Patch patch, List<Constraint> rows) {
                if (patch.isElongated()) {
                    return patch.reflection()
                            .orElseGet(() -> FittedCorner.closure(1).close(patch, rows));
                }
                return LocalSystem.interpolating(patch, rows, new int[patch.dimension()], PENALTY * patch.skewness())
                        .rule(ALGEBRA);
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
