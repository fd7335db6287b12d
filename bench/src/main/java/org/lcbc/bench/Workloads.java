package org.lcbc.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.lcbc.app.assembly.Assembly;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;
import org.lcbc.app.input.Settings;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Simulation;

/** The problems that are measured. */
final class Workloads {
    private static final Registry PLUGINS = Registry.discover();

    static final Path WAVE = Path.of("bench/wave.toml");

    /** Every coefficient of the mapped operators varies along every axis, so no two patches share their weights. */
    private static final Map<String, List<String>> VARIANTS = Map.of(
            "cartesian",
            List.of(),
            "variable",
            List.of("equation=u_tt = (1 + x*y/2)*laplacian(u)"),
            "curved",
            List.of(
                    "domain={ type = 'formula', x = 'r + 0.02*sin(2*pi*r)*sin(pi*s) + 0.05*s^2', y = 's + 0.02*sin(2*pi*r)*(1 + s)' }"),
            "pulsed",
            List.of("boundary.all=u = exp(-(0.6*x + 0.8*y - t)^2)"),
            "separable",
            List.of("equation=u_tt = laplacian(u) + sin(pi*x)*sin(pi*y)*cos(3*t)"),
            "spot",
            List.of("equation=u_tt = laplacian(u) + exp(-100*((x - 0.5 - 0.2*cos(t))^2 + (y - 0.5 - 0.2*sin(t))^2))"),
            "general",
            List.of("equation=u_tt = laplacian(u) + 1/(1 + (x - t)^2 + y^2)"),
            "box",
            List.of("domain=box", "method.order=4", "initial.u=sin(pi*x)*sin(2*pi*y)*sin(pi*z)"),
            "bent",
            List.of(
                    "domain={ type = 'formula', x = 'r + 0.02*sin(2*pi*r)*sin(pi*s) + 0.05*w^2', y = 's + 0.02*sin(2*pi*r)*(1 + w)', z = 'w + 0.05*r*s' }",
                    "method.order=4",
                    "initial.u=sin(pi*x)*sin(2*pi*y)*sin(pi*z)"));

    private Workloads() {}

    static Model wave(String variant, int cells, String... overrides) {
        return model(
                Settings.read(WAVE), cells, with(variant(variant), overrides).toArray(String[]::new));
    }

    static List<String> variant(String name) {
        return Objects.requireNonNull(VARIANTS.get(name));
    }

    static List<String> with(List<String> overrides, String... more) {
        return Stream.concat(overrides.stream(), Stream.of(more)).toList();
    }

    /** One of the paper's manufactured tests, such as "test1-elliptic". */
    static Model paper(String name, int cells, String... overrides) {
        return model(Settings.read(Path.of("examples/paper", name + ".toml")), cells, overrides);
    }

    static Model model(Settings base, int cells, String... overrides) {
        Settings settings = base.with("domain.cells", cells);
        for (String override : overrides) {
            settings = settings.withOverride(override);
        }
        return Interpreter.interpret(settings, PLUGINS);
    }

    static Simulation setUp(Model model, int threads) {
        return Assembly.simulation(model, threads, List.of());
    }
}
