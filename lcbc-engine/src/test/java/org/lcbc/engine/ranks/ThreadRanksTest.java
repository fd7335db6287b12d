package org.lcbc.engine.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.lcbc.engine.ranks.Communicator.Message;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadRanksTest {
    @Test
    void stridedMessagesGoRoundARingInTheirOrder() {
        List<double[]> received = ThreadRanks.run(3, world -> {
            double[] own = IntStream.range(0, 8)
                    .mapToDouble(k -> 10 * world.rank() + k)
                    .toArray();
            double[] into = new double[7];
            int next = (world.rank() + 1) % 3;
            int previous = (world.rank() + 2) % 3;
            world.exchange(
                    List.of(new Message(next, own, 1, 2, 2, 4), new Message(next, own, 7, 1, 1, 0)),
                    List.of(new Message(previous, into, 0, 1, 4, 2), new Message(previous, into, 3, 1, 1, 0)),
                    () -> false);
            return into;
        });
        assertThat(received)
                .containsExactly(
                        new double[] {21, 0, 22, 27, 25, 0, 26},
                        new double[] {1, 0, 2, 7, 5, 0, 6},
                        new double[] {11, 0, 12, 17, 15, 0, 16});
    }

    @Test
    void aCallThatOneRankSkipsThrowsWhereMpiWouldHang() {
        assertThatThrownBy(() -> ThreadRanks.run(
                        3, world -> world.rank() == 1 || Group.of(world).any(true)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("different ways");
    }

    @Test
    void arraysOfDifferentLengthsThrowWhereMpiWouldGarbleThem() {
        assertThatThrownBy(() -> ThreadRanks.run(2, world -> Group.of(world).max(new double[1 + world.rank()])))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("different ways");
    }

    @Test
    void theCauseIsThrownAndNotTheWaitThatFollowsFromIt() {
        assertThatThrownBy(() -> ThreadRanks.run(3, world -> {
                    if (world.rank() == 2) {
                        throw new ArithmeticException("the cause");
                    }
                    return Group.of(world).any(true);
                }))
                .hasMessage("the cause");
    }

    @Test
    void aMeetingTellsWhetherAllCame() {
        assertThat(ThreadRanks.run(2, world -> world.meet(Duration.ZERO))).containsExactly(true, true);
        assertThat(ThreadRanks.run(2, world -> world.rank() == 1 || world.meet(Duration.ZERO)))
                .containsExactly(false, true);
    }
}
