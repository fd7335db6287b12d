package org.lcbc.app;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Decision;
import org.lcbc.api.Grid;
import org.lcbc.api.InputException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.app.results.Readings;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.grid.Probe;
import org.lcbc.engine.grid.StoredField;
import org.lcbc.engine.grid.StoredState;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.model.Side;
import org.lcbc.engine.model.Validation;
import org.lcbc.engine.run.Assessment;
import org.lcbc.engine.run.Estimator;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Handover;

/** The solution at one time. Nodes are given by one index per axis, from 0 to the number of cells. Of a system it shows the
 * first unknown, and {@link #of} gives the others. Where there are several blocks, nodes are those of a {@link #block}. */
public final class Solution {
    private final Frame frame;

    /** Shared with the views of the other unknowns. */
    private final AtomicReference<@Nullable Assessment> assessment;

    Solution(Frame frame) {
        this(frame, new AtomicReference<>(), false);
    }

    Solution(Frame frame, Assessment known) {
        this(frame, new AtomicReference<>(known), false);
    }

    /** Whether it is known which block's nodes are meant. */
    private final boolean onOneBlock;

    private Solution(Frame frame, AtomicReference<@Nullable Assessment> assessment, boolean chosen) {
        onOneBlock = chosen || frame.simulation().blocks().size() == 1;
        this.frame = frame;
        this.assessment = assessment;
    }

    /** The names of the unknowns. */
    public List<String> unknowns() {
        return frame.simulation().model().names();
    }

    /**
     * The same solution, showing another unknown.
     *
     * @throws InputException if there is none of that name
     */
    public Solution of(String unknown) {
        if (!unknowns().contains(unknown)) {
            throw new InputException(
                    "There is no unknown '" + unknown + "'. Use one of " + String.join(", ", unknowns()) + ".");
        }
        return new Solution(frame.each().get(unknowns().indexOf(unknown)), assessment, onOneBlock);
    }

    /** The names of the blocks. A domain that is one block has the empty name, and one that was cut at a jump has "1", "2" and so on. */
    public List<String> blocks() {
        return frame.simulation().model().blocks().stream().map(Block::name).toList();
    }

    /**
     * The same solution, with the grid and the nodes of one block. All else still covers the whole domain.
     *
     * @throws InputException if there is none of that name
     */
    public Solution block(String name) {
        if (!blocks().contains(name)) {
            throw new InputException(
                    "There is no block '" + name + "'. Use one of " + String.join(", ", blocks()) + ".");
        }
        return new Solution(frame.blocks().get(blocks().indexOf(name)), assessment, true);
    }

    /** The time; 0 for a steady problem. Where {@code time.until} has ended the run, that at which it first held. */
    public double time() {
        return frame.clock();
    }

    /** The grid. Its {@link Grid#index} is for arrays with ghosts, not for {@link #values()}. Among ranks, it is this one's piece, and so are the nodes. */
    public Grid grid() {
        return geometry().grid();
    }

    private Geometry geometry() {
        if (!onOneBlock) {
            throw new IllegalStateException("The domain has the blocks " + String.join(", ", blocks())
                    + ", each with a grid of its own. Choose one with block(name).");
        }
        return frame.geometry();
    }

    /** The value at a node; NaN where a shape has taken that from the block. */
    public double value(int... node) {
        int place = grid().index(Nodes.checked(grid(), node));
        return geometry().holds(place) ? frame.values()[place] : Double.NaN;
    }

    /** The physical position of a node. */
    public double[] position(int... node) {
        return frame.geometry().position(Nodes.checked(grid(), node));
    }

    /** The place of a node in {@link #values()}. */
    public int index(int... node) {
        return Box.nodes(grid()).number(Nodes.checked(grid(), node));
    }

    /**
     * A new array of the values at all nodes, without ghosts, and with NaN where shapes have taken them. Axis 0 runs fastest. Read it with {@link #index}:
     * {@link Grid#index} counts ghosts too, and would give another node.
     */
    public double[] values() {
        return NodalValues.of(geometry(), frame.values()).shown();
    }

    /**
     * The value at a physical point, interpolated at the scheme's order.
     *
     * @throws InputException if the point is outside the domain
     */
    public double at(double... point) {
        Probe probe = probe(point);
        return probe.read(frame.blocks().get(probe.block).values());
    }

    private Probe probe(double[] point) {
        return frame.simulation()
                .probes()
                .at(point)
                .orElseThrow(() -> new InputException("The point " + Figures.point(point)
                        + " is outside the domain. Give physical coordinates inside it."));
    }

    /** The values at the problem's probes. */
    public double[] probes() {
        return frame.probes();
    }

    /**
     * The greatest value of each probe over the run.
     *
     * @throws IllegalStateException unless this is the solution at the end of a run in time
     */
    public Extremes maxima() {
        return extremes(1);
    }

    /** The same for the least. */
    public Extremes minima() {
        return extremes(-1);
    }

    private Extremes extremes(int sign) {
        Model model = frame.simulation().model();
        return new Extremes(
                Extremes.require(frame.overRun().filter(any -> model.time().isPresent()))
                        .ofProbes(frame, sign),
                model::clock);
    }

    /** The variables that are single numbers: those of the problem by their names, and each wall's own under its face, such as "right.T". */
    public Map<String, Double> variables() {
        return Readings.variables(frame, unknown -> frame.each().get(unknown).readings());
    }

