package org.lcbc.engine.policy;

import java.util.Optional;
import org.lcbc.api.NumericalException;

/** The cause of a failure that another set-up may cure, without the user's help. Its message is the finding. */
public final class SecondTry extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What that set-up must change. */
    public enum Cure {
        /** The integrator that stands in for the default one. */
        STAND_IN,
        /** The implicit one that does. */
        IMPLICIT,
        /** Local systems in place of the short closure. */
        LOCAL_SYSTEMS,
        /** Compatibility conditions without the uneven damping, in place of extrapolation. */
        UNDAMPED_WALLS,

        /** The setting {@link #FULL_TRIAL}. */
        FULL_TRIAL
    }

    public static final String FULL_TRIAL = "method.full_trial";

    private final Cure cure;

    SecondTry(Cure cure, String finding) {
        super(finding);
        this.cure = cure;
    }

    /** The finding, if a failure asks for a cure. */
    public static Optional<String> asked(NumericalException failure, Cure cure) {
        return failure.getCause() instanceof SecondTry second && second.cure == cure
                ? Optional.of(String.valueOf(second.getMessage()))
                : Optional.empty();
    }
}
