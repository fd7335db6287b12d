package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Sum;
import org.lcbc.engine.Sample;

class StateLayoutTest {
    private static final StateLayout LAYOUT = StateLayout.of(
            List.of("u"),
            List.of(
                    new StateLayout.Entry(geometry(4), Box.cube(1, 1, 3), 2),
                    new StateLayout.Entry(geometry(2, 2), Box.cube(2, 0, 1), 0)));

    private static Geometry geometry(Integer... cells) {
        return Geometry.of(new Sample(cells).mapping, List.of(cells), 2, 1, new ThreadWorkers(1));
    }

    @Test
    void splittingAndJoiningRestoreAState() {
        double[] state = IntStream.range(0, LAYOUT.size()).asDoubleStream().toArray();
        assertThat(LAYOUT.split(state).get(0)).containsExactly(0, 1, 2, 3, 4, 5, 6, 32, 33);
        assertThat(LAYOUT.join(LAYOUT.split(state))).isEqualTo(state);
    }

    @Test
    void segmentsFollowOneAnotherAndScalarsComeLast() {
        List<Integer> places = new ArrayList<>();
        LAYOUT.forEachUnknown((from, to) -> IntStream.range(from, to).forEach(places::add));
        assertThat(LAYOUT.size()).isEqualTo(7 + 25 + 2);
        assertThat(places).containsExactly(2, 3, 4, 7 + 6, 7 + 7, 7 + 11, 7 + 12);
    }

    @Test
    void allAfterTheFirstSegmentIsCombinedInPlace() {
        double[] a = LAYOUT.newState();
        double[] b = LAYOUT.newState();
        Arrays.fill(a, 1);
        Arrays.fill(b, 10);
        LAYOUT.combineRest(new Sum().add(2, b).add(3, a).add(5, new double[32]), a, true);
        assertThat(Arrays.copyOfRange(a, 31, 34)).containsExactly(23, 23, 23);
        assertThat(Arrays.copyOfRange(a, 6, 8)).containsExactly(1, 23);
    }

    @Test
    void normsSeeOnlyTheUnknowns() {
        double[] state = LAYOUT.newState();
        Arrays.fill(state, 100);
        LAYOUT.forEachUnknown((from, to) -> Arrays.fill(state, from, to, 1));
        state[7 + 12] = -15;
        assertThat(LAYOUT.maxNorm(state)).isEqualTo(15);
        assertThat(LAYOUT.meanSize(state)).isEqualTo(3);
        state[2] = Double.NaN;
        assertThat(LAYOUT.maxNorm(state)).isNaN();
    }
}
