package org.lcbc.engine.grid;

import java.util.Arrays;
import org.lcbc.api.Face;

/** A box of space and time: the three unit coordinates, and the time as variable 3. Immutable. */
public record Window(double[] from, double[] to) {
    public static final int TIME = 3;

    /** The whole unit cube at one time. */
    public static Window cube(int dimension, double t) {
        double[] to = {0, 0, 0, t};
        Arrays.fill(to, 0, dimension, 1);
        return new Window(new double[] {0, 0, 0, t}, to);
    }

    public Window on(Face face) {
        return at(face.axis(), face.isHigh() ? 1 : 0);
    }

    public Window with(int variable, double low, double high) {
        Window other = new Window(from.clone(), to.clone());
        other.from[variable] = low;
        other.to[variable] = high;
        return other;
    }

    public Window at(int variable, double value) {
        return with(variable, value, value);
    }

    public double width(int variable) {
        return to[variable] - from[variable];
    }

    public double middle(int variable) {
        return (from[variable] + to[variable]) / 2;
    }

    public Window half(int variable, boolean upper) {
        return upper
                ? with(variable, middle(variable), to[variable])
                : with(variable, from[variable], middle(variable));
    }

    /** The point at the same share of each width. */
    public Window point(double share) {
        double[] point = new double[4];
        Arrays.setAll(point, v -> from[v] + share * width(v));
        return new Window(point, point);
    }
}
