package org.lcbc.app.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.app.assembly.Assembly;
import org.lcbc.app.assembly.Processors;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;
import org.lcbc.app.input.Settings;
import org.lcbc.app.results.Json;
import org.lcbc.app.results.SharedFolder;
import org.lcbc.app.results.report.SweepReport;
import org.lcbc.app.study.GridSearch;
import org.lcbc.app.study.Sweep;
import org.lcbc.app.study.Variation;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Reuse;
import org.lcbc.engine.run.Assessment;
import org.lcbc.engine.run.Estimator;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Solve for many values of some parameters; tabulate and plot.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  lcbc sweep fin.toml --vary h=5,10,25 --vary k=10:200:20",
            "  lcbc sweep wall.toml --vary blocks.foam.parameters.k=0.01:1:9:log"
        })
final class SweepCommand implements Subcommand {
    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=VALUES",
            description = "A parameter or key, with a list a,b,c or a range FROM:TO:COUNT[:log]. Repeatable.")
    List<String> varied = new ArrayList<>();

    @Mixin
    ProblemOptions problem = new ProblemOptions();

    @Mixin
    FolderOptions results = new FolderOptions();

    private long setUp;
    private long estimating;

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public int execute(RootCommand root) {
        long began = System.nanoTime();
        Settings settings = problem.settings(root);
        Sweep sweep = new Sweep(
                varied.stream().map(option -> Variation.parse(option, settings)).toList());
        Registry registry = root.plugins(problem.common.plugins);
        Model first = firstValid(sweep, settings, registry);
        try (SharedFolder folder = results.claim(root, problem)) {
            Optional<StudyFolder> files = StudyFolder.in(folder, "sweep", settings, first, root.resolve(problem.file));
            root.interruption.defer();
            setUp = System.nanoTime() - began;
            int code = solveAll(root, sweep, settings, registry);
            String title = problem.title(first);
            Map<String, Object> json = Json.object(
                    "title",
                    title,
                    "cases",
                    sweep.json(),
                    "seconds",
                    Json.object(
                            "setup",
                            1e-9 * setUp,
                            "solve",
                            1e-9 * (System.nanoTime() - began - setUp - estimating),
                            "estimate",
                            1e-9 * estimating));
            if (problem.common.json) {
                root.console.print(Json.text(json));
            } else {
                root.console.print(title);
                root.console.printTable(sweep.table());
            }
            files.filter(any -> !sweep.figures().isEmpty())
                    .ifPresent(own -> own.write(
                            sweep.csv(),
                            json,
                            (text, gallery) -> SweepReport.write(sweep, title, text, gallery),
                            root.console));
            return code;
        }
    }

    /** If no case can be read, the fault is the file's. */
    private static Model firstValid(Sweep sweep, Settings settings, Registry registry) {
        List<InputException> refusals = new ArrayList<>();
        for (List<String> values : sweep.combinations()) {
            try {
                return Interpreter.interpret(sweep.apply(values, settings), registry);
            } catch (InputException refusal) {
                refusals.add(refusal);
            }
        }
        throw refusals.get(0);
    }

    /** A case that fails does not stop the others, but gives the exit code. */
    private int solveAll(RootCommand root, Sweep sweep, Settings settings, Registry registry) {
        Reuse reuse = new Reuse();
        Processors processors = problem.processors(root);
        Set<String> told = new HashSet<>();
        int code = 0;
        for (List<String> values : sweep.combinations()) {
            String label = sweep.label(values);
            root.console.status("case " + (sweep.cases().size() + 1) + " of "
                    + sweep.combinations().size() + ", " + label);
            try {
                processors
                        .ranks()
                        .guard(() -> solve(sweep, values, sweep.apply(values, settings), registry, processors, reuse))
                        .warnings()
                        .stream()
                        .filter(told::add)
                        .forEach(warning -> root.console.warn(label + ": " + warning));
            } catch (InputException | NumericalException failure) {
                sweep.addFailure(values, String.valueOf(failure.getMessage()));
                root.console.message("error: " + label + ": " + failure.getMessage());
                code = Math.max(code, failure instanceof InputException ? Failure.INPUT : Failure.NUMERICS);
            }
            if (processors.ranks().any(root.interruption.isRequested())
                    && sweep.cases().size() < sweep.combinations().size()) {
                root.console.message("Stopped after " + sweep.cases().size() + " of "
                        + sweep.combinations().size() + " cases.");
                return Failure.INTERRUPTED;
            }
        }
        return code;
    }

    private Sweep.Case solve(
            Sweep sweep,
            List<String> values,
            Settings settings,
            Registry registry,
            Processors processors,
            Reuse reuse) {
        long began = System.nanoTime();
        Model model = Interpreter.interpret(settings, registry);
        if (model.method().accuracy().tolerance().isPresent()) {
            GridSearch.Outcome outcome = new GridSearch(settings, model)
                    .settle(each ->
                            Assembly.simulation(Interpreter.interpret(each, registry), processors, List.of(), reuse));
            return sweep.add(values, outcome.last(), Optional.of(outcome.assessment()));
        }
        Simulation simulation = Assembly.simulation(model, processors, List.of(), reuse);
        setUp += System.nanoTime() - began;
        Frame last = simulation.solve();
        long solved = System.nanoTime();
        Optional<Assessment> assessment = Optional.of(last)
                .filter(any -> model.method().accuracy().estimate())
                .map(frame -> Estimator.assess(frame, Optional.empty()));
        estimating += System.nanoTime() - solved;
        return sweep.add(values, last, assessment);
    }
}
