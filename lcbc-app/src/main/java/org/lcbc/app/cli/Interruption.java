package org.lcbc.app.cli;

/** A request from outside to stop. It ends the process at once, unless a command has asked to be waited for. */
interface Interruption {
    /** From now on the command looks for the request itself, and ends in good order. */
    default void defer() {}

    boolean isRequested();
}
