package org.lcbc.app.results.report;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.app.results.clip.Clipping;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutGrid;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Drawing;

/** Chooses what a picture shows of a grid with shapes, and on how fine a lattice. */
final class CutLayers {
    /** By the axes of a lattice, its least number of cells along the domain's longest side. A wall is drawn with two chords to a cell. */
    private static final List<Integer> LEAST_CELLS = List.of(1, 160, 48);

    private CutLayers() {}

    /** The index of the layer across an axis that has as many of the materials' nodes before it as after it. */
    static int middle(List<Geometry> blocks, int axis) {
        CutGrid cut = blocks.get(0).places().region.cut;
        Grid grid = cut.canvas.grid;
        long[] counts = new long[grid.cells(axis) + 1];
        for (int place = 0; place < grid.size(); place++) {
            if (cut.material(place) != Drawing.VOID) {
                counts[grid.node(place, axis)]++;
            }
        }
        int low = 0;
        for (int high = grid.cells(axis); low < high; ) {
            long paired = Math.min(counts[low], counts[high]);
            counts[low] -= paired;
            counts[high] -= paired;
            if (counts[high] == 0) {
                high--;
            } else {
                low++;
            }
        }
        return low;
    }

    /** Of the lattice of some nodes, whose cells are divided if they are few. */
    static Clipping clip(CutRegion region, int[][] nodes) {
        Canvas canvas = region.canvas;
        double[] ends = new double[3];
        IntStream.range(0, nodes.length).forEach(axis -> ends[axis] = canvas.grid.cells(axis));
        double[] lengths = Canvas.moved(canvas.position(ends), -1, canvas.position(new double[3]));
        int free = (int) IntStream.range(0, nodes.length)
                .filter(axis -> nodes[axis].length > 1)
                .count();
        double step = DoubleStream.of(lengths).max().orElseThrow() / LEAST_CELLS.get(free - 1);
        return Clipping.of(
                region,
                IntStream.range(0, nodes.length)
                        .mapToObj(axis -> divided(nodes[axis], lengths[axis] / step))
                        .toArray(double[][]::new));
    }

    private static double[] divided(int[] nodes, double least) {
        int cells = nodes.length - 1;
        int parts = (int) Math.max(1, Math.ceil(least / Math.max(1, cells) - 1e-9));
        return IntStream.rangeClosed(0, cells * parts)
                .mapToDouble(k -> {
                    int cell = k / parts;
                    return k % parts == 0
                            ? nodes[cell]
                            : nodes[cell] + (double) (nodes[cell + 1] - nodes[cell]) * (k % parts) / parts;
                })
                .toArray();
    }
}
