package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Decision;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.Geometry;

/**
 * What a rank keeps of a region's stencils.
 *
 * @param own that of each of its anchors, or one for all
 * @param decisions those of the whole region
 */
record Stencils(GhostStencil[] own, List<Decision> decisions) {
    /** Given the stencil of each anchor of all ranks, or one for all. */
    static Stencils of(GhostStencil[] all, Box anchors, Geometry geometry) {
        Box kept = anchors.intersection(geometry.partition().own());
        return new Stencils(
                all.length == 1
                        ? all
                        : IntStream.range(0, kept.size())
                                .mapToObj(a -> all[anchors.number(kept.point(a))])
                                .toArray(GhostStencil[]::new),
                Arrays.stream(all)
                        .flatMap(stencil -> stencil.decision().stream())
                        .distinct()
                        .toList());
    }
}
