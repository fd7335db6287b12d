package org.lcbc.api;

import java.util.Locale;

/** The left side of L u = Q u + f. More kinds may be added; see {@link Capabilities}. */
public enum EquationKind {
    /** 0 = Q u + f. */
    STEADY(0),
    /** u_t = Q u + f. */
    HEAT(1),
    /** u_tt = Q u + f. */
    WAVE(2);

    private final int timeDerivatives;

    EquationKind(int timeDerivatives) {
        this.timeDerivatives = timeDerivatives;
    }

    /** The order of the time derivative: 0, 1 or 2. */
    public int timeDerivatives() {
        return timeDerivatives;
    }

    /** The name as a problem file spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
