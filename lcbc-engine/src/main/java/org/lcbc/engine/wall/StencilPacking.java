package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out some stencils of one region as vectors of one length, with a place for every weight that any of them has. */
final class StencilPacking {
    final int length;
    private final GhostStencil first;

    /** For each row of nodes, and then each row of data: its columns, and where it starts. */
    private final int[][] columns;

    private final int[] starts;

    /** For each place, the size that an error there is held against. */
    private final double[] scales;

    StencilPacking(GhostStencil[] stencils) {
        first = stencils[0];
        columns = new int[rows(first).size()][];
        starts = new int[columns.length + 1];
        BitSet[] used = Stream.generate(BitSet::new).limit(columns.length).toArray(BitSet[]::new);
        double[] largest = new double[columns.length];
        for (GhostStencil stencil : stencils) {
            List<SparseRow> rows = rows(stencil);
            for (int r = 0; r < used.length; r++) {
                for (int k = 0; k < rows.get(r).columns().length; k++) {
                    used[r].set(rows.get(r).columns()[k]);
                    largest[r] = Math.max(largest[r], Math.abs(rows.get(r).weights()[k]));
                }
            }
        }
        for (int r = 0; r < used.length; r++) {
            columns[r] = used[r].stream().toArray();
            starts[r + 1] = starts[r] + columns[r].length;
        }
        length = starts[columns.length];
        scales = new double[length];
        for (int r = 0; r < used.length; r++) {
            Arrays.fill(scales, starts[r], starts[r + 1], largest[r]);
        }
    }

    private static List<SparseRow> rows(GhostStencil stencil) {
        List<SparseRow> rows = new ArrayList<>(stencil.nodes());
        stencil.data().forEach(rows::addAll);
        return rows;
    }

    /** One vector after the other. */
    double[] pack(GhostStencil[] stencils) {
        double[] table = new double[stencils.length * length];
        for (int s = 0; s < stencils.length; s++) {
            List<SparseRow> rows = rows(stencils[s]);
            for (int r = 0; r < columns.length; r++) {
                for (int k = 0, place = 0; k < rows.get(r).columns().length; k++) {
                    while (columns[r][place] != rows.get(r).columns()[k]) {
                        place++;
                    }
                    table[s * length + starts[r] + place] = rows.get(r).weights()[k];
                }
            }
        }
        return table;
    }

    GhostStencil unpack(double[] table, int number) {
        List<SparseRow> rows = new ArrayList<>(columns.length);
        for (int r = 0; r < columns.length; r++) {
            rows.add(new SparseRow(
                    columns[r],
                    Arrays.copyOfRange(table, number * length + starts[r], number * length + starts[r + 1])));
        }
        int targets = first.nodes().size();
        return new GhostStencil(
                List.copyOf(rows.subList(0, targets)),
                IntStream.rangeClosed(1, first.data().size())
                        .mapToObj(wall -> List.copyOf(rows.subList(wall * targets, (wall + 1) * targets)))
                        .toList(),
                null,
                first.decision());
    }

    /** The largest entry of some vectors, as a share of the largest weight of its row. */
    double relativeSize(double[] table) {
        double size = 0;
        for (int i = 0; i < table.length; i++) {
            size = Math.max(size, Math.abs(table[i]) / scales[i % length]);
        }
        return size;
    }
}
