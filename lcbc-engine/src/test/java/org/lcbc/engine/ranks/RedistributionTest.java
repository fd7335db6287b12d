package org.lcbc.engine.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcbc.api.discrete.Box;

class RedistributionTest {
    private static double[] labels(Box box) {
        return box.points().stream().mapToDouble(Cut::label).toArray();
    }

    private static double[] moved(Partition from, Partition to, double[] values) {
        return new Redistribution(from.group(), from::piece, from.own(), rank -> Redistribution.indices(to.piece(rank)))
                .apply(values);
    }

    @Test
    void blocksBecomeSlabsAndBlocksAgain() {
        Cut cut = new Cut(List.of(6, 7, 12), List.of(2, 3, 1), List.of());
        cut.onEachRank(blocks -> {
            Partition slabs = Partition.of(blocks.group(), cut.mapping(), cut.cells(), List.of(1, 1, 6));
            double[] there = moved(blocks, slabs, labels(blocks.own()));
            assertThat(there).isEqualTo(labels(slabs.own()));
            assertThat(moved(slabs, blocks, there)).isEqualTo(labels(blocks.own()));
        });
    }

    @ParameterizedTest
    @MethodSource("org.lcbc.engine.ranks.Cut#various")
    void indicesMayRepeatInAnyOrderAndThoseThatNoRankHoldsGiveZero(Cut cut) {
        cut.onEachRank(partition -> {
            IntFunction<int[][]> wanted = rank -> {
                SplittableRandom random = new SplittableRandom(rank);
                return cut.cells().stream()
                        .map(n -> random.ints(7, -2, n + 3).toArray())
                        .toArray(int[][]::new);
            };
            // The source has an offset and a halo, which must not be read.
            Box stored = Partition.places(partition.grid(partition.rank(), 2));
            double[] source = new double[3 + stored.size()];
            Arrays.fill(source, Double.NaN);
            partition.own().points().forEach(node -> source[3 + stored.number(node)] = Cut.label(node));
            int[][] indices = wanted.apply(partition.rank());
            double[] expected = Box.cube(indices.length, 0, 6).points().stream()
                    .mapToDouble(choice -> {
                        int[] node = new int[choice.length];
                        Arrays.setAll(node, axis -> indices[axis][choice[axis]]);
                        return Boxes.isIn(partition.all(), node) ? Cut.label(node) : 0;
                    })
                    .toArray();
            assertThat(new Redistribution(partition.group(), partition::piece, stored, wanted).apply(source, 3))
                    .isEqualTo(expected);
        });
    }

    @Test
    void theBandsOfADistributedBoxBringTheFirstRankEveryValueInOrder() {
        new Cut(List.of(299, 249), List.of(2, 2), List.of()).onEachRank(partition -> {
            double[] own = labels(partition.own());
            DoubleStream.Builder read = DoubleStream.builder();
            int bands = 0;
            for (DistributedBox.Band band : new DistributedBox(
                            partition.group(), partition.all(), partition::piece, partition.own(), 0)
                    .bands()) {
                Arrays.stream(band.read(own)).forEach(read);
                bands++;
            }
            assertThat(bands).isGreaterThan(1);
            assertThat(read.build().toArray())
                    .isEqualTo(partition.rank() == 0 ? labels(partition.all()) : new double[0]);
        });
    }
}
