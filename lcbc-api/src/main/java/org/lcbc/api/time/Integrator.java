package org.lcbc.api.time;

/** A time-stepping method. It keeps no state: it may be started several times, also on small trial systems. */
public interface Integrator {
    /** The order of accuracy in time. */
    int order();

    /**
     * The largest stable step, or infinity for an implicit method. The default step is 0.9 times a finite limit, and a
     * user's step beyond it is refused.
     */
    double stepLimit(Spectrum spectrum);

    /** Starts from the system's initial data at time zero, with a constant step. */
    Stepper start(SemiDiscreteSystem system, double dt);
}
