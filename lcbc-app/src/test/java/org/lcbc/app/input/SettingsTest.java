package org.lcbc.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.InputException;

class SettingsTest {
    private static final String FILE = """
            title = "Café ×2"
            [domain]
            type = "rectangle"
            x = [-1, 2.5]
            cells = 20
            [boundary]
            right = "u = 1"
            all = "dirichlet"
            [time]
            cfl = 0.5
            integrator = { type = "bdf", order = 3 }
            """;
    private static final Settings CLEAN = Settings.parse(FILE, "a.toml");

    private static String after(String... overrides) {
        Settings settings = CLEAN;
        for (String override : overrides) {
            settings = settings.withOverride(override);
        }
        return settings.toToml();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void everyEncodingGivesTheSameValues(String encoding, boolean marked, @TempDir Path folder) throws IOException {
        String text = (marked ? "\uFEFF" : "") + FILE.replace("\n", "\r\n");
        Path file = Files.write(folder.resolve("a.toml"), text.getBytes(Charset.forName(encoding)));
        assertThat(Settings.read(file).toToml()).isEqualTo(CLEAN.toToml());
        assertThat(Settings.read(file).place("domain.x")).endsWith("a.toml:4: domain.x");
    }

    @Test
    void pastedPunctuationIsReadAsPlain() {
        String pasted =
                FILE.replace("-1", "−1").replace("\"rectangle\"", "“rectangle”").replace("cells =", "cells\u00a0=");
        assertThat(Settings.parse(pasted, "a.toml").toToml()).isEqualTo(CLEAN.toToml());
    }

    @Test
    void stringsKeepWhatWouldBeSyntaxOutsideThem() {
        Entry top =
                Settings.parse("a = '''x#“['' '''' # it's\nb = \"\\\"#−\"", "f").top();
        assertThat(top.table("a").text()).isEqualTo("x#“['' '");
        assertThat(top.table("b").text()).isEqualTo("\"#−");
    }

    @Test
    void unreadableFilesAreRefusedByCause(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> Settings.read(folder)).hasMessageContaining("directory");
        assertThatThrownBy(() -> Settings.read(folder.resolve("none"))).hasMessageContaining("no such file");
        Path large = Files.write(folder.resolve("large"), new byte[TextFile.MOST_BYTES + 1]);
        assertThatThrownBy(() -> Settings.read(large)).hasMessageContaining("1 MiB");
        assertThatThrownBy(() -> Settings.parse("a = " + "[".repeat(100_000), "f"))
                .hasMessageContaining("nested");
        assertThatThrownBy(() -> Settings.parse("a.".repeat(9000) + "a = 1", "f"))
                .hasMessageContaining("nested");
        assertThatThrownBy(() -> Settings.parse("a=".repeat(400_000), "f")).hasMessageContaining("limit");
        assertThatThrownBy(() -> Settings.parse("```toml", "f")).hasMessageContaining("Markdown");
        assertThatThrownBy(() -> Settings.parse("a = \"•\\ƒ\"", "f")).hasMessageContaining("UTF-8");
        assertThatThrownBy(() -> Settings.parse("a = 1\nb = pi/2", "f")).hasMessageContainingAll("f:2", "quotes");
        assertThatThrownBy(() -> Settings.parse("a = 1\na = 2", "f")).hasMessageContainingAll("f:2", "once");
    }

    @Test
    void anOverrideIsTomlOrElseABareString() {
        assertThat(after("equation=laplacian(u) = u^2")).contains("equation = \"laplacian(u) = u^2\"");
        assertThat(after("method.order=6", "manufacture=true")).contains("order = 6\n", "manufacture = true\n");
        assertThat(after("domain.x=[0, max(pi, 2)]")).contains("x = [0, \"max(pi, 2)\"]");
        assertThat(after("title=2024-01-02")).contains("title = \"2024-01-02\"");
        assertThat(after("title=1 # of 2")).contains("title = \"1 # of 2\"");
    }

    @Test
    void anOverrideDoesWhatIsMeant() {
        assertThat(after("time.integrator=rk4")).contains("integrator = \"rk4\"");
        assertThat(after("time.integrator.order=2")).contains("integrator = { type = \"bdf\", order = 2 }");
        assertThat(after("boundary.all.value=1")).contains("all = { type = \"dirichlet\", value = 1 }");
        assertThat(after("boundary.left.value=1"))
                .contains("left = { type = \"dirichlet\", value = 1 }", "all = \"dirichlet\"");
        assertThat(after("time.step=0.1")).contains("step = 0.1").doesNotContain("cfl");
        assertThat(after("domain=annulus"))
                .contains("type = \"annulus\"\ncells = 20")
                .doesNotContain("x = ");
        assertThatThrownBy(() -> after("boundary.right.value=2")).hasMessageContaining("is a formula");
        assertThatThrownBy(() -> after("order")).hasMessageContaining("key.path=value");
        assertThatThrownBy(() -> after("a..b=1")).hasMessageContaining("not a key");
    }

    @Test
    void blankLinesAndCommentsCountTowardLineNumbers() {
        String text = "\n# note\na = '''\n\n'''\n \n\t# note\n  b = 1" + "\n".repeat(50_000);
        assertThat(Settings.parse(text, "f").place("a")).isEqualTo("f:3: a");
        assertThat(Settings.parse(text, "f").place("b")).isEqualTo("f:8: b");
        assertThatThrownBy(() -> Settings.parse(text + "c = ?", "f")).hasMessageStartingWith("f:50008: ");
    }

    @Test
    void everyKeyHasAPlace() {
        assertThat(CLEAN.place("boundary.right")).isEqualTo("a.toml:7: boundary.right");
        assertThat(CLEAN.place("boundary.left")).isEqualTo("a.toml:8: boundary.left (from all)");
        assertThat(CLEAN.place("time.step")).isEqualTo("a.toml:9: time.step");
        assertThat(CLEAN.place("method.order")).isEqualTo("a.toml: method.order");
        assertThat(CLEAN.withOverride("domain.cells=2").place("domain.cells")).isEqualTo("--set: domain.cells");
        assertThat(CLEAN.with("domain.cells", 2).place("domain.cells")).isEqualTo("program: domain.cells");
    }

    @Test
    void aProgramsValuesAreCopiedAndChecked() {
        double[][] probes = {{1, 2}};
        Settings settings = Settings.empty().with("output.probes", probes);
        probes[0][0] = 9;
        assertThat(settings.toToml()).contains("probes = [[1.0, 2.0]]");
        assertThatThrownBy(() -> settings.with("title", new Object())).isInstanceOf(InputException.class);
    }

    @Property(seed = "1", tries = 200)
    void writtenSettingsReadBack(@ForAll String text, @ForAll double number) {
        Settings settings = CLEAN.with("title", text).with("parameters", Map.of(text, List.of(number, 1, text)));
        Entry read = Settings.parse(settings.toToml(), "copy").top();
        assertThat(read.table("title").text()).isEqualTo(text);
        assertThat(read.table("parameters").table(text).items())
                .extracting(Entry::value)
                .containsExactly(number, 1L, text);
    }
}
