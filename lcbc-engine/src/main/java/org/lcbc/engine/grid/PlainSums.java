package org.lcbc.engine.grid;

import java.util.Arrays;
import org.lcbc.api.discrete.Sum;

/** Sums of arrays along a range of their places, with no regard to rows or ghosts. All arrays take one index, so that the loops are vectorised. */
public final class PlainSums {
    /** So many places of all terms stay in the cache. */
    private static final int STRETCH = 2048;

    private PlainSums() {}

    /** out = sum, from a place up to an end. An array that is too short counts as zero. */
    public static void combine(Sum sum, double[] out, int start, int end) {
        double own = 0;
        int count = 0;
        int[] others = new int[sum.terms()];
        for (int term = 0; term < others.length; term++) {
            if (sum.array(term) == out) {
                own = sum.weight(term);
            } else if (sum.array(term).length >= end) {
                others[count++] = term;
            }
        }
        for (int from = start; from < end; from += STRETCH) {
            int to = Math.min(end, from + STRETCH);
            if (own == 0) {
                Arrays.fill(out, from, to, 0);
            } else if (own != 1) {
                scale(own, out, from, to);
            }
            int k = 0;
            for (; k + 1 < count; k += 2) {
                int a = others[k];
                int b = others[k + 1];
                addTwo(sum.weight(a), sum.array(a), sum.weight(b), sum.array(b), out, from, to);
            }
            if (k < count) {
                addOne(sum.weight(others[k]), sum.array(others[k]), out, from, to);
            }
        }
    }

    private static void scale(double factor, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] *= factor;
        }
    }

    private static void addOne(double weight, double[] array, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] += weight * array[i];
        }
    }

    private static void addTwo(double first, double[] a, double second, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = out[i] + first * a[i] + second * b[i];
        }
    }
}
