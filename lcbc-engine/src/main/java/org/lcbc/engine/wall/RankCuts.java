package org.lcbc.engine.wall;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Wavefront;

/** The faces of a piece at which other ranks hold what lies beyond, periodic seams among them. So many layers are exchanged. */
record RankCuts(Geometry geometry, int offset, int depth) implements FaceTreatment {
    @Override
    public void exchange(double[] u) {
        geometry.partition().exchange(geometry.grid(), u, offset, depth, () -> false);
    }

    @Override
    public void exchangeNearWalls(double[] u) {
        exchangeNearWalls(u, () -> false);
    }

    private void exchangeNearWalls(double[] u, BooleanSupplier meanwhile) {
        geometry.partition()
                .exchangeNearFaces(
                        geometry.grid(), u, offset, depth, 2 * geometry.grid().halo() + 2, meanwhile);
    }

    /** A wavefront crosses the last axis, so it cannot wait for a cut along another. */
    @Override
    public boolean canSweep() {
        return IntStream.range(0, geometry.dimension() - 1).noneMatch(geometry.grid()::isCut);
    }

    @Override
    public Sweeps sweeps(double[] u, Moment data) {
        return new Sweeps(
                List.of(),
                sweep(u, meanwhile -> exchangeNearWalls(u, meanwhile)),
                List.of(),
                sweep(u, meanwhile -> geometry.partition().exchange(geometry.grid(), u, offset, depth, meanwhile)));
    }

    private static List<GridSweep> sweep(double[] u, Wavefront.Exchange exchange) {
        return List.of(new GridSweep(u, List.of(u), 0, exchange));
    }
}
