package org.lcbc.engine.data;

import org.lcbc.api.time.Moment;

/** What a moment's combination makes of simple functions of time. */
public final class Moments {
    private Moments() {}

    /** Whether it makes 1 of the constant 1, as the moment of a solution or of a stage does. */
    public static boolean isState(Moment moment) {
        return Math.abs(sum(moment) - 1) < 1e-6;
    }

    /** What it makes of the constant 1. For a state that is 1 to the bit. */
    static double ofConstant(Moment moment) {
        return isState(moment) ? 1 : sum(moment);
    }

    private static double sum(Moment moment) {
        double sum = 0;
        for (int term = 0; term < moment.terms(); term++) {
            sum += moment.order(term) == 0 ? moment.weight(term) : 0;
        }
        return sum;
    }

    /** What it makes of t: the time of a state. */
    public static double time(Moment moment) {
        double sum = 0;
        for (int term = 0; term < moment.terms(); term++) {
            sum += moment.weight(term)
                    * (moment.order(term) == 0 ? moment.time(term) : moment.order(term) == 1 ? 1 : 0);
        }
        return sum;
    }

    /** The moment of the time derivative. */
    public static Moment rate(Moment moment) {
        Moment rate = Moment.NONE;
        for (int term = 0; term < moment.terms(); term++) {
            rate = rate.plus(moment.weight(term), moment.time(term), moment.order(term) + 1);
        }
        return rate;
    }
}
