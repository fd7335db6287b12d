package org.lcbc.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Mapping;

/** The size and proportions of a mapped domain, to which a solution and a grid are fitted. */
final class Outline {
    private static final int SAMPLES = 16;
    private static final int MOST_ELONGATION = 4;

    private final double[] low;
    private final double[] high;
    private final double[] lengths;
    private final double[] periods;

    /** Follows three grid lines along each axis: two opposite edges and the middle line. */
    Outline(Mapping mapping) {
        int dimension = mapping.dimension();
        low = position(mapping, new double[dimension]);
        high = low.clone();
        lengths = new double[dimension];
        periods = new double[dimension];
        for (Mapping block :
                mapping.blocks().isEmpty() ? List.of(mapping) : mapping.blocks().values()) {
            for (int axis = 0; axis < dimension; axis++) {
                for (double across : List.of(0.0, 0.5, 1.0)) {
                    follow(block, axis, across);
                }
            }
        }
        if (!mapping.blocks().isEmpty()) {
            Arrays.fill(lengths, 1);
        }
    }

    static double[] position(Mapping mapping, double[] unit) {
        return mapping.coordinates().stream().mapToDouble(x -> x.value(unit, 0)).toArray();
    }

    private void follow(Mapping mapping, int axis, double across) {
        double[] unit = new double[low.length];
        Arrays.fill(unit, across);
        unit[axis] = 0;
        double[] first = position(mapping, unit);
        double[] last = first;
        for (int sample = 1; sample <= SAMPLES; sample++) {
            unit[axis] = (double) sample / SAMPLES;
            double[] next = position(mapping, unit);
            double square = 0;
            for (int i = 0; i < low.length; i++) {
                low[i] = Math.min(low[i], next[i]);
                high[i] = Math.max(high[i], next[i]);
                square += Math.pow(next[i] - last[i], 2);
            }
            lengths[axis] += Math.sqrt(square);
            last = next;
        }
        for (int i = 0; i < low.length && mapping.isPeriodic(axis); i++) {
            double shift = Math.abs(last[i] - first[i]);
            if (shift > 1e-9 * (high[i] - low[i])) {
                periods[i] = shift;
            }
        }
    }

    /** Wave numbers that give a phase across the domain, or one period where a periodic axis shifts it. */
    double[] waveNumbers(double phase) {
        return IntStream.range(0, low.length)
                .mapToDouble(i -> periods[i] > 0 ? 2 * Math.PI / periods[i] : phase / (high[i] - low[i]))
                .toArray();
    }

    /** Cell counts that make cells roughly square, with the given number along the shortest axis. Blocks get that along every axis. */
    int[] cells(int fewest) {
        double shortest = Arrays.stream(lengths).min().orElseThrow();
        return Arrays.stream(lengths)
                .mapToInt(length -> (int) Math.round(fewest * Math.min(length / shortest, MOST_ELONGATION)))
                .toArray();
    }
}
