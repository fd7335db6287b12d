package org.lcbc.app.cli;

import java.util.Locale;

/** The share of the steps that is done and the time that remains, as the console's status. */
final class ProgressBar {
    private static final long REFRESH_NANOS = 200_000_000;
    private static final int WIDTH = 24;

    private final Console console;
    private final String label;
    private final long steps;
    private long shownAt = System.nanoTime();
    private long shownStep;

    /** Smoothed over the last few refreshes, since the first steps run before the compiler has warmed up. */
    private double secondsPerStep = Double.NaN;

    ProgressBar(Console console, String label, long first, long steps) {
        this.console = console;
        this.label = label;
        this.steps = steps;
        shownStep = first;
    }

    void reached(long step) {
        if (!console.isTerminal() || System.nanoTime() - shownAt < REFRESH_NANOS) {
            return;
        }
        double latest = 1e-9 * (System.nanoTime() - shownAt) / (step - shownStep);
        secondsPerStep = Double.isNaN(secondsPerStep) ? latest : 0.8 * secondsPerStep + 0.2 * latest;
        shownAt = System.nanoTime();
        shownStep = step;
        console.status(label + line(step, steps, secondsPerStep * (steps - step)));
    }

    static String line(long step, long steps, double secondsLeft) {
        int filled = (int) (WIDTH * step / steps);
        long left = (long) Math.ceil(secondsLeft);
        String clock = left < 3600
                ? String.format(Locale.ROOT, "%d:%02d", left / 60, left % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", left / 3600, left / 60 % 60, left % 60);
        return "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + 100 * step / steps + "%  " + clock
                + " left  step " + step + " of " + steps;
    }
}
