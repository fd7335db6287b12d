package org.lcbc.api;

/** The numerics failed or would fail: unstable, singular or not converged. The command line exits with 3. */
public final class NumericalException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A failure. The message carries its figures and a remedy. */
    public NumericalException(String message) {
        super(message);
    }

    /** A failure that another exception led to. */
    public NumericalException(String message, Throwable cause) {
        super(message, cause);
    }
}
