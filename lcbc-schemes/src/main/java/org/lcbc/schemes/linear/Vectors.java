package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Workers;

/** Arithmetic on long vectors, on all workers and ranks. Sums are taken over fixed pieces, so the number of workers changes no bit. */
final class Vectors {
    /** Work on a range of indices, and its part of a sum. */
    private interface Piece {
        double run(int from, int to);
    }

    /** Three such pieces fit the first cache. */
    private static final int PIECE = 1024;

    private final Workers workers;
    private final Ranks ranks;

    Vectors(Workers workers, Ranks ranks) {
        this.ranks = ranks;
        this.workers = workers;
    }

    private double sum(int length, Piece piece) {
        double[] parts = new double[(length + PIECE - 1) / PIECE];
        workers.forEach(parts.length, 10L * PIECE, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                parts[k] = piece.run(k * PIECE, (int) Math.min(length, (k + 1L) * PIECE));
            }
        });
        double sum = 0;
        for (double part : parts) {
            sum += part;
        }
        return sum;
    }

    double dot(double[] a, double[] b) {
        return ranks.sum(sum(a.length, (from, to) -> dot(a, b, from, to)));
    }

    /** The 2-norm, also where the squares would overflow or vanish. */
    double length(double[] v) {
        double square = dot(v, v);
        if (square > 1e-200 && square < 1e200) {
            return Math.sqrt(square);
        }
        double largest = ranks.max(Arrays.stream(v).map(Math::abs).max().orElse(0));
        return largest == 0
                ? 0
                : largest
                        * Math.sqrt(ranks.sum(Arrays.stream(v)
                                .map(x -> x / largest * (x / largest))
                                .sum()));
    }

    /** Adds a multiple of v to w, and returns the product of the new w with another vector. */
    double addAndDot(double[] w, double factor, double[] v, double[] other) {
        return ranks.sum(sum(w.length, (from, to) -> {
            addMultiple(w, factor, v, from, to);
            return dot(w, other, from, to);
        }));
    }

    /** Overwrites a vector with a combination of others. */
    void combine(double[] weights, List<double[]> vectors, double[] out) {
        sum(out.length, (from, to) -> {
            Arrays.fill(out, from, to, 0);
            for (int k = 0; k < weights.length; k++) {
                addMultiple(out, weights[k], vectors.get(k), from, to);
            }
            return 0;
        });
    }

    void scale(double[] v, double factor) {
        sum(v.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                v[i] *= factor;
            }
            return 0;
        });
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    private static void addMultiple(double[] sum, double factor, double[] v, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * v[i];
        }
    }
}
