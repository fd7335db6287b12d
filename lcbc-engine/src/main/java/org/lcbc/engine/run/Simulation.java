package org.lcbc.engine.run;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.Operator;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.engine.ghost.Closures;
import org.lcbc.engine.ghost.CornerAgreement;
import org.lcbc.engine.ghost.WallResolution;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Locator;
import org.lcbc.engine.grid.Probe;
import org.lcbc.engine.mapped.Ellipticity;
import org.lcbc.engine.mapped.GridChecks;
import org.lcbc.engine.mapped.Jumps;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Warnings;
import org.lcbc.engine.policy.StabilityGuard;
import org.lcbc.engine.policy.TimeStep;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.space.Ingredients;
import org.lcbc.engine.space.InitialData;
import org.lcbc.engine.space.Scheme;

/** A problem that is set up and checked: everything that does not depend on time. It can be run many times, in turn. */
public final class Simulation {
    private final Discretization system;
    private final TimeStep step;
    private final List<Probe> probes;
    private final double memory;
    private @Nullable Locator locator;

    private Simulation(Discretization system, TimeStep step, List<Probe> probes, double memory) {
        this.system = system;
        this.step = step;
        this.probes = probes;
        this.memory = memory;
    }

    /** Sets up a model. Without stepping, no step is chosen and no stability is promised. */
    public static Simulation of(Model model, Workers workers, boolean stepping) {
        GridChecks.cellCounts(model);
        Geometry geometry = geometry(model, workers);
        double memory = MemoryEstimate.of(model, geometry);
        if (stepping) {
            MemoryEstimate.check(model, memory);
        }
        GridChecks.mapping(model, geometry);
        List<Probe> probes = probes(model, geometry);
        Operator operator = Ellipticity.positive(model, geometry);
        MappedProblem problem = MappedProblem.of(model, geometry, operator);
        Warnings warnings = new Warnings();
        Ingredients parts = Ingredients.of(problem, warnings);
        GridChecks.seams(problem, warnings);
        GridChecks.stiffWalls(problem, warnings);
        double size = InitialData.size(problem);
        boolean rough = Jumps.review(problem, size, warnings);
        Model.Method method = model.method();
        Closures closures = new Closures(method.face().value(), method.corner().value(), method.direct());
        Set<List<Face>> broken = CornerAgreement.broken(problem, parts.data(), closures, size, warnings);
        // A face without its compatibility data must not pass that flaw on to its neighbours.
        for (Face face : WallResolution.review(problem, parts.data(), size, warnings)) {
            broken.add(List.of(face));
        }
        Scheme scheme = new Scheme(closures, broken, StabilityGuard.dissipation(parts));
        if (model.time().isEmpty() || !stepping) {
            return new Simulation(new Discretization(parts, scheme), new TimeStep(0, 0), probes, memory);
        }
        rough |= InitialData.compareWithWalls(problem, size, warnings);
        StabilityGuard.Verdict verdict =
                StabilityGuard.check(parts.withRoughStart(rough), scheme, operator, TimeStep.choose(parts, size));
        return new Simulation(verdict.system(), verdict.step(), probes, memory);
    }

    /** Data known only by their values are sampled in time on the scale on which a signal crosses a cell. */
    private static Geometry geometry(Model model, Workers workers) {
        int order = model.method().order();
        Geometry geometry = Geometry.of(model.mapping(), model.cells(), order, 1, workers);
        if (model.time().isEmpty()) {
            return geometry;
        }
        Chart chart = geometry.chart();
        Field rate = Field.ZERO;
        for (int k = 0; k < geometry.dimension(); k++) {
            for (int i = 0; i < geometry.dimension(); i++) {
                rate = rate.plus(chart.pull(model.operator().secondDerivative(i, i))
                        .times(chart.metric(k, i).times(model.cells().get(k)).pow(2)));
            }
        }
        double crossing = Math.pow(
                geometry.evaluate(List.of(rate), new double[] {0.5, 0.5, 0.5, 0})[0],
                -1.0 / model.kind().timeDerivatives());
        double longest = model.time().get().end() / (4 * order);
        return Geometry.of(model.mapping(), model.cells(), order, crossing < longest ? crossing : longest, workers);
    }

    private static List<Probe> probes(Model model, Geometry geometry) {
        if (model.probes().isEmpty()) {
            return List.of();
        }
        Locator locator = new Locator(geometry);
        return model.probes().stream()
                .map(x -> locator.probe(x)
                        .orElseThrow(() -> model.refuse(
                                "output.probes",
                                "the probe " + Figures.point(x)
                                        + " is outside the domain. Give physical coordinates inside it.")))
                .toList();
    }

    /** The model, with the parts that the injector gave. */
    public Model model() {
        return system.parts().problem().model();
    }

    public Geometry geometry() {
        return system.parts().problem().geometry();
    }

    public Discretization system() {
        return system;
    }

    /** The number of steps; 0 for a steady problem. */
    public long steps() {
        return step.count();
    }

    /** The step; 0 for a steady problem. */
    public double dt() {
        return step.dt();
    }

    /** In the order of the model's probes. */
    public List<Probe> probes() {
        return probes;
    }

    public synchronized Locator locator() {
        if (locator == null) {
            locator = new Locator(geometry());
        }
        return locator;
    }

    /** The estimate of the run's memory, in bytes. */
    public double memory() {
        return memory;
    }

    /** The warnings so far. A run may add some. */
    public List<String> warnings() {
        return system.parts().warnings().list();
    }

    /** Starts at time zero, or solves a steady problem. The model's snapshots go to the consumer as they are reached. */
    public Run start(Consumer<Frame> snapshots) {
        return new Run(this, snapshots);
    }

    /** Runs to the end. */
    public Frame solve() {
        Run run = start(frame -> {});
        while (!run.isDone()) {
            run.advance();
        }
        return run.frame();
    }
}
