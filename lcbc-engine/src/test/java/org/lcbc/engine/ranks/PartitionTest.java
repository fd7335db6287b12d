package org.lcbc.engine.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Ranks;

class PartitionTest {
    private static final String CUTS = "org.lcbc.engine.ranks.Cut#various";

    private static void assertEachNodeIsHeldOnce(Partition partition) {
        assertThat(IntStream.range(0, partition.count())
                        .boxed()
                        .flatMap(rank -> partition.piece(rank).points().stream())
                        .mapToInt(partition.all()::number)
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, (int) partition.points()).toArray());
    }

    @ParameterizedTest
    @MethodSource(CUTS)
    void thePiecesHoldEachNodeOnceAndDifferByALayerAtMost(Cut cut) {
        cut.onEachRank(partition -> {
            assertThat(partition.points())
                    .isEqualTo(cut.cells().stream().mapToLong(n -> n + 1).reduce(1, (a, b) -> a * b));
            assertEachNodeIsHeldOnce(partition);
            assertThat(partition.own().points().stream().map(partition::rankOf)).containsOnly(partition.rank());
            for (int axis = 0; axis < partition.dimension(); axis++) {
                int along = axis;
                IntSummaryStatistics lengths = IntStream.range(0, partition.count())
                        .map(rank -> partition.piece(rank).length(along))
                        .summaryStatistics();
                assertThat(lengths.getMax() - lengths.getMin()).isLessThanOrEqualTo(1);
            }
        });
    }

    @ParameterizedTest
    @MethodSource(CUTS)
    void aGridWithFewerNodesThanPiecesIsStillCoveredOnce(Cut cut) {
        cut.onEachRank(partition -> assertEachNodeIsHeldOnce(partition.withCells(axis -> 1)));
    }

    @Test
    void marginsGoToTheOuterPiecesAndLeaveEveryOtherNodeOnItsRank() {
        new Cut(List.of(10, 13), List.of(2, 3), List.of()).onEachRank(partition -> {
            Partition wider = partition.extended(new int[] {3, 0, 2, 5});
            assertThat(List.of(wider.cells(0), wider.cells(1))).containsExactly(13, 20);
            assertEachNodeIsHeldOnce(wider);
            assertThat(partition.own().points().stream()
                            .map(node -> wider.rankOf(new int[] {node[0] + 3, node[1] + 2})))
                    .containsOnly(partition.rank());
        });
    }

    /** A grid array from an offset on, with labels on this rank's nodes and zero elsewhere. */
    private static double[] labelled(Cut cut, Partition partition, Grid grid, int offset) {
        double[] array = new double[offset + grid.size()];
        partition.own().points().forEach(node -> array[offset + grid.index(node)] = Cut.label(cut.wrapped(node)));
        return array;
    }

    /** The nodes within some depth of this rank's along the axes that are cut, also across a seam. */
    private static Box reached(Partition partition, int depth) {
        Box box = partition.own();
        for (int axis = 0; axis < box.dimension(); axis++) {
            int reach = partition.pieces(axis) > 1 ? depth : 0;
            int low = box.low(axis) - reach;
            int high = box.high(axis) + reach;
            box = partition.isPeriodic(axis)
                    ? box.with(axis, low, high)
                    : box.with(axis, Math.max(0, low), Math.min(partition.cells(axis), high));
        }
        return box;
    }

    @ParameterizedTest
    @MethodSource(CUTS)
    void anExchangeFillsTheHaloToItsDepthWithItsCornersAndNothingElse(Cut cut) {
        cut.onEachRank(partition -> {
            Grid grid = partition.grid(partition.rank(), 2);
            for (int depth = 1; depth <= 2; depth++) {
                double[] array = labelled(cut, partition, grid, 5);
                partition.exchange(grid, array, 5, depth, () -> false);
                double[] expected = new double[array.length];
                reached(partition, depth)
                        .points()
                        .forEach(node -> expected[5 + grid.index(node)] = Cut.label(cut.wrapped(node)));
                assertThat(array).isEqualTo(expected);
            }
        });
    }

    @Test
    void anExchangeNearFacesFillsTheStripsAlongThem() {
        Cut cut = new Cut(List.of(30, 13), List.of(1, 3), List.of());
        cut.onEachRank(partition -> {
            Grid grid = partition.grid(partition.rank(), 2);
            double[] array = labelled(cut, partition, grid, 0);
            partition.exchangeNearFaces(grid, array, 0, 2, 3, () -> false);
            assertThat(reached(partition, 2).points())
                    .filteredOn(node -> node[0] < 3 || node[0] > 27)
                    .allMatch(node -> array[grid.index(node)] == Cut.label(node));
        });
    }

    @ParameterizedTest
    @MethodSource(CUTS)
    void everyRankAssemblesABoxThatCrossesTheCuts(Cut cut) {
        cut.onEachRank(partition -> {
            Box box = Box.cube(partition.dimension(), 2, 6);
            double[] own = box.intersection(partition.own()).points().stream()
                    .mapToDouble(Cut::label)
                    .toArray();
            assertThat(partition.assemble(box, own))
                    .isEqualTo(box.points().stream().mapToDouble(Cut::label).toArray());
        });
    }

    @ParameterizedTest
    @MethodSource(CUTS)
    void aReaderFetchesAnyEntriesOfAnyRanksInTheOrderAsked(Cut cut) {
        cut.onEachRank(partition -> {
            // The first rank asks for nothing, and must still answer.
            List<int[]> asked = new SplittableRandom(partition.rank())
                    .ints(20L * partition.rank(), 0, partition.all().size())
                    .mapToObj(partition.all()::point)
                    .toList();
            var reader = partition.reader(asked.stream()
                    .mapToLong(node -> Ranks.address(
                            partition.rankOf(node),
                            partition.piece(partition.rankOf(node)).number(node)))
                    .toArray());
            double[] own =
                    partition.own().points().stream().mapToDouble(Cut::label).toArray();
            for (int factor : new int[] {1, -2}) {
                assertThat(reader.apply(Arrays.stream(own).map(x -> factor * x).toArray()))
                        .isEqualTo(asked.stream()
                                .mapToDouble(node -> factor * Cut.label(node))
                                .toArray());
            }
        });
    }
}
