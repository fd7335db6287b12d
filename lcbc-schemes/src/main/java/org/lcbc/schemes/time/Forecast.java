package org.lcbc.schemes.time;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.AdaptiveStepper;
import org.lcbc.api.time.SemiDiscreteSystem;

/**
 * Continues the last step into the next by Newton's backward differences, as the first guess of an iteration. The series is asymptotic
 * at best, so it is cut before its smallest term. What has just decayed within a step is then not continued at all.
 */
final class Forecast {
    private static final int DEGREE = 4;

    /** The share of a step between two readings. */
    private static final double SPACING = 0.24;

    private final SemiDiscreteSystem system;
    private final double[][] differences = new double[DEGREE][];

    /** The time between two readings, or zero if nothing is known. */
    private final double[] interval = new double[1];

    private int degree;

    Forecast(SemiDiscreteSystem system) {
        this.system = system;
        Arrays.setAll(differences, any -> system.newArray());
    }

    List<double[]> memory() {
        return Stream.concat(Arrays.stream(differences), Stream.of(interval)).toList();
    }

    /** Reads the last attempt of a stepper, which had some length and has reached a state. */
    void learn(AdaptiveStepper stepper, double length, double[] end) {
        interval[0] = SPACING * length;

        for (int k = 0; k < DEGREE; k++) {
            stepper.interpolate(1 - (k + 1) * SPACING, differences[k]);
        }
        for (int level = 0; level < DEGREE; level++) {
            for (int k = DEGREE - 1; k >= level; k--) {
                system.combine(
                        new Sum().add(1, k == 0 ? end : differences[k - 1]).add(-1, differences[k]), differences[k]);
            }
        }
    }

    /** Chooses the degree for a step of some length, and returns whether the guess changes within it. */
    boolean reach(double length) {
        degree = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 1; interval[0] > 0 && k <= DEGREE; k++) {
            double size = weight(k, length) * system.norm(differences[k - 1]);
            if (size < least) {
                least = size;
                degree = k == DEGREE ? k : k - 1;
            }
        }
        return degree > 0;
    }

    /** The guess at some time after the state u. */
    Sum after(double time, double[] u) {
        Sum sum = new Sum().add(1, u);
        for (int k = 1; k <= degree; k++) {
            sum.add(weight(k, time), differences[k - 1]);
        }
        return sum;
    }

    private double weight(int order, double time) {
        double weight = 1;
        for (int j = 0; j < order; j++) {
            weight *= (time / interval[0] + j) / (j + 1);
        }
        return weight;
    }
}
