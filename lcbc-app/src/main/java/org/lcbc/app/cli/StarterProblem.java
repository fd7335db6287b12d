package org.lcbc.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.lcbc.app.results.PackagedText;

/** A commented problem file that solves as it stands. */
record StarterProblem(String name) implements Template {
    @Override
    public Path target(Path out) {
        return Files.isDirectory(out) ? out.resolve(name + ".toml") : out;
    }

    @Override
    public String write(Path target) throws IOException {
        Files.writeString(
                target, PackagedText.read(StarterProblem.class, name + ".toml"), StandardOpenOption.CREATE_NEW);
        return "Solve it with: lcbc run " + target;
    }
}
