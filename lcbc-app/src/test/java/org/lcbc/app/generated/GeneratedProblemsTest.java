package org.lcbc.app.generated;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Problems that combine features in pairs. Each is right, or told with honest bars. {@code -Dlcbc.cases=1000 -Dlcbc.seed=N} tries more,
 * and prints the counts and every case that is neither.
 */
class GeneratedProblemsTest {
    @Test
    void eachIsRightOrToldWithHonestBars() {
        long seed = Long.getLong("lcbc.seed", 1);
        boolean asked = Integer.getInteger("lcbc.cases") != null;
        IntStream numbers = IntStream.range(0, Integer.getInteger("lcbc.cases", 2 * Scenario.values().length));
        List<Trial> trials = (asked ? numbers.parallel() : numbers)
                .mapToObj(number -> Trial.of(seed, number))
                .toList();
        Map<Trial.Outcome, Long> counts =
                trials.stream().collect(Collectors.groupingBy(Trial::outcome, TreeMap::new, Collectors.counting()));
        if (asked) {
            trials.stream()
                    .filter(trial -> trial.outcome().compareTo(Trial.Outcome.TOLD) > 0)
                    .forEach(trial -> System.out.println(
                            trial.outcome() + " " + trial.name() + "\n" + trial.detail() + "\n" + trial.text() + "\n"));
            System.out.println(counts);
        }
        assertThat(trials).filteredOn(Trial::outcome, Trial.Outcome.SILENT).isEmpty();
        assertThat(counts.get(Trial.Outcome.RIGHT)).isGreaterThan(trials.size() / 2);
        assertThat(counts.get(Trial.Outcome.RIGHT) + counts.getOrDefault(Trial.Outcome.TOLD, 0L))
                .as("those that are neither refused nor told without cause")
                .isGreaterThanOrEqualTo(trials.size() * 19L / 20);
    }
}
