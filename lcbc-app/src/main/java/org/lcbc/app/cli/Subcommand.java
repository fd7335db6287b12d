package org.lcbc.app.cli;

/** A command whose options the parser has set. */
interface Subcommand {
    /** Does the work, and returns the exit code. A {@link Failure} is made of whatever it throws. */
    int execute(RootCommand root);

    /** Whether all ranks take part in it. Any other command is left to the first. */
    default boolean isShared() {
        return false;
    }
}
