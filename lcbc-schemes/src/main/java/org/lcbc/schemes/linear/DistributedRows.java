package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lcbc.api.discrete.Ranks;

/**
 * This rank's rows of a sparse matrix. A column is named by its {@link Ranks#address}. In the {@link #local} rows this rank's own
 * columns come first, and then those of other ranks that the rows read.
 */
final class DistributedRows {
    interface Entries {
        void add(long column, double weight);
    }

    interface Rows {
        void row(int number, Entries entries);
    }

    final Ranks ranks;
    final SparseRows local;

    /** The number of own columns, and the addresses of the others. */
    final int width;

    final long[] foreign;

    DistributedRows(Ranks ranks, int height, int width, Rows rows) {
        this(ranks, height, width, new long[0], rows);
    }

    /** The known columns of other ranks keep their order, and come before any further ones. */
    private DistributedRows(Ranks ranks, int height, int width, long[] known, Rows rows) {
        this.ranks = ranks;
        this.width = width;
        long first = Ranks.address(ranks.rank(), 0);
        Map<Long, Integer> others = new LinkedHashMap<>();
        Arrays.stream(known).forEach(column -> others.put(column, width + others.size()));
        local = SparseRows.of(
                height,
                width + known.length,
                (row, entries) -> rows.row(
                        row,
                        (column, weight) -> entries.add(
                                column >= first && column < first + width
                                        ? (int) column
                                        : others.computeIfAbsent(column, any -> width + others.size()),
                                weight)));
        foreign = others.keySet().stream().mapToLong(Long::longValue).toArray();
    }

    /** Rows that are numbered like those of another matrix, and read its columns. */
    DistributedRows(DistributedRows columns, SparseRows local) {
        ranks = columns.ranks;
        width = columns.width;
        foreign = columns.foreign;
        this.local = local;
    }

    /** The same without the columns of other ranks that no row reads. */
    DistributedRows compacted() {
        return foreign.length == 0 ? this : new DistributedRows(ranks, local.height(), width, this::row);
    }

    long address(int column) {
        return column < width ? Ranks.address(ranks.rank(), column) : foreign[column - width];
    }

    void row(int number, Entries entries) {
        local.row(number, (column, weight) -> entries.add(address(column), weight));
    }

    /** These rows, followed by some of other ranks. */
    DistributedRows followedBy(long[] rows) {
        Rows others = fetch(rows);
        int height = local.height();
        return rows.length == 0
                ? this
                : new DistributedRows(ranks, height + rows.length, width, foreign, (row, entries) -> {
                    if (row < height) {
                        row(row, entries);
                    } else {
                        others.row(row - height, entries);
                    }
                });
    }

    /** Of a square matrix: a row for each column that the local rows read, without the columns that they do not. */
    SparseRows squared() {
        int size = width + foreign.length;
        return followedBy(foreign).local.within(size, size);
    }

    /** Fills the end of a vector, whose start has this rank's columns, with those of the others. */
    Consumer<double[]> completion() {
        UnaryOperator<double[]> reader = ranks.reader(foreign);
        return vector -> System.arraycopy(reader.apply(vector), 0, vector, width, foreign.length);
    }

    /** The rows at some addresses, in their order. */
    Rows fetch(long[] rows) {
        if (ranks.count() == 1) {
            return (k, entries) -> row((int) rows[k], entries);
        }
        double[] starts = Arrays.stream(local.starts, 0, local.height() + 1)
                .asDoubleStream()
                .toArray();
        double[] from = ranks.reader(rows).apply(starts);
        double[] to =
                ranks.reader(Arrays.stream(rows).map(row -> row + 1).toArray()).apply(starts);
        int[] ends = new int[rows.length + 1];
        LongStream.Builder places = LongStream.builder();
        for (int k = 0; k < rows.length; k++) {
            ends[k + 1] = ends[k] + (int) (to[k] - from[k]);
            long origin = rows[k] - (int) rows[k];
            LongStream.range((long) from[k], (long) to[k]).forEach(place -> places.add(origin + place));
        }
        UnaryOperator<double[]> reader = ranks.reader(places.build().toArray());
        double[] columns = reader.apply(Arrays.stream(local.columns, 0, local.starts[local.height()])
                .mapToDouble(column -> (double) address(column))
                .toArray());
        double[] values = reader.apply(local.values);
        return (k, entries) -> IntStream.range(ends[k], ends[k + 1])
                .forEach(place -> entries.add((long) columns[place], values[place]));
    }
}
