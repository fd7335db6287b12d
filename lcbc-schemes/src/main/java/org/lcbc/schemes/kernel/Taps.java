package org.lcbc.schemes.kernel;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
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

    double weight(int offset) {
        return weights.getOrDefault(offset, 0.0);
    }

    /**
     * These taps, made to add up to zero exactly if they nearly do. Otherwise their rounding acts on u itself at every node
     * alike, and the error of a solution grows with the square of the number of cells.
     */
    Taps balanced() {
        int largest = 0;
        double sum = 0;
        double size = 0;
        for (Map.Entry<Integer, Double> tap : weights.entrySet()) {
            largest = Math.abs(tap.getValue()) > Math.abs(weight(largest)) ? tap.getKey() : largest;
            sum += tap.getValue();
            size += Math.abs(tap.getValue());
        }
        if (!(Math.abs(sum) < 4 * Math.ulp(size))) {
            return this;
        }
        Taps exact = new Taps();
        double rest = 0;
        for (Map.Entry<Integer, Double> tap : weights.entrySet()) {
            double rounded = Math.rint(tap.getValue() / Math.ulp(size)) * Math.ulp(size);
            exact.add(tap.getKey(), rounded);
            rest += rounded;
        }
        exact.add(largest, -rest);
        return exact;
    }

    /** These taps, with weights that differ by rounding alone made equal, as the symmetry of a stencil has them. */
    Taps evened() {
        Taps even = new Taps();
        weights.forEach((offset, weight) -> even.add(
                offset,
                Math.copySign(
                        even.weights.values().stream()
                                .mapToDouble(Math::abs)
                                .filter(other -> Math.abs(other - Math.abs(weight)) <= 8 * Math.ulp(weight))
                                .findFirst()
                                .orElse(weight),
                        weight)));
        return even;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Taps taps && weights.equals(taps.weights);
    }

    @Override
    public int hashCode() {
        return weights.hashCode();
    }
}
