package org.lcbc.face;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.LocalOperator;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.discrete.LineRule;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.Taylor;

/**
 * The closure of a grid line that takes no compatibility conditions. On the line, u is the polynomial through the nodes 0..2p, plus
 * the correction times the polynomial that vanishes at the nodes 0..2p-1 and has the inward slope 1 at the wall.
 *
 * <p>That is {@link GhostRule#oneSided} behind a Neumann wall, whose datum is the slope of the first polynomial plus the correction.
 * With its ghosts the polynomial is known at -p..p, so centred differences give its derivatives.
 */
final class ExtrapolationClosure implements LineRule {
    private static final Map<Integer, LineRule> BY_HALF_WIDTH = new ConcurrentHashMap<>();

    private final double[][] ghosts;
    private final double[][] derivatives;

    private ExtrapolationClosure(int p) {
        Taylor one = Taylor.constant(1, 2 * p, 1);
        LocalOperator none = LocalOperator.zero(1);
        GhostRule neumann = GhostRule.oneSided(new Patch(
                p,
                none.plus(one, 0, 0),
                Map.of(0, none.plus(one, 0)),
                IntStream.rangeClosed(1, p)
                        .mapToObj(depth -> new int[] {-depth})
                        .toList()));
        int correction = 2 * p + 1;
        double[][] atWall = Lagrange.derivatives(Lagrange.nodes(0, 1, correction), 0);
        derivatives =
                new double[][] {Arrays.copyOf(atWall[1], correction + 1), Arrays.copyOf(atWall[2], correction + 1)};
        derivatives[0][correction] = 1;
        ghosts = new double[p][];
        for (int depth = 1; depth <= p; depth++) {
            double[] weights = neumann.weights(depth - 1);
            for (int node = 0; node < correction; node++) {
                weights[node] += weights[correction] * atWall[1][node];
            }
            ghosts[depth - 1] = weights;
            derivatives[1][correction] += Lagrange.centred(2, p)[p - depth] * weights[correction];
        }
    }

    static LineRule of(int halfWidth) {
        return BY_HALF_WIDTH.computeIfAbsent(halfWidth, ExtrapolationClosure::new);
    }

    @Override
    public double[] ghost(int depth) {
        return ghosts[depth - 1];
    }

    @Override
    public double[] derivative(int order) {
        return derivatives[order - 1];
    }
}
