package org.lcbc.schemes.kernel;

import java.util.TreeMap;
import org.lcbc.api.field.Lagrange;

/** A stencil under construction: weights by offset in the grid's array. Equal offsets add up. */
public final class Taps {
    private final TreeMap<Integer, Double> weights = new TreeMap<>();

    /** The identity. */
    public static Taps identity() {
        Taps taps = new Taps();
        taps.add(0, 1);
        return taps;
    }

    /** The narrowest centred difference for a derivative at an even order of accuracy, along a stride. */
    public static Taps difference(int derivative, int order, int stride) {
        int halfWidth = derivative == 0 ? 0 : (derivative - 1) / 2 + order / 2;
        double[] centred = Lagrange.centred(derivative, halfWidth);
        Taps taps = new Taps();
        for (int j = -halfWidth; j <= halfWidth; j++) {
            taps.add(j * stride, centred[j + halfWidth]);
        }
        return taps;
    }

    /** Adds one tap. */
    public void add(int offset, double weight) {
        if (weight != 0) {
            weights.merge(offset, weight, Double::sum);
        }
    }

    /** Adds a multiple of another stencil. */
    public void add(Taps other, double multiple) {
        other.weights.forEach((offset, weight) -> add(offset, multiple * weight));
    }

    /** One stencil after the other. */
    public Taps times(Taps other) {
        Taps product = new Taps();
        weights.forEach((a, v) -> other.weights.forEach((b, w) -> product.add(a + b, v * w)));
        return product;
    }

    /** The offsets, rising. */
    public int[] offsets() {
        return weights.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /** The weights, in the order of the offsets. */
    public double[] weights() {
        return weights.values().stream().mapToDouble(Double::doubleValue).toArray();
    }
}
