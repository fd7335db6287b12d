package org.lcbc.bench;

import java.nio.file.Path;

/** Whole processes, through the launcher. */
public final class StartUp {
    private StartUp() {}

    static void report() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        double bare = seconds(java, "-cp", "bench/target/classes", StartUp.class.getName());
        double version = seconds("./lcbc", "--version");
        double solve = seconds(
                "./lcbc",
                "run",
                "examples/paper/test1-elliptic.toml",
                "--no-output",
                "--set",
                "method.order=6",
                "--set",
                "domain.cells=160");
        Measure.table("Process", "Seconds", "Figure");
        Measure.row("`lcbc --version`, over a bare JVM", version, version / bare);
        Measure.row("Test 1 steady, order 6, 160², seconds beyond `--version`", solve, solve - version);
    }

    private static double seconds(String... command) {
        return Measure.median(11, () -> Measure.output(command));
    }

    /** The bare JVM, which does nothing. */
    public static void main(String[] arguments) {}
}
