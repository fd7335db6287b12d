package org.lcbc.schemes.time;

import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Moment;

/**
 * Takes constant damping b out of a wave. About any time t, w(s) = exp(b (s - t) / 2) u(s) obeys w_ss = (Q + b^2 / 4) w without damping,
 * with all data multiplied likewise.
 */
record Undamping(double damping) {
    /** What is added to Q. */
    double shift() {
        return damping * damping / 4;
    }

    /** The data of a time derivative of w. */
    Moment derivative(double t, int order) {
        return plus(Moment.NONE, 1, t, order);
    }

    /** A moment plus a multiple of those. */
    Moment plus(Moment moment, double multiple, double t, int order) {
        Moment sum = moment;
        double weight = multiple;
        for (int k = order; k >= 0 && weight != 0; k--) {
            sum = sum.plus(weight, t, k);
            weight *= damping / 2 * k / (order - k + 1);
        }
        return sum;
    }

    /** w over u, a time dt later. The series is cut after a degree as the scheme's is, so that a constant u stays so. */
    double factor(double dt, int degree) {
        double sum = 0;
        for (int k = degree; k >= 0; k--) {
            sum += Math.pow(damping * dt / 2, k) / Lagrange.factorial(k);
        }
        return sum;
    }

    /** What u_t has beside the time derivative of w. More may be added to it. */
    Sum velocity(double[] w) {
        return new Sum().add(-damping / 2, w);
    }
}
