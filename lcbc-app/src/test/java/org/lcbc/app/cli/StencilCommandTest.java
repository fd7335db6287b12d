package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Applies the exported rules as another code would, to u = exp(x/2 + y/3), for which Q^nu u = (13/36)^nu u. */
class StencilCommandTest {
    private static final String SECTOR = """
            equation = "u_t = laplacian(u)"
            exact = "exp(x/2 + y/3 + 13*t/36)"
            domain = { type = "annulus", radius = [1, 2] }
            boundary = { left = "dirichlet", right = { type = "robin", a = 2, b = 1 } }
            time = { end = 1 }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"4, 1.0, 16", "6, 1.0, 16", "4, 6.283185307179586, 96"})
    void theRulesExtendAnExactSolution(int order, double angle, int cells) throws IOException {
        assertThat(Math.log(largestError(order, angle, 12, cells) / largestError(order, angle, 24, 2 * cells))
                        / Math.log(2))
                .isGreaterThan(order - 0.3);
    }

    /** The guard's fallback, and a steady solve's split corners, are what the same settings force. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "long-wave-rhombus|time.end=2|fallback",
                "rhombus|exact=0|split-corners",
            })
    void theRulesAreThoseThatARunUses(String name, String setting, String decided) throws IOException {
        String problem = Files.readString(Path.of("src/test/resources/cases", name + ".toml"))
                .replace("manufacture = true", "")
                .replaceFirst("equation = \"(0 = )?laplacian.*", "equation = 'laplacian(u) = -1'");
        List<String> options =
                List.of("--set=parameters.degrees=45", "--set=domain.cells=20", "--set=" + setting, "--json");
        BiFunction<String, String, Invocation> invoke = (command, more) -> Invocation.of(
                folder,
                Stream.concat(Stream.of(command, "p.toml", more), options.stream())
                        .toArray(String[]::new));
        Files.writeString(folder.resolve("p.toml"), problem);
        JsonValue decision = invoke.apply("run", "--no-output").json().get("decisions").items().stream()
                .filter(item -> item.get("name").text().equals(decided))
                .reduce((first, second) -> second)
                .orElseThrow();
        String rules = invoke.apply("stencil", "--no-output").succeeds().out();
        assertThat(rules.equals(invoke.apply(
                                "stencil",
                                "--set=" + decision.get("force").get(0).text())
                        .out()))
                .isTrue();
        assertThat(rules.equals(invoke.apply(
                                "stencil",
                                "--set=" + decision.get("forbid").get(0).text())
                        .succeeds()
                        .out()))
                .isFalse();
    }

    @Test
    void aProblemThatCannotRunStillHasWeights() throws IOException {
        Invocation stencil =
                Invocation.on(Invocation.ROD, folder, "stencil", "--set=time.integrator=rk4", "--set=time.step=1");
        assertThat(stencil.json().get("rules").items()).hasSize(5);
        assertThat(stencil.err()).contains("A run would stop", "stability limit");
    }

    @Test
    void writesAFileButNeverOverAnother() throws IOException {
        Invocation.on(Invocation.ROD, folder, "stencil", "--out", "weights.json")
                .succeeds();
        assertThat(folder.resolve("weights.json"))
                .hasContent(Invocation.of(folder, "stencil", "problem.toml").out());
        Invocation.of(folder, "stencil", "problem.toml", "--out", "weights.json")
                .fails(2, "--force");
    }

    private double largestError(int order, double angle, int n, int m) throws IOException {
        boolean ring = angle > 6;
        String problem =
                ring ? SECTOR : SECTOR.replace("boundary = {", "boundary = { bottom = 'neumann', top = 'dirichlet',");
        JsonValue file = Invocation.on(
                        problem,
                        folder,
                        "stencil",
                        "--set=method.order=" + order,
                        "--set=domain.angle=[0," + angle + "]",
                        "--set=domain.cells=" + List.of(n, m))
                .json();
        assertThat(file.number("version")).isEqualTo(1);
        assertThat(file.get("periodic").get(1).value()).isEqualTo(ring);
        ToDoubleFunction<double[]> u = node -> exact(1 + node[0] / n, angle * node[1] / m);
        List<Double> data = file.get("sites").items().stream()
                .map(site -> datum(site, angle, n, m))
                .toList();

        Set<JsonValue> targets = new HashSet<>();
        double largest = 0;
        for (JsonValue rule : file.get("rules").items()) {
            double value = 0;
            for (int k = 0; k < rule.get("nodes").items().size(); k++) {
                double[] node = rule.get("nodes").get(k).numbers();
                assertThat(node[0] >= 0 && node[0] <= n && node[1] >= 0 && node[1] <= (ring ? m - 1 : m))
                        .isTrue();
                value += rule.get("node_weights").get(k).number() * u.applyAsDouble(node);
            }
            for (int k = 0; k < rule.get("sites").items().size(); k++) {
                value += rule.get("data_weights").get(k).number()
                        * Math.pow(13.0 / 36, rule.get("powers").get(k).number())
                        * data.get((int) rule.get("sites").get(k).number());
            }
            assertThat(targets.add(rule.get("target"))).isTrue();
            largest = Math.max(
                    largest, Math.abs(value - u.applyAsDouble(rule.get("target").numbers())));
        }
        assertThat(targets).hasSize(ring ? (order + 1) * m : (n + 1 + order) * (m + 1 + order) - n * m);
        return largest;
    }

    /** B u at a site, from the exported coefficients. The exported R must be that times the powers of 13/36. */
    private static double datum(JsonValue site, double angle, int n, int m) {
        double[] x = site.get("position").numbers();
        double[] b = site.get("B").numbers();
        double radius = 1 + site.get("unit").get(0).number();
        double u = exact(radius, angle * site.get("unit").get(1).number());
        assertThat(u).isCloseTo(Math.exp(x[0] / 2 + x[1] / 3), within(1e-13));
        double datum =
                u * (b[0] + b[1] * (x[0] / 2 + x[1] / 3) / radius / n + b[2] * (x[0] / 3 - x[1] / 2) * angle / m);
        double[] exported = site.get("R").numbers();
        for (int power = 0; power < exported.length; power++) {
            assertThat(exported[power]).isCloseTo(datum * Math.pow(13.0 / 36, power), within(1e-12));
        }
        return datum;
    }

    private static double exact(double radius, double angle) {
        return Math.exp(radius * (Math.cos(angle) / 2 + Math.sin(angle) / 3));
    }
}
