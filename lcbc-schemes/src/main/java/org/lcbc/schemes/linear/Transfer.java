package org.lcbc.schemes.linear;

import java.util.Arrays;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Workers;

/** A linear map between two grids that differ along one axis. Each line across that axis is a sum of at most three lines. */
final class Transfer {
    private static final int TERMS = 3;

    private final int inner;
    private final int sourceBlock;
    private final int lines;
    private final Workers workers;

    /** By line and term: where the source's line starts in its block, and its weight. */
    private final int[] starts;

    private final double[] weights;

    Transfer(Grid source, Grid target, int axis, Workers workers) {
        inner = source.stride(axis);
        sourceBlock = source.stride(axis + 1);
        lines = target.stride(axis + 1) / inner;
        this.workers = workers;
        starts = new int[TERMS * lines];
        weights = new double[starts.length];
    }

    /** Adds a term. Lines are numbered from the start of the halo. */
    void link(int targetLine, int sourceLine, double weight) {
        if (weight != 0) {
            int term = TERMS * targetLine;
            while (weights[term] != 0) {
                term++;
            }
            Arrays.fill(starts, term, TERMS * (targetLine + 1), sourceLine * inner);
            weights[term] = weight;
        }
    }

    /** Overwrites the target, or adds to it. */
    void apply(double[] source, double[] target, boolean adds) {
        if (inner == 1) {
            workers.forEach(target.length / lines, 15L * lines, (worker, from, to) -> {
                for (int block = from; block < to; block++) {
                    alongRow(source, block * sourceBlock, target, block * lines, adds);
                }
            });
        } else {
            workers.forEach(target.length / inner, 15L * inner, (worker, from, to) -> {
                for (int line = from; line < to; line++) {
                    acrossRows(source, line / lines * sourceBlock, TERMS * (line % lines), target, line * inner, adds);
                }
            });
        }
    }

    private void alongRow(double[] source, int from, double[] target, int to, boolean adds) {
        for (int i = 0, k = 0; i < lines; i++, k += TERMS) {
            double sum = weights[k] * source[from + starts[k]]
                    + weights[k + 1] * source[from + starts[k + 1]]
                    + weights[k + 2] * source[from + starts[k + 2]];
            target[to + i] = adds ? target[to + i] + sum : sum;
        }
    }

    private void acrossRows(double[] source, int from, int k, double[] target, int to, boolean adds) {
        int a = from + starts[k];
        int b = from + starts[k + 1];
        int c = from + starts[k + 2];
        double wa = weights[k];
        double wb = weights[k + 1];
        double wc = weights[k + 2];
        if (!adds && wa == 1 && wb == 0) {
            System.arraycopy(source, a, target, to, inner);
            return;
        }
        for (int i = 0; i < inner; i++) {
            double sum = wa * source[a + i] + wb * source[b + i] + wc * source[c + i];
            target[to + i] = adds ? target[to + i] + sum : sum;
        }
    }
}
