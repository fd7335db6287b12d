package org.lcbc.bench;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Clocks, scales and tables. */
final class Measure {
    private Measure() {}

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The median of some runs, after one that warms up. */
    static double median(int runs, Runnable work) {
        work.run();
        return IntStream.range(0, runs)
                .mapToDouble(run -> seconds(work))
                .sorted()
                .toArray()[runs / 2];
    }

    /** The bytes of heap that live objects take, the given ones among them. */
    static double heap(Object... alive) {
        try {
            System.gc();
            return (double)
                    (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
        } finally {
            Reference.reachabilityFence(alive);
        }
    }

    /** The same, once the threads that warm kernels have let go of earlier runs. */
    static double settledHeap(Object... alive) {
        while (Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().startsWith("lcbc-"))) {
            LockSupport.parkNanos(100_000_000);
        }
        return heap(alive);
    }

    /** What a command prints. */
    static String output(String... command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed: " + text);
            }
            return text;
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        }
    }

    static void table(String... headings) {
        System.out.println();
        row((Object[]) headings);
        System.out.println("|---".repeat(headings.length) + "|");
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double number ? figure(number) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String figure(double number) {
        return String.format(Locale.ROOT, number >= 1000 ? "%.0f" : "%.3g", number);
    }
}
