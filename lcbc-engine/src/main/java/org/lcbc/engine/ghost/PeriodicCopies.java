package org.lcbc.engine.ghost;

import org.lcbc.api.Grid;

/** Copies, along one axis, the nodes 0..p to N..N+p and the nodes N-p..N-1 to -p..-1. */
record PeriodicCopies(Grid grid, int axis) implements FaceTreatment {
    @Override
    public void exchange(double[] u) {
        int halo = grid.halo() * grid.stride(axis);
        int period = grid.cells(axis) * grid.stride(axis);
        for (int start = 0; start < grid.size(); start += grid.stride(axis + 1)) {
            System.arraycopy(u, start + period, u, start, halo);
            System.arraycopy(u, start + halo, u, start + halo + period, halo + grid.stride(axis));
        }
    }
}
