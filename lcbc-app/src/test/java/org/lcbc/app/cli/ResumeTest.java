package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    private static final String DRUM = """
            equation = "u_tt = laplacian(u)"
            exact = "sin(x + 2*y - sqrt(5)*t)"
            domain = { type = "rectangle", cells = 12 }
            boundary = { left = "neumann", all = "dirichlet" }
            time = { end = 1, step = 0.025 }
            method = { dissipation = 1 }
            output = { probes = [[0.3, 0.4]], times = [0.1, 0.51], formats = ["npy", "vts"] }
            """;

    @TempDir
    Path folder;

    /** The stops fall before, among and after the levels from which a snapshot is interpolated. */
    @ParameterizedTest
    @CsvSource({
        "bdf, 2, 2",
        "bdf, 11, 11",
        "sdirk, 30, 30",
        "laguerre, 7, 7",
        "forward-euler, 39, 39",
        "modified-equation, 1, 2",
        "modified-equation, 14, 20",
        "rk4, 21, 21"
    })
    void continuesBitForBit(String integrator, int looks, int stop) throws IOException {
        String problem = List.of("modified-equation", "rk4").contains(integrator) ? DRUM : Invocation.ROD;
        Invocation.on(
                        problem.replace("time = {", "time = { integrator = '" + integrator + "',"),
                        folder,
                        "run",
                        "--out",
                        "whole")
                .succeeds();
        Invocation.stoppedAfter(looks, folder, "run", "problem.toml").fails(130, "Stopped at step " + stop, "--resume");
        assertThat(Invocation.of(folder, "run", "problem.toml", "--resume", "--threads", "1")
                        .succeeds()
                        .err())
                .contains("at step " + stop);
        assertThat(contents("problem.results")).isEqualTo(contents("whole"));
    }

    @ParameterizedTest
    @CsvSource({"laguerre, 5", "bdf, 9", "rk8, 4"})
    void wallsThatAreNotPlainContinueBitForBit(String integrator, int stop) throws IOException {
        String problem = integrator.equals("rk8") ? """
    equation = "u_tt = laplacian(u)"
    boundary = { left = "absorbing", right = "open", all = "u_n + u^3 = 0" }
    initial = { u = "exp(-100*((x - 0.5)^2 + (y - 0.5)^2))" }
    """ : """
    equation = "u_t = laplacian(u)"
    boundary = { left = { type = "tank", capacity = 1, conductivity = 1, initial = 3 }, all = "u_n + u^4 = 0" }
    initial = { u = 1 }
    """;
        problem += "domain = { type = 'rectangle', cells = 16 }\ntime = { end = 0.8, integrator = '" + integrator
                + "' }\noutput = { probes = [[0.3, 0.4]], times = [0.1], formats = ['npy'] }\nmethod.estimate = false";
        Invocation.on(problem, folder, "run", "--out", "whole").succeeds();
        Invocation.stoppedAfter(stop, folder, "run", "problem.toml").fails(130, "--resume");
        Invocation.of(folder, "run", "problem.toml", "--resume").succeeds();
        assertThat(contents("problem.results")).isEqualTo(contents("whole"));
        assertThat(Files.readString(folder.resolve("whole/probes.csv")))
                .startsWith(integrator.equals("rk8") ? "t,probe1\n" : "t,probe1,left.T\n");
    }

    @ParameterizedTest
    @CsvSource({"laguerre, 150", "rk45, 150", "imex, 2", "imex, 9", "bdf, 9"})
    void aSystemContinuesBitForBit(String integrator, int stop) throws IOException {
        String problem = """
unknowns = ["u", "v"]
equation = ["u_t = 0.05*laplacian(u) - u*v", "v_t = 0.02*laplacian(v) + u*v"]
domain = { type = "rectangle", cells = 12 }
boundary = { left = ["u = 1", "v_n + v = u"], all = ["u_n = 0", "v_n = 0"] }
initial = { u = 1, v = "x*y" }
output = { probes = [[0.3, 0.4]], times = [0.1], formats = ["npy", "csv"] }
time = { end = 0.8, integrator = "%s" }
""".formatted(integrator);
        Invocation.on(problem, folder, "run", "--out", "whole").succeeds();
        Invocation.stoppedAfter(stop, folder, "run", "problem.toml").fails(130, "--resume");
        Invocation.of(folder, "run", "problem.toml", "--resume").succeeds();
        assertThat(contents("problem.results")).isEqualTo(contents("whole"));
        assertThat(Files.readString(folder.resolve("whole/probes.csv"))).startsWith("t,probe1,v.probe1\n");
        assertThat(Files.readString(folder.resolve("whole/solution.csv"))).startsWith("x,y,u,v\n");
        assertThat(folder.resolve("whole/fields/v/solution.npy")).exists();
    }

    @ParameterizedTest
    @CsvSource({"u_t, laguerre", "u_t, bdf", "u_tt, rk8"})
    void blocksContinueBitForBit(String rate, String integrator) throws IOException {
        String problem = """
                equation = "%s = div(k*grad(u))"
                blocks.a = { type = "rectangle", cells = 10, parameters.k = 1 }
                blocks.b = { type = "rectangle", x = [1, 2], cells = [8, 10], parameters.k = 3 }
                boundary.all = "u_n = 0"
                initial.u = "cos(pi*x)*cos(pi*y)"
                output = { probes = [[1.3, 0.4]], times = [0.1], formats = ["npy", "csv", "vts"] }
                time = { end = 0.5, integrator = "%s" }
                """.formatted(rate, integrator);
        Invocation.on(problem, folder, "run", "--out", "whole").succeeds();
        Invocation.stoppedAfter(3, folder, "run", "problem.toml").fails(130, "--resume");
        Invocation.of(folder, "run", "problem.toml", "--resume").succeeds();
        assertThat(contents("problem.results"))
                .isEqualTo(contents("whole"))
                .containsKeys("solution.vtm", "blocks/b/solution.npy");
        assertThat(Files.readString(folder.resolve("whole/solution.csv"))).contains("block");
    }

    @Test
    void theOrderAndSpellingOfSettingsDoNotMatter() throws IOException {
        Files.writeString(folder.resolve("problem.toml"), Invocation.ROD);
        Invocation.stoppedAfter(
                        5,
                        folder,
                        "run",
                        "problem.toml",
                        "--set",
                        "method.order=6",
                        "--set",
                        "parameters.a=2",
                        "--set",
                        "output.checkpoint=9")
                .fails(130, "step 5");
        assertThat(Invocation.of(
                                folder,
                                "run",
                                "problem.toml",
                                "--set",
                                "parameters.a=2.0",
                                "--set",
                                "method.order=6",
                                "--resume")
                        .succeeds()
                        .err())
                .contains("at step 5");
    }

    /** Format 1 hashed a text, whose order and digits the same problem need not repeat. */
    @Test
    void formatOneIsKnownByItsStoredText() throws IOException {
        Path old = formatOne();
        String text = Files.readString(old.resolve("resolved.toml"));
        String swapped = text.replaceFirst("(end = .*\\n)(.*\\n)", "$2$1").replace("0.001", "1e-3");
        assertThat(swapped).isNotEqualTo(text);
        assertThat(Invocation.on(swapped, folder, "run", "--out", "old", "--resume")
                        .succeeds()
                        .err())
                .contains("at step 40 of 100");
    }

    @Test
    void aChangedTableIsNoticedAndIntegralsGoOn() throws IOException {
        Files.writeString(folder.resolve("log.csv"), "t,u\n0,0\n0.07,1\n1,3\n");
        String problem = Invocation.ROD
                .replace(
                        "left = \"dirichlet\"",
                        "left = { type = 'dirichlet', value = { type = 'table', file = 'log.csv', t = 't', value = 'u' } }")
                .replace("output = {", "output = { integrals.heat = 'u',");
        Invocation.on(problem, folder, "run", "--out", "whole").succeeds();
        Invocation.stoppedAfter(20, folder, "run", "problem.toml").fails(130, "step 20");
        Files.writeString(folder.resolve("log.csv"), "t,u\n0,0\n0.07,1\n1,4\n");
        Invocation.of(folder, "run", "problem.toml", "--resume").fails(2, "a file that the problem reads has changed");
        Files.writeString(folder.resolve("log.csv"), "t,u\n0,0\n0.07,1\n1,3\n");
        Invocation.of(folder, "run", "problem.results/resolved.toml", "--out", "problem.results", "--resume")
                .succeeds();
        assertThat(contents("problem.results")).containsKey("integrals.csv").isEqualTo(contents("whole"));
    }

    @Test
    void aLostSnapshotIsToldAndLeftOutOfTheIndex() throws IOException {
        Files.writeString(folder.resolve("problem.toml"), Invocation.ROD);
        Invocation.stoppedAfter(20, folder, "run", "problem.toml").fails(130, "step 20");
        Files.delete(folder.resolve("problem.results/snapshots/u-0001.vts"));
        assertThat(Invocation.of(folder, "run", "problem.toml", "--resume", "--json")
                        .json()
                        .get("warnings")
                        .get(0)
                        .text())
                .contains("lost", "u-0001.vts");
        assertThat(folder.resolve("problem.results/solution.pvd"))
                .content()
                .contains("u-0000.vts", "u-0002.vts")
                .doesNotContain("u-0001");
    }

    @Test
    void aBlowUpKeepsItsSnapshots() throws IOException {
        String problem = """
equation = "u_t = u_xx + u^2"
domain = { type = "interval", cells = 10 }
boundary = { all = "u_n = 0" }
initial = { u = 1 }
time = { end = 2 }
output = { times = [0.5, 1.5], formats = ["csv"] }
""";
        Invocation.on(problem, folder, "run").fails(3, "t = 1");
        assertThat(Invocation.csv(folder.resolve("problem.results/snapshots/u-0000.csv"))
                        .get(3)[1])
                .isBetween(1.9999, 2.0001);
        assertThat(folder.resolve("problem.results/snapshots/u-0001.csv")).doesNotExist();
    }

    /** The stops fall within steps, before and after a switch and a snapshot. */
    @ParameterizedTest
    @ValueSource(ints = {1, 25, 47})
    void adaptiveStepsContinueBitForBit(int stop) throws IOException {
        String problem = """
        equation = "u_t = laplacian(u) + step(0.1 - hypot(x - 0.4, y - 0.5))"
        domain = { type = "rectangle", cells = 48 }
        boundary = { left = "u = step(t - 0.05)*y", all = "u_n = 0" }
        initial = { u = 0 }
        time = { end = 0.1, tolerance = 1e-4 }
        method = { order = 2, solver = "multigrid" }
        output = { probes = [[0.3, 0.4]], times = [0.03], formats = ["npy"] }
        """;
        Invocation.on(problem, folder, "run", "--out", "whole").succeeds();
        Invocation.stoppedAfter(stop, folder, "run", "problem.toml").fails(130, "--resume");
        Invocation.of(folder, "run", "problem.toml", "--resume", "--threads", "1")
                .succeeds();
        assertThat(contents("problem.results")).isEqualTo(contents("whole"));
    }

    @Test
    void keepsEarlierSnapshotsInTheReportAndDropsProbeLinesAfterTheCheckpoint() throws IOException {
        Invocation.on(
                        Invocation.ROD.replace("\"csv\", \"vts\", \"npy\"", "'png', 'html'"),
                        folder,
                        "run",
                        "--out",
                        "whole")
                .succeeds();
        Invocation.stoppedAfter(20, folder, "run", "problem.toml", "--out", "parts")
                .fails(130, "step 20");
        byte[] earlier = Files.readAllBytes(folder.resolve("parts/checkpoint.bin"));
        Invocation.stoppedAfter(15, folder, "run", "problem.toml", "--out", "parts", "--resume")
                .fails(130, "step 35");
        Files.write(folder.resolve("parts/checkpoint.bin"), earlier);
        Invocation.of(folder, "run", "problem.toml", "--out", "parts", "--resume", "--set", "output.checkpoint=1e-9")
                .succeeds();
        Map<String, String> resumed = contents("parts");
        Map<String, String> whole = contents("whole");
        Stream.of(resumed, whole).forEach(files -> {
            files.remove("resolved.toml");
            files.remove(".lcbc-files");
            files.compute(
                    "report.html", (name, page) -> page.substring(page.indexOf("<figure>"), page.indexOf("<pre>")));
        });
        assertThat(resumed).containsKey("snapshots/u-0001.png").isEqualTo(whole);
    }

    @Test
    void aPeriodicCheckpointOutlivesAFailureToWrite() throws IOException {
        Invocation.on(
                        Invocation.ROD.replace("output = {", "output = { checkpoint = 1e-9,"),
                        folder,
                        "run",
                        "--out",
                        "whole")
                .succeeds();
        Path obstacle = Files.createDirectories(folder.resolve("parts/snapshots/u-0002.npy"));
        Invocation.of(folder, "run", "problem.toml", "--out", "parts", "--force")
                .fails(1, "u-0002.npy");
        Files.delete(obstacle);
        Invocation.of(folder, "run", "problem.toml", "--out", "parts", "--resume")
                .succeeds();
        assertThat(contents("parts")).isEqualTo(contents("whole"));
    }

    @Test
    void refusesWhatItCannotContinue() throws IOException {
        Invocation.on(Invocation.ROD, folder, "run", "--resume").fails(2, "no checkpoint");
        Invocation.stoppedAfter(5, folder, "run", "problem.toml").fails(130, "step 5");
        Invocation.of(folder, "run", "problem.toml", "--resume", "--set", "equation=u_t = 2*u_xx")
                .fails(2, "another problem");
        Invocation.of(folder, "run", "problem.toml", "--resume", "--force").fails(2, "--force");

        Path file = folder.resolve("problem.results/checkpoint.bin");
        byte[] sound = Files.readAllBytes(file);
        for (int at : new int[] {0, 8, 90, sound.length / 2, sound.length - 1}) {
            byte[] flipped = sound.clone();
            flipped[at] ^= 1;
            refuses(file, flipped, "damaged");
            refuses(file, Arrays.copyOf(sound, at), "damaged");
        }
        ByteBuffer newer =
                ByteBuffer.wrap(sound.clone()).order(ByteOrder.LITTLE_ENDIAN).putLong(8, 4);
        CRC32C checksum = new CRC32C();
        checksum.update(newer.array(), 0, sound.length - 8);
        refuses(file, newer.putLong(sound.length - 8, checksum.getValue()).array(), "format 4");

        Files.writeString(folder.resolve("problem.results/probes.csv.part"), "t\n");
        refuses(file, sound, "probe history");
    }

    /** The fixture was saved at step 40. Each step multiplies sin(pi x) by 1 - 4 dt / h^2 sin^2(pi h / 2). */
    @Test
    void readsFormatOne() throws IOException {
        formatOne();
        Invocation run = Invocation.of(folder, "run", "old/resolved.toml", "--out", "old", "--resume", "--json");
        double factor = 1 - 4 * 0.001 * 64 * Math.pow(Math.sin(Math.PI / 16), 2);
        assertThat(run.json().number("max")).isCloseTo(Math.pow(factor, 100), within(1e-13));
        assertThat(run.err()).contains("at step 40 of 100");
    }

    private Path formatOne() throws IOException {
        Path old = Files.createDirectory(folder.resolve("old"));
        for (String name : List.of("resolved.toml", "checkpoint.bin")) {
            try (InputStream in = ResumeTest.class.getResourceAsStream("format-1/" + name)) {
                Files.copy(in, old.resolve(name));
            }
        }
        return old;
    }

    private void refuses(Path file, byte[] content, String word) throws IOException {
        Files.write(file, content);
        Invocation.of(folder, "run", "problem.toml", "--resume").fails(2, word);
    }

    /** Every file but the summary, which holds wall times. */
    private Map<String, String> contents(String name) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve(name))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String key = folder.resolve(name).relativize(file).toString();
                contents.put(key, Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        assertThat(contents.remove("summary.json")).isNotNull();
        return contents;
    }
}
