package org.lcbc.api.time;

/**
 * Bounds on the eigenvalues of the discrete operator, with coefficients frozen at their worst values. The framework
 * implements this, and may add methods.
 */
public interface Spectrum {
    /** No eigenvalue has a real part below minus this. */
    double decay();

    /** No eigenvalue has an imaginary part larger than this in size. */
    double oscillation();

    /** Eigenvalues lie in the parabola Im^2 = drift |Re|. For advection and diffusion it is speed^2 / diffusivity. */
    double drift();

    /** The inverse of the step limit of a leapfrog wave scheme: the root of the sum of c_kk / h_k^2. */
    double waveRate();
}
