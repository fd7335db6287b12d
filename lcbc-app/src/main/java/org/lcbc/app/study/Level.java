package org.lcbc.app.study;

import java.util.Map;
import org.lcbc.api.Grid;

/**
 * One grid of a study at one order. A figure that cannot be given is NaN.
 *
 * @param errors true ones, or Richardson's estimates
 * @param rates of convergence from the coarser grids to this one
 * @param difference the largest difference from the coarser solution on their shared nodes, for Richardson's estimate
 */
public record Level(Cost cost, Regions errors, Regions rates, double difference) {
    /** What was solved, how long it took, and its integrals. The grid is that of the first block, and the points are those of all. */
    public record Cost(
            int order, Grid grid, long points, long steps, double dt, double seconds, Map<String, Double> integrals) {}
}
