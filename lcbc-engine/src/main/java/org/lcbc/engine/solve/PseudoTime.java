package org.lcbc.engine.solve;

import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.space.Discretization;

/**
 * Brings a first guess within reach of Newton's method, by backward Euler steps on u_t = F(u). They lengthen while the solution
 * changes little, so they end as Newton's method itself, at a solution that is stable in that time.
 */
final class PseudoTime {
    private static final int MOST_ATTEMPTS = 150;

    /** Only the end of the path matters, so a step is solved roughly, and soon given up. */
    private static final double ACCURACY = 1e-5;

    private static final int ITERATIONS = 10;

    /** The first step, as a share of the time of diffusion; and the share of the time so far at which steps have collapsed. */
    private static final double FIRST = 1e-3;

    private static final double COLLAPSED = 1e-6;

    /** Below this change of the solution in a step, the next is four times as long, and the steady problem is tried. */
    private static final double CALM = 0.02;

    private PseudoTime() {}

    /** Overwrites a guess, from which Newton's method has failed, with the solution. Returns the method that found that. */
    static Newton settle(Discretization system, double[] u, NumericalException failure) {
        double dt = FIRST / system.sampled().slowestRate();
        double time = 0;
        double tried = 0;
        double[] rhs = system.newArray();
        for (int attempt = 0; attempt < MOST_ATTEMPTS && dt > COLLAPSED * time; attempt++) {
            double[] next = u.clone();
            system.combine(new Sum().add(1 / dt, u), rhs);
            try {
                new Newton(system, 1 / dt, () -> ACCURACY, new double[0])
                        .within(ITERATIONS)
                        .solve(next, rhs, Moment.at(0));
            } catch (NumericalException tooLong) {
                dt /= 4;
                continue;
            }
            system.combine(new Sum().add(1, next).add(-1, u), rhs);
            boolean calm = system.norm(rhs) <= CALM * system.norm(next);
            System.arraycopy(next, 0, u, 0, u.length);
            time += dt;
            dt *= calm ? 4 : 1.5;
            if (calm && time > 10 * tried) {
                tried = time;
                try {
                    Newton newton = new Newton(system, 0, () -> 0, new double[0]).within(ITERATIONS);
                    newton.solve(next, system.newArray(), Moment.at(0));
                    System.arraycopy(next, 0, u, 0, u.length);
                    return newton;
                } catch (NumericalException tooFar) {
                    // The steps go on.
                }
            }
        }
        throw new NumericalException(
                "No steady solution was found. In a pseudo-time, the first guess had grown to a size of "
                        + Figures.rough(system.norm(u)) + " by t = " + Figures.rough(time)
                        + (dt > COLLAPSED * time ? ", and had not settled. " : ", and could not be followed further. ")
                        + failure.getMessage(),
                failure);
    }
}
