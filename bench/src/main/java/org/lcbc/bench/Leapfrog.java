package org.lcbc.bench;

import java.util.List;
import java.util.stream.Stream;

/** The baseline in C, compiled for one case. */
final class Leapfrog {
    private final String program;

    /** The flags go to GCC. */
    Leapfrog(int dimension, int order, String... flags) {
        program = "bench/target/leapfrog-" + dimension + "-" + order + String.join("", flags);
        Measure.output(Workloads.with(
                        List.of(
                                "gcc",
                                "-O3",
                                "-march=native",
                                "-DORDER=" + order,
                                "-DDIMENSION=" + dimension,
                                "-o",
                                program,
                                "bench/src/main/c/leapfrog.c",
                                "-lm"),
                        flags)
                .toArray(String[]::new));
    }

    static boolean hasAvx512() {
        return Measure.output("gcc", "-march=native", "-dM", "-E", "-x", "c", "/dev/null")
                .contains("__AVX512F__");
    }

    /** The median seconds of a step. */
    double step(int cells) {
        return Double.parseDouble(Measure.output(program, Integer.toString(cells), "2"));
    }

    /** The seconds and the error of its standing waves. */
    double[] standingWaves(int cells, double end, long steps) {
        return Stream.of(Measure.output(program, Integer.toString(cells), Double.toString(end), Long.toString(steps))
                        .strip()
                        .split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
