package org.lcbc.api;

/** The problem is wrong or unsupported. The message names the cause and a remedy. The command line exits with 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A refusal. A plugin need not name the file and line: the framework adds them. */
    public InputException(String message) {
        super(message);
    }

    /** A refusal that another exception led to. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
