package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.app.assembly.Registry;

class PluginsCommandTest {
    private static final String FRAGILE = """
            import org.lcbc.api.*;
            import org.lcbc.api.time.*;

            public class Fragile implements IntegratorPlugin, Integrator {
                public String name() { return "fragile"; }
                public String description() { return "Fails in its third step"; }
                public Integrator create(Context context) { return this; }
                public int order() { return 1; }
                public double stepLimit(Spectrum spectrum) { return Double.POSITIVE_INFINITY; }
                public Stepper start(SemiDiscreteSystem system, double dt) {
                    double[] u = system.initial(0);
                    return new Stepper() {
                        public void advance(long step) { java.util.List.of(1, 2).get((int) step); }
                        public double[] solution() { return u; }
                    };
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void describesPluginsFromTheirDeclarations() {
        assertThat(Invocation.of(folder, "plugins").succeeds().out())
                .contains("boundary plugins", "robin (a, b, value)", "bdf");
        assertThat(Invocation.of(folder, "plugins", "Annulus").succeeds().out())
                .contains("radius ([from, to]; default [1, 2])");
        assertThat(Invocation.of(folder, "plugins", "integrator", "--json")
                        .json()
                        .get("plugins")
                        .items())
                .extracting(plugin -> plugin.get("name").text())
                .contains("bdf", "rk4")
                .doesNotContain("robin");
        Invocation.of(folder, "plugins", "anulus").fails(2, "Did you mean 'annulus'");
    }

    @Test
    void namesTheJarOfAPluginThatThrowsDuringARun() throws Exception {
        Path classes = Files.createDirectories(folder.resolve("classes/META-INF/services"))
                .getParent()
                .getParent();
        Files.writeString(classes.resolve("META-INF/services/" + IntegratorPlugin.class.getName()), "Fragile");
        Path api = Path.of(IntegratorPlugin.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path source = Files.writeString(folder.resolve("Fragile.java"), FRAGILE);
        tool("javac", "-proc:none", "-cp", api.toString(), "-d", classes.toString(), source.toString());
        tool("jar", "cf", folder.resolve("fragile.jar").toString(), "-C", classes.toString(), ".");

        assertThat(Invocation.of(folder, "plugins", "fragile", "--plugins", ".")
                        .succeeds()
                        .out())
                .contains("fragile.jar");
        Invocation.on(
                        Invocation.ROD,
                        folder,
                        "run",
                        "--plugins",
                        ".",
                        "--set",
                        "time.integrator=fragile",
                        "--no-output")
                .fails(2, "fragile.jar", "advance", "IndexOutOfBoundsException");
    }

    @Test
    void tellsOtherFailuresFromThoseOfPlugins() {
        assertThat(Failure.of(new IllegalStateException(new OutOfMemoryError()), Registry.discover()))
                .satisfies(failure -> assertThat(failure.message()).contains("JAVA_OPTS=-Xmx"))
                .returns(2, Failure::code);
        assertThat(Failure.of(new IllegalStateException("odd"), Registry.discover()))
                .satisfies(failure -> assertThat(failure.message()).contains("odd", "--stacktrace"))
                .returns(1, Failure::code);
    }

    private static void tool(String name, String... args) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(out, out, args))
                .as("%s", log)
                .isZero();
    }
}
