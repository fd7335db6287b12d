package org.lcbc.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The command line on some JDK, run as users run it. */
record Launcher(String jdk, String javaOptions, List<String> prefix) {
    static final Launcher CURRENT = new Launcher(System.getProperty("java.home"), "");

    /** The summary of a run, and the seconds that its process took. */
    record Outcome(String json, double wall) {
        double get(String key) {
            return Pattern.compile('"' + key + "\":[\\s\\[]*([-+.eE0-9]+)")
                    .matcher(json)
                    .results()
                    .mapToDouble(found -> Double.parseDouble(found.group(1)))
                    .findFirst()
                    .orElseThrow();
        }

        /** The seconds of a step, with the start and the JIT's warming up shared among them. */
        double step() {
            return get("solve") / get("steps");
        }
    }

    /** On this JDK and on those in BENCH_JDKS. */
    static List<Launcher> onEveryJdk() {
        return Stream.concat(
                        Stream.of(CURRENT.jdk),
                        Stream.of(System.getenv().getOrDefault("BENCH_JDKS", "").split(":")))
                .filter(home -> !home.isEmpty())
                .map(home -> new Launcher(home, ""))
                .toList();
    }

    Launcher(String jdk, String javaOptions) {
        this(jdk, javaOptions, List.of());
    }

    /** The same, started by a command such as mpirun. */
    Launcher under(List<String> command) {
        return new Launcher(jdk, javaOptions, command);
    }

    Launcher heldToAvx2() {
        return new Launcher(jdk, "-XX:UseAVX=2");
    }

    String jdkVersion() {
        return Measure.output(jdk + "/bin/javac", "--version").strip().replace("javac", "JDK");
    }

    String output(String... arguments) {
        return Measure.output(Stream.of(
                        List.of("env", "JAVA_HOME=" + jdk, "JAVA_OPTS=" + javaOptions),
                        prefix,
                        List.of("./lcbc"),
                        List.of(arguments))
                .flatMap(List::stream)
                .toArray(String[]::new));
    }

    Outcome run(Path file, int threads, List<String> overrides) {
        String[] arguments = Stream.concat(
                        Stream.of("run", file.toString(), "--json", "--no-output", "--threads=" + threads),
                        overrides.stream().map("--set="::concat))
                .toArray(String[]::new);
        long start = System.nanoTime();
        return new Outcome(output(arguments), (System.nanoTime() - start) / 1e9);
    }

    /** The same without the estimate of the error. */
    Outcome solve(Path file, int threads, List<String> overrides) {
        return run(file, threads, Workloads.with(overrides, "method.estimate=false"));
    }

    /** A wave of {@link Workloads}. */
    Outcome wave(String variant, int cells, int threads, String... overrides) {
        return solve(
                Workloads.WAVE,
                threads,
                Workloads.with(Workloads.with(Workloads.variant(variant), "domain.cells=" + cells), overrides));
    }
}
