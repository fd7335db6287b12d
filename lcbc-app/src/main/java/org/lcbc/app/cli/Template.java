package org.lcbc.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Something that {@code lcbc new} can write. */
interface Template {
    List<Template> ALL = List.of(
            new StarterProblem("poisson"),
            new StarterProblem("heat"),
            new StarterProblem("wave"),
            StarterProject.PLUGIN,
            StarterProject.STEPPER,
            StarterProject.ASSEMBLY);

    /** The word that picks it. */
    String name();

    /** Where it goes, given {@code --out} or else the working directory. */
    Path target(Path out);

    /**
     * Writes it at a place that does not exist yet, and returns what the user may do next.
     *
     * @throws java.nio.file.FileAlreadyExistsException rather than overwrite anything
     */
    String write(Path target) throws IOException;
}
