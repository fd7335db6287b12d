package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThreadWorkersTest {
    private static final long COSTLY = 10_000_000;

    @Test
    void aNestedTaskDoesEveryItemOnceOnTheWorkerThatCalledIt() {
        ThreadWorkers workers = new ThreadWorkers(3);
        AtomicIntegerArray visits = new AtomicIntegerArray(60 * 40);
        Set<Integer> busy = ConcurrentHashMap.newKeySet();
        workers.forEach(60, COSTLY, (outer, from, to) -> {
            for (int row = from; row < to; row++) {
                int start = 40 * row;
                busy.add(outer);
                LockSupport.parkNanos(1_000_000);
                workers.forEach(40, row % 2 == 0 ? COSTLY : 1, (inner, first, end) -> {
                    assertThat(inner).isEqualTo(outer);
                    IntStream.range(start + first, start + end).forEach(visits::incrementAndGet);
                });
            }
        });
        assertThat(IntStream.range(0, visits.length()).map(visits::get)).containsOnly(1);
        assertThat(busy).hasSizeGreaterThan(1);
    }

    @Test
    void theFailureOfTheFirstItemsIsTheOneThatIsThrown() {
        assertThatThrownBy(() -> new ThreadWorkers(2).forEach(64, COSTLY, (worker, from, to) -> {
                    throw new IllegalStateException("from " + from);
                }))
                .hasMessage("from 0");
    }
}
