package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on several ranks print and write what one process does. Threads stand in for the ranks. */
class RanksCommandTest {
    private static final String WAVE = """
equation = "u_tt = laplacian(u)"
domain = { type = "annulus", angle = [0, 1], cells = [20, 26] }
boundary = { left = "u = 0", all = "u_n = 0" }
initial.u = "exp(-90*((x - 1.3)^2 + (y - 0.7)^2))"
time.end = 0.4
output = { probes = [[1.3, 0.7]], times = [0.03, 0.35], gradient = true, integrals.mass = "u", formats = ["csv", "npy", "vts", "png", "html"] }
""";

    @TempDir
    Path folder;

    private static String[] words(String line) {
        return line.split(" ", -1);
    }

    private Invocation run(int ranks, String options) {
        return Invocation.onRanks(ranks, folder, words("run problem.toml " + options));
    }

    private void state(String problem) throws IOException {
        Files.writeString(folder.resolve("problem.toml"), problem);
    }

    private void assertSameResults() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("one"))) {
            assertThat(files.filter(file -> file.toString().matches(".*(npy|png|csv)"))
                            .filter(file -> !file.getFileName().toString().startsWith("integral")))
                    .hasSizeGreaterThan(8)
                    .allSatisfy(file -> assertThat(folder.resolve("many")
                                    .resolve(folder.resolve("one").relativize(file)))
                            .hasSameBinaryContentAs(file));
        }
    }

    @Test
    void ranksWriteOneSetOfResults() throws IOException {
        state(WAVE);
        JsonValue one = run(1, "--json --out one").json();
        Invocation many = run(4, "--json --out many");
        assertSameResults();
        assertThat(many.json().number("ranks")).isEqualTo(4);
        assertThat(many.json().number("estimated_error")).isEqualTo(one.number("estimated_error"));
        assertThat(many.json().get("integrals").number("mass"))
                .isCloseTo(one.get("integrals").number("mass"), within(1e-15));
        assertThat(many.err()).containsOnlyOnce("Results in");
        assertThat(folder.resolve("many/solution.pvts")).content().contains("ranks/3/solution.vts");
        run(2, "--force --out many").succeeds();
        assertThat(folder.resolve("many/ranks").toFile().list()).containsExactlyInAnyOrder("0", "1");
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
4 | 3 | method.order=4
1 | 6 | boundary.right=open
2 | 1 | domain={type="disc",cells=[12,12],radius=2} --set boundary={all="u_n=-u^3"} --set time.step=0.04 --set method.estimate=false --set method.order=2
3 | 2 | equation=u_t=0.01*laplacian(u)-u^2 --set time.integrator=rk45 --set boundary.right=u_n=u_at(1.3,0.7)
""")
    void aCheckpointResumesOnAnotherNumberOfRanks(int before, int after, String setting) throws IOException {
        state(WAVE);
        run(1, "--out one --set " + setting).succeeds();
        assertThat(Invocation.onRanks(before, 5, folder, words("run problem.toml --out many --set " + setting))
                        .err())
                .containsOnlyOnce("Stopped at step");
        assertThat(run(after, "--out many --resume --set " + setting).succeeds().err())
                .containsOnlyOnce("Resuming")
                .doesNotContain("lost");
        assertSameResults();
    }

    @Tag("study")
    @ParameterizedTest
    @ValueSource(strings = {"laguerre", "bdf"})
    void anImplicitRunResumesWithItsWallsVariables(String integrator) throws IOException {
        state(WAVE.replace("u_tt =", "100*u_t ="));
        String options =
                "--json --set method.estimate=false --set boundary.right={type='tank',capacity=1,conductivity=1,initial=1} --set time.integrator="
                        + integrator;
        JsonValue one = run(1, "--no-output " + options).json();
        assertThat(Invocation.onRanks(4, 5, folder, words("run problem.toml --out many " + options))
                        .err())
                .contains("Stopped");
        JsonValue many = run(3, "--out many --resume " + options).json();
        assertThat(many.get("probes").numbers())
                .containsExactly(one.get("probes").numbers(), within(1e-8));
        assertThat(many.get("variables").number("right.T"))
                .isCloseTo(one.get("variables").number("right.T"), within(1e-8));
    }

    @Tag("study")
    @Test
    void aRunGoesOnFromTheResultOfOtherRanks() throws IOException {
        state(WAVE);
        run(3, "--out first").succeeds();
        String later = " --set initial={from='first'} --set time.end=0.8 --set output.times=[0.6]";
        run(1, "--out one" + later).succeeds();
        run(2, "--out many" + later).succeeds();
        assertSameResults();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
2 | method.ordr=4 | Unknown key
2 | initial.u=sqrt(2-x-y) | not finite
2 | equation=u_t=laplacian(u) --set method.solver=direct | cannot be distributed
3 | time.step=0.2 | stability limit
3 | equation=u_tt=laplacian(u)+1e4*u^3 | t =
""")
    void aFailureIsToldOnce(int code, String setting, String cause) throws IOException {
        state(WAVE);
        Invocation many = run(3, "--no-output --set " + setting);
        many.fails(code, cause);
        assertThat(many.err()).containsOnlyOnce("error: ");
        if (!cause.contains("distributed")) {
            assertThat(many.err())
                    .isEqualTo(run(1, "--no-output --set " + setting).err());
        }
    }

    @Test
    void aPieceThatCannotBeWrittenFailsTheJobButNotTheSummary() throws IOException {
        state(WAVE);
        Invocation.onRanks(2, 5, folder, words("run problem.toml --out many"));
        Files.createDirectories(folder.resolve("many/ranks/1/solution.vts.part/inside"));
        Invocation many = run(2, "--out many --resume");
        assertThat(many.code()).isNotZero();
        assertThat(many.err()).contains("solution.vts");
        assertThat(folder.resolve("many/checkpoint.bin")).exists();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "converge problem.toml --levels 3 --no-output --set time.end=0.1 --set output.times=[]",
                "check problem.toml",
                "sweep problem.toml --vary time.end=0.36,0.4 --no-output",
                "plugins annulus"
            })
    void otherCommandsSpeakOnce(String command) throws IOException {
        state(WAVE);
        assertThat(figures(Invocation.onRanks(2, folder, words(command + " --json"))))
                .isEqualTo(figures(Invocation.of(folder, words(command + " --json"))));
    }

    /** Without times and memory, and to nine characters of each number. */
    private static String figures(Invocation command) {
        return command.succeeds()
                .out()
                .replaceAll("\"(seconds|setup|solve|estimate|memory|ranks)\": [^,}]*", "")
                .replaceAll("(\\d\\.\\d{7})\\d+", "$1");
    }

    @Test
    void aLineIsSolvedByEachRankAndWrittenOnce() throws IOException {
        state(Invocation.ROD);
        Invocation many = run(2, "--json --out many");
        assertThat(many.json().get("decisions").items())
                .anyMatch(decision -> decision.get("name").text().equals("ranks"));
        assertThat(folder.resolve("many/solution.vts")).exists();
    }
}
