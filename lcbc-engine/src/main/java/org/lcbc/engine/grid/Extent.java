package org.lcbc.engine.grid;

/**
 * The least and greatest value of a field on a lattice, and the numbers of the points where they are first reached.
 * {@code nonFiniteAt} is the first point whose value is not finite, or -1.
 */
public final class Extent {
    public double min = Double.POSITIVE_INFINITY;
    public double max = Double.NEGATIVE_INFINITY;
    public int minAt;
    public int maxAt;
    public int nonFiniteAt = -1;

    public double largest() {
        return Math.max(-min, max);
    }

    void add(double value, int at) {
        if (!Double.isFinite(value)) {
            nonFiniteAt = nonFiniteAt < 0 ? at : Math.min(nonFiniteAt, at);
            return;
        }
        if (value < min || (value == min && at < minAt)) {
            min = value;
            minAt = at;
        }
        if (value > max || (value == max && at < maxAt)) {
            max = value;
            maxAt = at;
        }
    }

    public void add(Extent other) {
        if (other.min <= other.max) {
            add(other.min, other.minAt);
            add(other.max, other.maxAt);
        }
        if (other.nonFiniteAt >= 0) {
            add(Double.NaN, other.nonFiniteAt);
        }
    }
}
