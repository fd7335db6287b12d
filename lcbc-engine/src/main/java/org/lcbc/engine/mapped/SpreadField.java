package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Separation;
import org.lcbc.engine.grid.Enclosure;
import org.lcbc.engine.grid.LatticeSampler;
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.grid.RoughCells;

/**
 * A datum in the domain or on a face, as the grid takes it: the samples of its {@link #regular()} part, plus an
 * {@link #addition} at the nodes that keeps the integral of each rough term. Used by one thread at a time.
 *
 * <p>A rough term that stays clear of the walls remains in the regular part, and so in their compatibility data. In the
 * domain, one that comes near a wall or that moves is mirrored instead.
 */
public final class SpreadField {
    /** A moving feature is spread wherever it varies by this share of its range, so that nodes take it up smoothly. */
    private static final double TAIL = 1e-8;

    private record Term(
            Enclosure enclosure,
            double range,
            TimeDerivatives<LatticeSampler> samplers,
            BitSet cells,
            boolean mirrored) {}

    private final Field regular;
    private final List<Term> terms = new ArrayList<>();
    private final Set<Face> wallsNear = new LinkedHashSet<>();
    private final Spreading spreading;
    private final RoughCells.Criteria criteria;

    /** A datum on a face, or in the domain if that is null. */
    SpreadField(Field field, MappedProblem problem, @Nullable Face face, Roughness roughness) {
        double[] times = roughness.times();
        spreading = new Spreading(problem, face, roughness.halfWidth());
        criteria = roughness.criteria().orElse(new RoughCells.Criteria(0, 0, 0));
        Field kept = Field.ZERO;
        boolean searched = roughness.criteria().isPresent()
                && spreading.axes.length > 0
                && field.constantValue().isEmpty();
        for (Field term : searched ? Separation.summands(field) : List.<Field>of()) {
            Enclosure enclosure = new Enclosure(term, problem.geometry().resolution());
            BitSet cells = new BitSet();
            double range = 0;
            for (double t : term.dependsOnTime() ? times : new double[1]) {
                double size = enclosure.range(spreading.window(t)).size();
                cells.or(find(enclosure, size, t));
                range = Math.max(range, size);
            }
            // A term without a value at a node may have no integral either. Sampling it gives the usual refusal.
            if (!cells.isEmpty()
                    && problem.geometry()
                                    .sampler(List.of(term))
                                    .survey(spreading.lattice(), times[0])
                                    .get(0)
                                    .nonFiniteAt
                            >= 0) {
                cells.clear();
            }
            if (!cells.isEmpty() && cells.intersects(roughCells(roughness.coefficient(), problem))) {
                cells.clear();
            }
            Set<Face> near = spreading.wallsNear(cells);
            boolean mirrored = face == null && !cells.isEmpty() && (term.dependsOnTime() || !near.isEmpty());
            kept = mirrored ? kept : kept.plus(term);
            wallsNear.addAll(near);
            if (!cells.isEmpty()) {
                terms.add(new Term(
                        enclosure,
                        range,
                        new TimeDerivatives<>(term, f -> problem.geometry().sampler(List.of(f))),
                        cells,
                        mirrored));
            }
        }
        regular = terms.stream().anyMatch(Term::mirrored) ? kept : field;
    }

    /** The part that is sampled, and whose derivatives the walls may use. */
    public Field regular() {
        return regular;
    }

    public boolean isRough() {
        return !terms.isEmpty();
    }

    /** The walls that a rough term comes near. */
    public Set<Face> wallsNear() {
        return wallsNear;
    }

    /** What the rough terms add to a time derivative at each node, numbered like the lattice of those nodes. */
    public double[] addition(double t, int order) {
        double[] sum = new double[spreading.nodes.size()];
        for (Term term : terms) {
            Field field = term.enclosure.field();
            double[] samples = term.samplers.get(order).values(spreading.lattice(), t)[0];
            Arrays.setAll(samples, i -> Double.isFinite(samples[i]) ? samples[i] : 0);
            for (int i = 0; !term.mirrored && i < sum.length; i++) {
                sum[i] -= samples[i];
            }
            BitSet cells = !field.dependsOnTime()
                    ? term.cells
                    : term.enclosure.switches().isEmpty()
                            ? RoughCells.varying(
                                    term.enclosure,
                                    spreading.window(t),
                                    spreading.axes,
                                    spreading.cells,
                                    TAIL * term.range)
                            : find(term.enclosure, term.range, t);
            spreading.spread(field, term.range, term.samplers.field(order), cells, t, term.mirrored, samples);
            Arrays.setAll(sum, i -> sum[i] + samples[i]);
        }
        return sum;
    }

    /** Adds the {@link #addition} of a datum in the domain to a grid array. */
    public void addTo(double[] array, Grid grid, double t, int order) {
        if (isRough()) {
            double[] added = new NodalValues(grid, addition(t, order)).withGhosts();
            for (int i = 0; i < added.length; i++) {
                array[i] += added[i];
            }
        }
    }

    private BitSet roughCells(Field field, MappedProblem problem) {
        Enclosure enclosure = new Enclosure(field, problem.geometry().resolution());
        return find(enclosure, enclosure.range(spreading.window(0)).size(), 0);
    }

    private BitSet find(Enclosure term, double range, double t) {
        return RoughCells.find(term, range, spreading.window(t), spreading.axes, spreading.cells, criteria);
    }
}
