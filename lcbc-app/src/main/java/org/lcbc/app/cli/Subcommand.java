package org.lcbc.app.cli;

/** A command whose options the parser has set. */
interface Subcommand {
    /** Does the work, and returns the exit code. A {@link Failure} is made of whatever it throws. */
    int execute(RootCommand root);
}
