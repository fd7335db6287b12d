package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.discrete.Workers;
import org.lcbc.engine.ranks.Cut;
import org.lcbc.engine.ranks.Partition;

/** A wavefront gives the bits of the same sweeps, run one after another. */
class WavefrontTest {
    private static final int HALO = 2;

    /** Workers that take their items last first, on one thread. Parts that depended on each other would differ for certain. */
    private static Workers backwards(int count) {
        return new Workers() {
            @Override
            public int count() {
                return count;
            }

            @Override
            public void forEach(int items, long costPerItem, Task task) {
                IntStream.range(0, items).forEach(k -> task.run(k % count, items - 1 - k, items - k));
            }
        };
    }

    /** Sweeps in a seeded order among three arrays. Each adds to its output, so a slab that is run twice shows. */
    private static double[][] sweep(Partition partition, int seed, Consumer<GridSweep> runner) {
        Grid grid = partition.grid(partition.rank(), HALO);
        SplittableRandom random = new SplittableRandom(seed);
        double[][] arrays = new double[3][];
        Arrays.setAll(
                arrays,
                k -> new SplittableRandom(3L * partition.rank() + k)
                        .doubles(grid.size())
                        .toArray());
        for (int k = 0; k < 24; k++) {
            int read = random.nextInt(3);
            double[] in = arrays[read];
            double[] out = arrays[(read + 1 + random.nextInt(2)) % 3];
            int reach = random.nextInt(HALO + 1);
            runner.accept(new GridSweep(in, List.of(in), 0, halo(partition, grid, in)));
            runner.accept(new GridSweep(out, List.of(in, out), reach, (from, to) -> {
                int apart = reach * grid.stride(1);
                for (int j = Math.max(from, grid.first(1)); j < Math.min(to, grid.last(1) + 1); j++) {
                    for (int i = grid.index(0, j), end = i + grid.cells(0); i <= end; i++) {
                        out[i] = 0.5 * out[i] + 0.3 * in[i - apart] - 0.7 * in[i + apart];
                    }
                }
            }));
        }
        return arrays;
    }

    /** Fills the halo from other ranks, or else across a periodic seam when the slabs before the first are run. */
    private static GridSweep.Slabs halo(Partition partition, Grid grid, double[] array) {
        if (partition.count() > 1) {
            return (Wavefront.Exchange) meanwhile -> partition.exchange(grid, array, 0, HALO, meanwhile);
        }
        return (from, to) -> {
            for (int j = Math.max(from, -HALO); j < Math.min(to, grid.cells(1) + HALO + 1); j++) {
                if (j < 0 || j > grid.cells(1)) {
                    System.arraycopy(
                            array,
                            grid.index(0, Math.floorMod(j, grid.cells(1))),
                            array,
                            grid.index(0, j),
                            grid.cells(0) + 1);
                }
            }
        };
    }

    private static void runAtOnce(GridSweep sweep) {
        if (sweep.slabs() instanceof Wavefront.Exchange exchange) {
            exchange.run(() -> false);
        } else {
            sweep.slabs().run(-1000, 1000);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1, 2, 2", "1, 3, 3", "2, 1, 4", "2, 2, 5", "3, 2, 6"})
    void itChangesNoBit(int ranks, int workers, int seed) {
        new Cut(List.of(330, 97 * ranks), List.of(1, ranks), List.of(1)).onEachRank(partition -> {
            Wavefront wavefront = Wavefront.on(partition.grid(partition.rank(), HALO), backwards(workers))
                    .orElseThrow();
            double[][] found = sweep(partition, seed, wavefront::add);
            wavefront.run();
            double[][] expected = sweep(partition, seed, WavefrontTest::runAtOnce);
            IntStream.range(0, 3)
                    .forEach(k -> assertThat(Arrays.mismatch(found[k], expected[k]))
                            .as("the first place that differs")
                            .isEqualTo(-1));
        });
    }

    @Test
    void aSweepBeginsBeforeTheOneThatItReadsHasEnded() {
        Wavefront wavefront = Wavefront.on(Grid.of(new int[] {330, 330}, HALO), Fields.ONE_WORKER)
                .orElseThrow();
        double[][] arrays = new double[3][1];
        List<Integer> turns = new ArrayList<>();
        for (int k : new int[] {1, 2}) {
            wavefront.add(new GridSweep(arrays[k], List.of(arrays[k - 1]), HALO, (from, to) -> turns.add(k)));
        }
        wavefront.run();
        assertThat(turns).startsWith(1, 2, 1, 2, 1, 2);
    }

    @Test
    void linesAndGridsThatFitTheCacheGetNone() {
        assertThat(Wavefront.on(Grid.of(new int[] {1_000_000}, HALO), Fields.ONE_WORKER))
                .isEmpty();
        assertThat(Wavefront.on(Grid.of(new int[] {100, 100}, HALO), Fields.ONE_WORKER))
                .isEmpty();
    }
}
