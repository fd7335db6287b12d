package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lcbc.app.Linked;

/** Fields, links and variables on ranks, across a checkpoint, and in the results. */
class LinksCommandTest {
    @TempDir
    Path folder;

    private double error(Linked linked) throws IOException {
        return Invocation.on(
                        linked.toml,
                        folder,
                        "run",
                        "--json",
                        "--no-output",
                        "--set",
                        "method.refine=2",
                        "--set",
                        "method.estimate=false")
                .json()
                .number("max_error");
    }

    @Tag("study")
    @ParameterizedTest
    @EnumSource
    void ranksAgreeWithOneProcess(Linked linked) throws IOException {
        double alone = error(linked);
        assertThat(Invocation.onRanks(
                                2,
                                folder,
                                "run",
                                "problem.toml",
                                "--json",
                                "--no-output",
                                "--set",
                                "method.refine=2",
                                "--set",
                                "method.estimate=false")
                        .json()
                        .number("max_error"))
                .isCloseTo(alone, within(1e-9 + alone / 100));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"FACING", "TWISTED"})
    void aCheckpointContinuesBitForBit(Linked linked) throws IOException {
        double whole = Invocation.on(linked.toml, folder, "run", "--json", "--no-output")
                .json()
                .number("max_error");
        Invocation.stoppedAfter(2, folder, "run", "problem.toml").fails(130, "--resume");
        assertThat(Invocation.of(folder, "run", "problem.toml", "--resume", "--json")
                        .json()
                        .number("max_error"))
                .isEqualTo(whole);
    }

    @Test
    void aFieldIsWrittenAndStartsAnotherRunOnAnotherGrid() throws IOException {
        Invocation.on(Linked.COVERAGE.toml, folder, "run", "--out", "first", "--set", "time.end=0.1")
                .succeeds();
        assertThat(folder.resolve("first/walls/theta/solution.png")).exists();
        Invocation.of(
                        folder,
                        "run",
                        "problem.toml",
                        "--out",
                        "second",
                        "--set",
                        "initial.from=first",
                        "--set",
                        "time.start=0.1",
                        "--set",
                        "domain.cells=24",
                        "--set",
                        "output.formats=['csv']")
                .succeeds();
        assertThat(Invocation.csv(folder.resolve("second/walls/theta/left/solution.csv")))
                .hasSize(25)
                .allSatisfy(row -> assertThat(row[2])
                        .isCloseTo(0.4 * Math.sin(0.4) * Math.cos(row[1]) * Math.exp(-1.5), within(1e-6)));
    }
}
