package org.lcbc.engine.wall;

import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.Lattice;

/**
 * The points of the walls at which boundary data are known, and their places in one table of R_nu = B Q^nu u.
 *
 * <p>Along a periodic axis the sites are the nodes -p..N+p. Along any other they are 2p+3 points half a cell apart
 * from the low end inward, then the nodes 0..N, then 2p+3 such points from the high end inward. Corners take their
 * tangential derivatives from the half-spaced points, which is far more accurate than one-sided differences on the
 * nodes, and still reads nothing outside the domain. A rank has only the sites within p nodes of its piece, on the faces that this reaches.
 */
public final class Sites {
    private final Grid grid;
    private final Lattice all;
    private final int[] start;

    /** The nodes among the sites. */
    private final Box nodes;

    Sites(Grid grid) {
        this.grid = grid;
        Box box = Box.nodes(grid);
        for (int axis = 0; axis < grid.dimension(); axis++) {
            int beyond = grid.isPeriodic(axis) ? grid.halo() : 0;
            box = box.with(
                    axis,
                    Math.max(-beyond, grid.first(axis) - grid.halo()),
                    Math.min(grid.cells(axis) + beyond, grid.last(axis) + grid.halo()));
        }
        nodes = box;
        all = new Lattice(
                IntStream.range(0, grid.dimension()).mapToObj(this::ticks).toList());
        start = new int[2 * grid.dimension() + 1];
        for (Face face : Face.all(grid.dimension())) {
            int count = grid.isPeriodic(face.axis()) ? 0 : lattice(face).size();
            start[face.index() + 1] = start[face.index()] + (grid.halo() + 1) * count;
        }
    }

    private double[] ticks(int axis) {
        int n = grid.cells(axis);
        int p = grid.halo();
        if (grid.isPeriodic(axis)) {
            return IntStream.rangeClosed(nodes.low(axis), nodes.high(axis))
                    .mapToDouble(i -> (double) Math.floorMod(i, n) / n)
                    .toArray();
        }
        double[] ticks = new double[nodes.length(axis) + 2 * cornerSites(p)];
        for (int j = 0; j < cornerSites(p); j++) {
            ticks[corner(axis, false) + j] = 0.5 * j / n;
            ticks[corner(axis, true) + j] = (n - 0.5 * j) / n;
        }
        for (int i = nodes.low(axis); i <= nodes.high(axis); i++) {
            ticks[node(axis, i)] = (double) i / n;
        }
        return ticks;
    }

    /** Two more than the polynomial needs, or the error of its highest derivatives would exceed the scheme's. */
    public static int cornerSites(int p) {
        return 2 * p + 3;
    }

    /** The length of the table. */
    public int size() {
        return start[start.length - 1];
    }

    public Lattice lattice(Face face) {
        boolean reached =
                face.isHigh() ? grid.last(face.axis()) == grid.cells(face.axis()) : grid.first(face.axis()) == 0;
        return reached ? all.on(face) : all.with(face.axis());
    }

    /** Adds values on all of a face's nodes to its block of a table. A site between two nodes gets their mean. */
    void addFromNodes(Face face, double[] nodal, double[] table, int first) {
        Lattice lattice = lattice(face);
        for (int site = 0; site < lattice.size(); site++) {
            double[] point = lattice.point(site, 0);
            for (int side = -1; side <= 1; side += 2) {
                int node = 0;
                for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
                    int n = grid.cells(axis);
                    node = axis == face.axis()
                            ? node
                            : node * (n + 1) + (int) Math.round(point[axis] * n + side * 0.25);
                }
                table[first + site] += nodal[node] / 2;
            }
        }
    }

    /** Where a face's values of R_nu start in the table. */
    public int start(Face face, int power) {
        return start[face.index()] + power * ((start[face.index() + 1] - start[face.index()]) / (grid.halo() + 1));
    }

    /** The distance in the table between neighbouring sites of a face along an axis. */
    public int stride(Face face, int axis) {
        int stride = axis == face.axis() ? 0 : 1;
        for (int k = 0; k < axis; k++) {
            stride *= k == face.axis() ? 1 : all.length(k);
        }
        return stride;
    }

    /** The position of a node among the sites along an axis. */
    public int node(int axis, int i) {
        return i - nodes.low(axis) + (grid.isPeriodic(axis) ? 0 : cornerSites(grid.halo()));
    }

    /** The position of the first half-spaced site at one end of an axis. */
    public int corner(int axis, boolean high) {
        return high ? node(axis, nodes.high(axis)) + 1 : 0;
    }
}
