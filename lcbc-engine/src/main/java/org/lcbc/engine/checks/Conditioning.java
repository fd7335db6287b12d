package org.lcbc.engine.checks;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.wall.Closures;
import org.lcbc.engine.wall.Expansion;
import org.lcbc.engine.wall.Region;

/**
 * The largest equilibrated condition number of the local systems, as in section 4.4 of the paper.
 *
 * @param corners over edges and corners; NaN if there are none
 */
public record Conditioning(double faces, double corners) {
    /** Looks at every patch of a face in 2D, up to this many, and at evenly spread ones beyond that. */
    private static final int MOST_SAMPLES = 400;

    Conditioning union(Conditioning other) {
        return new Conditioning(
                faces > other.faces || Double.isNaN(other.faces) ? faces : other.faces,
                corners > other.corners || Double.isNaN(other.corners) ? corners : other.corners);
    }

    public static Conditioning of(MappedProblem problem, Closures closures) {
        double[] largest = {Double.NaN, Double.NaN};
        int samples = problem.grid().dimension() == 3 ? 5 : MOST_SAMPLES;
        for (Region region : Region.all(problem, problem.grid().halo())) {
            Expansion expansion = new Expansion(problem, region, new Journal());
            Set<List<Long>> seen = new HashSet<>();
            int size = region.anchors().size();
            int count = region.isLinear() ? Math.min(size, samples) : 0;
            int kind = region.faces().size() == 1 ? 0 : 1;
            for (int k = 0; k < count; k++) {
                int[] anchor = region.anchors().point((int) ((long) k * (size - 1) / Math.max(1, count - 1)));
                expansion.expand(problem.geometry().unit(anchor));
                if (seen.add(expansion.digest())) {
                    double condition = closures.rule(problem, region, expansion.patch(region.targets()), anchor)
                            .condition();
                    largest[kind] = largest[kind] > condition ? largest[kind] : condition;
                }
            }
        }
        return new Conditioning(largest[0], largest[1]);
    }
}
