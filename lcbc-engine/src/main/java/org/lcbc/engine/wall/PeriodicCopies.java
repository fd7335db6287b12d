package org.lcbc.engine.wall;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.time.Moment;

/** Copies, along one axis, the nodes 0..p to N..N+p and the nodes N-p..N-1 to -p..-1. */
record PeriodicCopies(Grid grid, int offset, int axis) implements FaceTreatment {
    @Override
    public void exchange(double[] u) {
        copy(u, 0, grid.size());
    }

    /** In a stretch of the grid's array that holds whole lines along the axis. */
    private void copy(double[] u, int from, int to) {
        int halo = grid.halo() * grid.stride(axis);
        int period = grid.cells(axis) * grid.stride(axis);
        for (int start = offset + from; start < offset + to; start += grid.stride(axis + 1)) {
            System.arraycopy(u, start + period, u, start, halo);
            System.arraycopy(u, start + halo, u, start + halo + period, halo + grid.stride(axis));
        }
    }

    @Override
    public boolean canSweep() {
        return true;
    }

    /** A seam across the last axis goes with the first slab. */
    @Override
    public Sweeps sweeps(double[] u, Moment data) {
        int last = grid.dimension() - 1;
        IntUnaryOperator place = slab ->
                Math.max(0, Math.min(grid.size() / grid.stride(last), slab - grid.node(0, last))) * grid.stride(last);
        GridSweep.Slabs copies = (from, to) -> {
            if (axis < last) {
                copy(u, place.applyAsInt(from), place.applyAsInt(to));
            } else if (from <= 0 && to > 0) {
                exchange(u);
            }
        };
        List<GridSweep> exchange = List.of(new GridSweep(u, List.of(u), 0, copies));
        return new Sweeps(List.of(), exchange, List.of(), exchange);
    }
}
