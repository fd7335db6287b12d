package org.lcbc.schemes.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;

class SparseLuTest {
    static List<Grid> grids() {
        return List.of(
                Grid.of(new int[] {30}, 3),
                Grid.of(new int[] {17, 12}, 2),
                Grid.of(new int[] {14, 13}, 2).withPeriodic(0).withPeriodic(1),
                Grid.of(new int[] {7, 5, 6}, 1).withPeriodic(2));
    }

    /** All nodes but the first of each axis, as behind a Dirichlet wall or a seam. */
    private static Box unknowns(Grid grid) {
        Box box = Box.nodes(grid);
        for (int axis = 0; axis < grid.dimension(); axis++) {
            box = grid.isPeriodic(axis) ? box.with(axis, 0, grid.cells(axis) - 1) : box.with(axis, 1, grid.cells(axis));
        }
        return box;
    }

    /** The numbers of the unknowns within the halo's width of one, itself included. */
    private static IntStream neighbours(Grid grid, Box box, int number) {
        int[] node = box.point(number);
        return Box.cube(node.length, -grid.halo(), grid.halo()).points().stream()
                .mapToInt(other -> {
                    Arrays.setAll(
                            other,
                            axis -> grid.isPeriodic(axis)
                                    ? Math.floorMod(node[axis] + other[axis], grid.cells(axis))
                                    : node[axis] + other[axis]);
                    return box.number(other);
                })
                .filter(other -> other >= 0);
    }

    @ParameterizedTest
    @MethodSource("grids")
    void itInvertsAMatrixWhoseRowsDifferByManyOrdersOfMagnitude(Grid grid) {
        Box box = unknowns(grid);
        SparseLu.Rows rows = (number, entries) -> {
            SplittableRandom random = new SplittableRandom(number);
            double scale = Math.pow(10, random.nextInt(-100, 100));
            neighbours(grid, box, number).forEach(column -> entries.add(column, scale * random.nextDouble(-1, 1)));
            entries.add(number, 30 * scale);
        };
        double[] expected = new double[grid.size()];
        SplittableRandom random = new SplittableRandom(1);
        box.points().forEach(node -> expected[grid.index(node)] = random.nextDouble());
        double[] b = new double[grid.size()];
        box.points()
                .forEach(node -> rows.row(
                        box.number(node),
                        (column, weight) -> b[grid.index(node)] += weight * expected[grid.index(box.point(column))]));
        double[] x = new double[grid.size()];
        new SparseLu(grid, box, grid.halo(), rows).solve(x, b);
        assertThat(x).containsExactly(expected, within(1e-13));
    }

    @Test
    void itPivotsAroundAZeroDiagonal() {
        double[] x = new double[3];
        new SparseLu(new int[] {0, 1, 2}, () -> new int[] {2, 0, 1}, (row, entries) -> entries.add((row + 1) % 3, 2))
                .solve(x, new double[] {2, 4, 6});
        assertThat(x).containsExactly(3, 1, 2);
    }

    @Test
    void aSingularMatrixIsRefused() {
        assertThatThrownBy(() -> new SparseLu(new int[] {0, 1}, () -> new int[] {0, 1}, (row, entries) -> {
                    entries.add(0, 1 + row);
                    entries.add(1, -1 - row);
                }))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("singular");
    }

    @ParameterizedTest
    @MethodSource("grids")
    void dissectionOrdersEachUnknownOnce(Grid grid) {
        Box box = unknowns(grid);
        assertThat(Arrays.stream(Dissection.of(grid, box, grid.halo())).sorted().toArray())
                .isEqualTo(IntStream.range(0, box.size()).toArray());
    }

    /** The entries of L in the given order. Each column passes its pattern on to the first row that it reaches. */
    private static long fill(Grid grid, Box box, int[] order) {
        int[] position = new int[order.length];
        IntStream.range(0, order.length).forEach(k -> position[order[k]] = k);
        BitSet[] columns = new BitSet[order.length];
        Arrays.setAll(columns, k -> new BitSet());
        long entries = 0;
        for (int k = 0; k < order.length; k++) {
            neighbours(grid, box, order[k]).map(other -> position[other]).forEach(columns[k]::set);
            columns[k].clear(0, k + 1);
            entries += columns[k].cardinality();
            if (!columns[k].isEmpty()) {
                columns[columns[k].nextSetBit(0)].or(columns[k]);
            }
        }
        return entries;
    }

    /** On n by n points, elimination by rows fills n entries for each, and dissection a multiple of log n. */
    @Test
    void dissectionFillsLogarithmically() {
        double[] byRows = new double[3];
        double[] dissected = new double[3];
        for (int level = 0; level < 3; level++) {
            Grid grid = Grid.of(new int[] {24 << level, 24 << level}, 1);
            Box box = unknowns(grid);
            byRows[level] =
                    (double) fill(grid, box, IntStream.range(0, box.size()).toArray()) / box.size();
            dissected[level] = (double) fill(grid, box, Dissection.of(grid, box, 1)) / box.size();
        }
        assertThat(byRows).containsExactly(new double[] {24, 48, 96}, within(0.1));
        assertThat(dissected[2]).isLessThan(byRows[2] / 2);
        assertThat(dissected[2] - dissected[1]).isLessThan(1.25 * (dissected[1] - dissected[0]));
    }
}
