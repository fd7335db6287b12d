package org.lcbc.schemes.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Workers;

class PipelineTest {
    /** Each point adds up all its neighbours, so one that comes out of turn, twice or never changes the sums. */
    @Test
    void aRecurrenceIsThatOfThePlainOrder() {
        for (int[] cells : List.of(new int[] {30}, new int[] {7, 5}, new int[] {1030, 42}, new int[] {5, 44, 21})) {
            Grid grid = Grid.of(cells, 1);
            Box box = Box.nodes(grid);
            int[] offsets = new CompactMatrix(grid, box, Ranks.ONE).offsets;
            for (boolean backward : new boolean[] {false, true}) {
                long[] expected = new long[grid.size()];
                for (int k = 0; k < box.rows(); k++) {
                    int row = backward ? box.rows() - 1 - k : k;
                    recurrence(expected, offsets, backward).run(box.rowStart(row, grid), box.length(0));
                }
                long[] found = new long[grid.size()];

                new Pipeline(box, grid, new Threads(3)).run(backward, recurrence(found, offsets, backward));

                assertThat(Arrays.mismatch(found, expected))
                        .as("%s, backward: %s", grid, backward)
                        .isEqualTo(-1);
            }
        }
    }

    private static Pipeline.Piece recurrence(long[] sums, int[] offsets, boolean backward) {
        return (start, length) -> {
            for (int k = 0; k < length; k++) {
                int i = start + (backward ? length - 1 - k : k);
                sums[i] = i
                        + Arrays.stream(offsets)
                                .mapToLong(offset -> sums[i + offset])
                                .sum();
            }
        };
    }

    private record Threads(int count) implements Workers {
        @Override
        public void forEach(int items, long costPerItem, Task task) {
            CompletableFuture.allOf(IntStream.range(0, items)
                            .mapToObj(k -> CompletableFuture.runAsync(
                                    () -> task.run(k, k, k + 1), work -> new Thread(work).start()))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        }
    }
}
