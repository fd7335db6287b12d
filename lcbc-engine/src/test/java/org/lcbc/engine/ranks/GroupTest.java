package org.lcbc.engine.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;

class GroupTest {
    private static <T> List<T> on(int size, Function<Group, T> work) {
        return ThreadRanks.run(size, world -> work.apply(Group.of(world)));
    }

    @Test
    void gatheringKeepsEveryBit() {
        double[] awkward = {-0.0, Double.NaN, Double.MIN_VALUE, Double.NEGATIVE_INFINITY};
        for (double[][] all : on(4, group -> group.gather(awkward[group.rank()], group.rank()))) {
            IntStream.range(0, 4).forEach(rank -> assertThat(all[rank]).isEqualTo(new double[] {awkward[rank], rank}));
        }
    }

    @Test
    void textsOfAnyLengthAreGatheredByRank() {
        List<String> texts = List.of("∂u/∂n", "", "left");
        assertThat(on(3, group -> group.gather(texts.get(group.rank())))).containsExactly(texts, texts, texts);
    }

    @Test
    void everyRankLearnsOfTheOneThatDiffers() {
        assertThat(on(3, group -> group.max(-1 - group.rank(), group.rank() == 1 ? 7 : 0)))
                .containsOnly(new double[] {-1, 7});
        assertThat(on(3, group -> group.any(group.rank() == 2))).containsOnly(true);
        assertThat(on(3, group -> group.any(false))).containsOnly(false);
        assertThat(on(3, group -> group.agree(() -> group.rank() == 2 ? "b" : "a")))
                .containsOnly(false);
        assertThat(on(3, group -> group.agree(() -> "a"))).containsOnly(true);
    }

    /** Rank k has the numbers 1 to k, so the first has none. */
    @Test
    void statisticsAreThoseOfAllValues() {
        for (DoubleSummaryStatistics all : on(
                4,
                group -> group.combine(
                        IntStream.rangeClosed(1, group.rank()).asDoubleStream().summaryStatistics()))) {
            assertThat(all.getCount()).isEqualTo(6);
            assertThat(new double[] {all.getMin(), all.getMax(), all.getSum()}).containsExactly(1, 3, 10);
        }
    }

    @Test
    void groupsThatComputeTheSameCountEachValueOnce() {
        assertThat(on(6, all -> all.ofSize(2).gather("rank " + all.rank() % 2)))
                .containsOnly(List.of("rank 0", "rank 1"));
    }

    @Test
    void messagesStayWithinTheirGroup() {
        assertThat(on(
                        4,
                        all -> all.ofSize(2)
                                .deliver(new double[][] {{all.rank()}, {all.rank()}}, new int[] {1, 1})[
                                1 - all.rank() % 2][0]))
                .containsExactly(1.0, 0.0, 3.0, 2.0);
    }

    @Test
    void theFailureOfTheLowestRankIsThrownOnAllWithItsKind() {
        for (RuntimeException first : List.of(new InputException("bad key"), new NumericalException("singular"))) {
            assertThat(on(
                            3,
                            group -> catchThrowable(() -> group.together(() -> {
                                if (group.rank() > 0) {
                                    throw group.rank() == 1 ? first : new IllegalStateException("later");
                                }
                            }))))
                    .hasSize(3)
                    .allSatisfy(
                            thrown -> assertThat(thrown).hasSameClassAs(first).hasMessage(first.getMessage()));
        }
    }
}
