package org.lcbc.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.app.assembly.Assembly;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.Json;
import org.lcbc.app.results.SharedFolder;
import org.lcbc.app.results.report.StudyReport;
import org.lcbc.app.study.Refinement;
import org.lcbc.app.study.Study;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Reuse;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Solve on finer and finer grids, and print errors and rates.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  lcbc converge poisson.toml --orders 2,4,6 --levels 4",
            "  lcbc converge heat.toml --set domain.cells=16 --json --no-output"
        })
final class ConvergeCommand implements Subcommand {
    private static final int MOST_LEVELS = 16;

    @Option(
            names = "--orders",
            split = ",",
            paramLabel = "ORDER",
            description = "The orders to study (default: the file's).")
    List<Integer> orders = new ArrayList<>();

    @Option(
            names = "--levels",
            paramLabel = "N",
            description = "The number of grids, from the file's cells up by doubling (default: 3).")
    int levels = 3;

    @Option(names = "--richardson", description = "Estimate the errors even if the file has an exact solution.")
    boolean richardson;

    @Mixin
    ProblemOptions problem = new ProblemOptions();

    @Mixin
    FolderOptions results = new FolderOptions();

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public int execute(RootCommand root) {
        Settings settings = problem.settings(root);
        Registry registry = root.plugins(problem.common.plugins);
        List<Settings> variants = orders.isEmpty()
                ? List.of(settings)
                : orders.stream()
                        .distinct()
                        .map(order -> settings.with("method.order", order))
                        .toList();
        List<Model> models = variants.stream()
                .map(variant -> Interpreter.interpret(variant, registry))
                .toList();
        Model model = models.get(0);
        boolean estimated = richardson || model.part(0, 0).exact().isEmpty();
        checkLevels(estimated);
        try (SharedFolder folder = results.claim(root, problem)) {
            Optional<StudyFolder> files =
                    StudyFolder.in(folder, "convergence", settings, model, root.resolve(problem.file));
            List<Refinement> refinements = new ArrayList<>();
            Supplier<Study> outcome = () -> new Study(
                    problem.title(model),
                    estimated,
                    refinements.stream()
                            .flatMap(refinement -> refinement.levels().stream())
                            .toList(),
                    root.console.warnings());
            try {
                for (int k = 0; k < models.size(); k++) {
                    refinements.add(new Refinement(variants.get(k), models.get(k), estimated));
                    refine(refinements.get(k), models.get(k).method().order(), registry, root);
                }
            } catch (InputException | NumericalException refusal) {
                if (!problem.common.json) {
                    root.console.printTable(outcome.get().table());
                }
                throw refusal;
            }
            Study study = outcome.get();
            print(study, root.console);
            files.ifPresent(own -> own.write(
                    study.csv(),
                    study.json(),
                    (text, gallery) -> StudyReport.write(study, text, gallery),
                    root.console));
        }
        return 0;
    }

    private void checkLevels(boolean estimated) {
        int fewest = estimated ? 3 : 2;
        if (levels < fewest || levels > MOST_LEVELS) {
            throw new InputException("--levels: A rate " + (estimated ? "by Richardson's estimate" : "of convergence")
                    + " cannot be found from " + levels + ". Use " + fewest + " to " + MOST_LEVELS + " grids.");
        }
    }

    private void refine(Refinement refinement, int order, Registry registry, RootCommand root) {
        Console console = root.console;
        for (int level = 0; level < levels; level++) {
            String label = refinement.nextCells().stream()
                    .map(Object::toString)
                    .collect(Collectors.joining(" x ", "order " + order + ", ", " cells: "));
            console.status(label + "setting up");
            try {
                refinement.refine(settings -> {
                    Simulation simulation = Assembly.simulation(
                            Interpreter.interpret(settings, registry),
                            problem.processors(root),
                            List.of(),
                            new Reuse());
                    Frame last = Stepping.solve(simulation, Recorder.NONE, frame -> {}, console, label)
                            .orElseThrow();
                    simulation.journal().warnings().forEach(console::warn);
                    return last;
                });
            } catch (InputException refusal) {
                throw new InputException(label + refusal.getMessage(), refusal);
            } catch (NumericalException failure) {
                throw new NumericalException(label + failure.getMessage(), failure);
            }
        }
    }

    private void print(Study study, Console console) {
        if (problem.common.json) {
            console.print(Json.text(study.json()));
        } else {
            console.print(study.title());
            console.printTable(study.table());
            console.print(study.method());
        }
    }
}