    /**
     * A new array of a field on a wall, named as a variable is, at the nodes of one face of the grid. Axis 0 runs fastest. Among ranks it covers
     * the whole face. On the wall of a shape, and on a face that a shape comes near, it has a value for each of the {@link #wallPoints}.
     *
     * @throws InputException if there is no such field on that wall
     */
    public double[] wallField(String name, String face) {
        return WallFieldAccess.of(frame, geometry(), name, face).values();
    }

    /** The positions at which {@link #wallField} has its values, in the same order. */
    public List<double[]> wallPoints(String name, String face) {
        return WallFieldAccess.of(frame, geometry(), name, face).positions().get();
    }

    /** The problem's {@code output.integrals}, by name. */
    public Map<String, Double> integrals() {
        return Readings.integrals(frame, frame.integrals());
    }

    /**
     * The integral of a field over the domain, or over the chosen {@link #block}. The field may hold {@link Field#unknown()} and its
     * derivatives.
     */
    public double integral(Field integrand) {
        return integral(integrand, block -> Stream.of(Optional.empty()));
    }

    /**
     * The same over the walls of a name, such as "left" or that of a shape, or over that face of the chosen block. With k times
     * {@code Field.unknown().normalDerivative()} it is the heat that flows in.
     *
     * @throws InputException if there is no such wall
     */
    public double integral(Field integrand, String face) {
        List<Part> parts = frame.simulation().model().partsOf(0);
        Set<String> known = parts.stream()
                .flatMap(part -> part.block().sites().flatMap(site -> names(part, site)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (!known.contains(face)) {
            throw new InputException("There is no face '" + face + "'. Use one of " + known + ".");
        }
        Function<Part, Stream<Optional<Side>>> sites = part -> part.block()
                .sites()
                .filter(site -> names(part, site).anyMatch(face::equals))
                .filter(site -> onOneBlock || site.flatMap(part::join).isEmpty());
        if (parts.stream().flatMap(sites).findAny().isEmpty()) {
            throw new InputException(
                    "Every " + face + " face is joined to another block. Choose one with block(name).");
        }
        return integral(integrand, sites);
    }

    private static Stream<String> names(Part part, Optional<Side> site) {
        return site.stream()
                .flatMap(side -> side.face().isPresent()
                        ? Stream.of(side.name())
                        : part.block().places(site, Optional.empty()).stream()
                                .filter(name -> !name.equals("boundary")));
    }

    /** What flows in through a wall: the {@link #integral(Field, String) integral} of a conductivity times u_n. */
    public double flux(String face, Field conductivity) {
        return integral(conductivity.times(Field.unknown().normalDerivative()), face);
    }

    private double integral(Field integrand, Function<Part, Stream<Optional<Side>>> sites) {
        Field later = Symbolic.later(integrand, frame.simulation().model().clock(0));
        return (onOneBlock ? List.of(frame) : frame.blocks())
                .stream()
                        .flatMapToDouble(block -> sites.apply(block.part()).mapToDouble(side -> {
                            Validation.checkIntegrand(frame.part(), side, integrand, "output.integrals");
                            return frame.simulation().integration().of(block, side, later);
                        }))
                        .sum();
    }

    /** A new array of the derivative along a physical axis at all nodes, laid out like {@link #values()}. */
    public double[] derivative(int axis) {
        return frame.derivative(Objects.checkIndex(axis, grid().dimension())).shown();
    }

    /**
     * The gradient at a physical point.
     *
     * @throws InputException if the point is outside the domain
     */
    public double[] gradientAt(double... point) {
        Probe probe = probe(point);
        Frame block = frame.blocks().get(probe.block);
        return probe.gradient(block.values());
    }

    /**
     * This solution as a function of position, for the data of another problem. It has its own values, and is interpolated at the
     * scheme's order. Asking for it outside the domain throws an {@link InputException}.
     */
    public Field field() {
        return frame.copy()
                .stored()
                .field(
                        frame.unknown(),
                        0,
                        onOneBlock ? frame.part().block().name() : "",
                        StoredField.Use.of(frame.simulation().model()));
    }

    StoredState stored() {
        return Handover.of(frame, assessment);
    }

    /** The least value at a node. */
    public double min() {
        return frame.range().getMin();
    }

    /** The greatest value at a node. */
    public double max() {
        return frame.range().getMax();
    }

    /** The largest error of any unknown at a node, if the problem has an exact solution. */
    public OptionalDouble maxError() {
        return frame.errors().stream().mapToDouble(Frame.Errors::max).findAny();
    }

    /**
     * Estimates the error, without looking at the exact solution. The first call solves the problem again up to this time,
     * on other grids: it calls the problem's lambdas and the program's overrides, but no observer.
     */
    public ErrorEstimate estimate() {
        Assessment known = assessment.get();
        if (known == null) {
            known = Estimator.assess(frame, Optional.empty());
            assessment.set(known);
        }
        return new ErrorEstimate(known, frame);
    }

    /** What should be known before trusting the values. Whether the grid resolves them, only {@link #estimate} tells. */
    public List<String> warnings() {
        return frame.simulation().journal().warnings();
    }

    /** The choices of method that were made automatically, each with the settings that force or forbid it. */
    public List<Decision> decisions() {
        return frame.simulation().journal().decisions();
    }

    /** A solution with its own values, which outlasts the step. */
    public Solution copy() {
        return new Solution(frame.copy(), new AtomicReference<>(), onOneBlock);
    }
}
