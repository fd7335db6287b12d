package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands write and say of a problem with shapes. */
class ShapeResultsTest {
    /** The hole takes 57 of the 441 nodes. */
    private static final String HOLE = """
            equation = "u_t = laplacian(u)"
            exact = "x^2 + y^2 + 4*t"
            domain = { type = "rectangle", cells = 20 }
            shapes.pin = { type = "circle", center = [0.5, 0.5], radius = 0.21, remove = "inside" }
            boundary = { pin = "neumann", all = "dirichlet" }
            time = { end = 0.1, step = 0.025 }
            method.estimate = false
            output.times = [0.05]
            """;

    @TempDir
    Path folder;

    @Test
    void filesHoldThePartAlone() throws IOException {
        JsonValue json =
                Invocation.on(HOLE, folder, "run", "--out=out", "--json").json();
        assertThat(json.number("points")).isEqualTo(384);
        assertThat(json.get("warnings").items()).isEmpty();
        List<double[]> rows = Invocation.csv(folder.resolve("out/solution.csv"));
        assertThat(rows).hasSize(384).allSatisfy(row -> {
            assertThat(Math.hypot(row[0] - 0.5, row[1] - 0.5)).isGreaterThan(0.21);
            assertThat(row[2]).isCloseTo(row[0] * row[0] + row[1] * row[1] + 0.4, within(1e-6));
        });
        assertThat(Arrays.stream(last("out/solution.npy", 441)).filter(Double::isNaN))
                .hasSize(57);
        assertThat(last("out/coordinates.npy", 2 * 441)[441]).isEqualTo(0.5);
        assertThat(Files.readString(folder.resolve("out/solution.pvd"))).contains("u-0000.vtu", "solution.vtu");
        assertThat(folder.resolve("out/snapshots").toFile().list())
                .containsExactlyInAnyOrder("u-0000.csv", "u-0000.npy", "u-0000.png", "u-0000.vtu");
    }

    @Test
    void ranksAndAResumedRunWriteTheSameFiles() throws IOException {
        Invocation.on(HOLE, folder, "run", "--out=whole").succeeds();
        Invocation.onRanks(2, folder, "run", "problem.toml", "--out=ranks").succeeds();
        assertThat(Invocation.stoppedAfter(3, folder, "run", "problem.toml", "--out=resumed")
                        .err())
                .contains("Stopped");
        assertThat(Invocation.of(folder, "run", "problem.toml", "--out=resumed", "--resume")
                        .succeeds()
                        .err())
                .doesNotContain("lost");
        for (String file : List.of("solution.vtu", "solution.pvd", "solution.png", "snapshots/u-0000.png")) {
            assertThat(folder.resolve("resumed/" + file)).hasSameBinaryContentAs(folder.resolve("whole/" + file));
        }
        for (String file : List.of("solution.png", "snapshots/u-0000.png")) {
            assertThat(folder.resolve("ranks/" + file)).hasSameBinaryContentAs(folder.resolve("whole/" + file));
        }
        assertThat(Files.readString(folder.resolve("ranks/solution.pvd"))).contains("solution.pvtu");
        assertThat(Invocation.stoppedAfter(3, folder, "run", "problem.toml", "--out=shared")
                        .err())
                .contains("Stopped");
        Invocation.onRanks(3, folder, "run", "problem.toml", "--out=shared", "--resume")
                .succeeds();
        assertThat(folder.resolve("shared/solution.png")).hasSameBinaryContentAs(folder.resolve("whole/solution.png"));
    }

    @Test
    void aForeignFileOfCellsIsKept() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("solution.vtu"), "mine");
        Invocation.on(HOLE, folder, "run", "--out=out", "--force").fails(2, "solution.vtu", "would overwrite");
    }

    @Test
    void aCheckDrawsTheShapesAndTellsOfTheirWalls() throws IOException {
        assertThat(Invocation.on(HOLE, folder, "check", "--no-output")
                        .succeeds()
                        .out())
                .contains("384 of its 441 points", "removes its inside; it spans x = 0.29 to 0.71", "pin: Neumann");
        assertThat(folder.toFile().list()).containsExactly("problem.toml");
        Invocation.on(HOLE, folder, "check").succeeds();
        JsonValue json = Invocation.on(HOLE, folder, "check", "--json", "--set=boundary.pin=u_n + u^4 = 1")
                .json();
        assertThat(json.get("shapes").get(0).get("role").value()).isEqualTo("removes-inside");
        assertThat(json.get("plan").get("boundaries").get(4).get("condition").value())
                .isEqualTo("nonlinear");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("problem.toml", "problem.check");
        assertThat(folder.resolve("problem.check").toFile().list())
                .containsExactlyInAnyOrder("grid.png", "report.html", ".lcbc-files");
    }

    @Test
    void aCheckDrawsWhatItRefuses() throws IOException {
        Invocation.on(HOLE, folder, "check", "--set=shapes.pin.radius=0.01", "--set=shapes.pin.center=[0.52, 0.52]")
                .fails(3, "pin", "Pictures in");
        assertThat(folder.resolve("problem.check/grid.png")).exists();
    }

    @Test
    void aCheckSparesAFileOfTheUser() throws IOException {
        Path own = Files.writeString(
                Files.createDirectory(folder.resolve("problem.check")).resolve("grid.png"), "mine");
        assertThat(Invocation.on(HOLE, folder, "check").succeeds().err()).contains("not drawn", "grid.png");
        assertThat(own).hasContent("mine");
    }

    @Test
    void weightsAreRefused() throws IOException {
        Invocation.on(HOLE, folder, "stencil").fails(2, "shapes", "Leave those out");
    }

    /** The last so many numbers of a NumPy file. */
    private double[] last(String file, int count) throws IOException {
        byte[] bytes = Files.readAllBytes(folder.resolve(file));
        double[] values = new double[count];
        ByteBuffer.wrap(bytes, bytes.length - Double.BYTES * count, Double.BYTES * count)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        return values;
    }
}
