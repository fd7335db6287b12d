package org.lcbc.schemes.time;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/**
 * With the resolvent R = sigma (sigma - Q)^-1, the generating function of the Laguerre polynomials gives
 *
 * <pre>exp(t Q) u = sum over k of L_k(sigma t) v_k,    v_0 = R u,    v_(k+1) = v_k - R v_k.</pre>
 *
 * Cut after 8 terms, this is a singly diagonally implicit method of order 7, and L-stable for sigma dt from 4.93 to 6.38.
 * The same terms give the solution at any time within the step, and their decay gives the error.
 *
 * <p>The data are replaced by a polynomial through points inside the step, on which R acts as (1 - d_t / sigma)^-1. Each
 * term gets the combination of data that it stands for, so no order is lost at a wall.
 *
 * <p>sigma is rounded up to a fixed ladder, so steps of about one length share a set-up, and a step does not depend on
 * those before it. Where each step has a Jacobian of its own, sigma is the largest that is L-stable, which gives the least error.
 */
final class LaguerreSeries {
    static final int TERMS = 8;
    static final double LEAST_ARGUMENT = 4.95;
    static final double LADDER = 1.28;

    /** |L_8| stays below this within a step, and the later terms add a little. */
    private static final double ENVELOPE = 6;

    /** Set-ups are kept while they hold this many points together, and one always is. */
    private static final int KEPT_POINTS = 1_000_000;

    private static final int MOST_KEPT = 32;

    /** The data of a step. */
    interface Data {
        /** Combines the data at the samples. Any that are arrays go into the sum, and the rest are returned. */
        Moment combine(double[] weights, Sum sum);
    }

    private final SemiDiscreteSystem system;
    private final double[] rhs;
    private final double[][] terms = new double[TERMS][];

    /** The weights of the samples in each derivative at the start of a unit step. */
    private final double[][] derivatives;

    /** By sigma, the least recently used first. */
    private final Map<Double, SemiDiscreteSystem.ShiftedSolver> solvers = new LinkedHashMap<>(MOST_KEPT, 1, true);

    /** How many are kept. All ranks must set up at the same steps. */
    private final int room;

    private SemiDiscreteSystem solved;
    private double argument;

    /** Q of each term, as the equation that was solved for it says. Made on first use. */
    private double[][] images = {};

    private boolean imaged;

    /** The data are read at {@link #TERMS} shares of a step. */
    LaguerreSeries(SemiDiscreteSystem system, double[] samples) {
        this.system = system;
        solved = system;
        room = (int) Math.max(
                1,
                Math.min(
                        MOST_KEPT,
                        KEPT_POINTS / system.kernel().operator().ranks().max(system.newArray().length)));
        derivatives = Lagrange.derivatives(samples, 0);
        rhs = system.newArray();
        Arrays.setAll(terms, k -> system.newArray());
    }

    /** Finds the terms of a step of a linear system. If that was done {@code before}, for like data, they are the first guess. If all data are arrays, the {@code rates} may be asked for. */
    void expand(SemiDiscreteSystem linear, double[] u, double dt, Data data, boolean before, boolean rates) {
        double sigma = system.isAffine()
                ? Math.pow(LADDER, Math.ceil(Math.log(LEAST_ARGUMENT / dt) / Math.log(LADDER)))
                : LADDER * LEAST_ARGUMENT / dt;
        SemiDiscreteSystem.ShiftedSolver solver = solver(linear, sigma);
        argument = sigma * dt;
        imaged = rates && solver.isExact();
        if (imaged && images.length == 0) {
            images = Stream.generate(system::newArray).limit(TERMS).toArray(double[][]::new);
        }
        double[] first = resolvent(unit());
        Sum sum = new Sum().add(sigma, u);
        Moment moment = data.combine(onSamples(first), sum);
        system.combine(sum, rhs);
        system.combine(new Sum().add(1, before ? terms[0] : u), terms[0]);
        solver.solveForUnknowns(terms[0], rhs, moment);
        if (imaged) {
            system.combine(new Sum().add(sigma, terms[0]).add(-1, rhs), images[0]);
        }
        double[] series = first;
        for (int k = 1; k < TERMS; k++) {
            // Solving for v_0 + R v_k keeps the unknown at the solution's size, so iterations stop at its rounding.
            double[] next = resolvent(series);
            sum = new Sum().add(sigma, u).add(sigma, terms[k - 1]);
            moment = data.combine(onSamples(plus(first, 1, next)), sum);
            system.combine(sum, rhs);
            system.combine(new Sum().add(1, terms[0]).add(1, terms[k - 1]).add(before ? -1 : 0, terms[k]), terms[k]);
            solver.solveForUnknowns(terms[k], rhs, moment);
            if (imaged) {
                system.combine(
                        new Sum()
                                .add(1, images[0])
                                .add(1, images[k - 1])
                                .add(-sigma, terms[k])
                                .add(1, rhs),
                        images[k]);
            }
            system.combine(new Sum().add(1, terms[0]).add(1, terms[k - 1]).add(-1, terms[k]), terms[k]);
            series = plus(series, -1, next);
        }
    }

    private static double[] plus(double[] a, double multiple, double[] b) {
        double[] sum = new double[TERMS];
        for (int n = 0; n < TERMS; n++) {
            sum[n] = a[n] + multiple * b[n];
        }
        return sum;
    }

    /** Appends minus Q of the solution at a share of the step, if that is known. The residuals of an iterative solver would spoil it. */
    boolean subtractRate(double share, Sum sum) {
        double[] weights = weights(share * argument);
        for (int k = 0; imaged && k < TERMS; k++) {
            sum.add(-weights[k], images[k]);
        }
        return imaged;
    }

    /** The size of the terms that were left out. */
    double error() {
        double last = system.norm(terms[TERMS - 1]);
        return last == 0 ? 0 : ENVELOPE * last * Math.min(1, last / system.norm(terms[TERMS - 2]));
    }

    void interpolate(double share, double[] out) {
        double[] weights = weights(share * argument);
        Sum sum = new Sum();
        for (int k = 0; k < TERMS; k++) {
            sum.add(weights[k], terms[k]);
        }
        system.combine(sum, out);
    }

    /** L_k(x) for each term, by the three-term recurrence. */
    static double[] weights(double x) {
        double[] values = new double[TERMS];
        values[0] = 1;
        for (int k = 0; k + 1 < TERMS; k++) {
            values[k + 1] = ((2 * k + 1 - x) * values[k] - (k == 0 ? 0 : k * values[k - 1])) / (k + 1);
        }
        return values;
    }

    private static double[] unit() {
        double[] series = new double[TERMS];
        series[0] = 1;
        return series;
    }

    /** A power series in d_t / sigma, times R. */
    private static double[] resolvent(double[] series) {
        double[] sums = series.clone();
        for (int n = 1; n < TERMS; n++) {
            sums[n] += sums[n - 1];
        }
        return sums;
    }

    private double[] onSamples(double[] series) {
        double[] weights = new double[TERMS];
        for (int j = 0; j < TERMS; j++) {
            for (int n = TERMS - 1; n >= 0; n--) {
                weights[j] = weights[j] / argument + series[n] * derivatives[n][j];
            }
        }
        return weights;
    }

    private SemiDiscreteSystem.ShiftedSolver solver(SemiDiscreteSystem linear, double sigma) {
        if (!linear.equals(solved)) {
            solvers.clear();
            solved = linear;
        }

        if (!solvers.containsKey(sigma) && solvers.size() >= room) {
            solvers.remove(solvers.keySet().iterator().next());
        }
        return solvers.computeIfAbsent(sigma, linear::shifted);
    }
}
