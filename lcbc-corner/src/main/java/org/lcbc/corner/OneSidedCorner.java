package org.lcbc.corner;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Context;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;

/** The companion of the one-sided face closure: tensor-product extrapolation of degree 2p into the diagonal block. */
public final class OneSidedCorner implements CornerClosurePlugin {
    @Override
    public String name() {
        return "one-sided";
    }

    @Override
    public String description() {
        return "extrapolation without compatibility conditions, for comparison";
    }

    @Override
    public CornerClosure create(Context context) {
        return new CornerClosure() {
            @Override
            public GhostRule close(Patch patch, List<Constraint> rows) {
                Box nodes = Box.cube(patch.dimension(), 0, 0);
                for (int wall : patch.walls()) {
                    nodes = nodes.with(wall, 0, 2 * patch.halfWidth());
                }
                return new Extrapolation(patch, nodes.points());
            }

            @Override
            public boolean leavesFaceGhosts() {
                return true;
            }
        };
    }

    private record Extrapolation(Patch patch, List<int[]> nodes) implements GhostRule {
        @Override
        public List<Datum> data() {
            return List.of();
        }

        @Override
        public double[] weights(int target) {
            double[] weights = new double[nodes.size()];
            Arrays.fill(weights, 1);
            for (int wall : patch.walls()) {
                double[] line = Lagrange.nodes(0, 1, 2 * patch.halfWidth() + 1);
                double[] factors = Lagrange.derivatives(line, patch.targets().get(target)[wall])[0];
                for (int n = 0; n < weights.length; n++) {
                    weights[n] *= factors[nodes.get(n)[wall]];
                }
            }
            return weights;
        }
    }
}
