package org.lcbc.app.cli;

import picocli.CommandLine;

/** The run from which the launcher archives classes. */
public final class Training {
    public static void main(String[] args) {
        new CommandLine(new Main()).execute("--version");
    }
}
