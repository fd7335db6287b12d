package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NewCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"poisson", "heat", "wave"})
    void aStarterSolvesWithoutWarnings(String kind) {
        Invocation.of(folder, "new", kind).succeeds();
        Invocation run = Invocation.of(folder, "run", kind + ".toml", "--json", "--no-output");
        assertThat(run.json().number("max")).isBetween(0.1, 2.0);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void overwritesNothing() throws IOException {
        Path mine = Files.writeString(folder.resolve("mine.toml"), "mine");
        Invocation.of(folder, "new", "heat", "--out", "mine.toml").fails(2, "mine.toml", "exists");
        assertThat(mine).hasContent("mine");
        Invocation.of(folder, "new", "poison").fails(2, "Did you mean 'poisson'");
    }

    @Test
    void helpAndCompletionKnowEveryCommand() {
        assertThat(Invocation.of(folder, "--version").succeeds().out()).matches("lcbc \\d+\\.\\d+\\.\\d+\\S*\\R");
        for (String command : List.of("run", "converge", "check", "plugins", "stencil", "new", "completion")) {
            assertThat(Invocation.of(folder, command, "--help").succeeds().out())
                    .contains("Usage: lcbc " + command, "Example");
        }
        assertThat(Invocation.of(folder, "completion").succeeds().out()).contains("--resume", "--orders", "poisson");
    }

    @Test
    void theTrainingRunSolvesItsProblems() throws java.io.IOException {
        assertThat(Training.train(folder)).containsOnly(0);
    }
}
