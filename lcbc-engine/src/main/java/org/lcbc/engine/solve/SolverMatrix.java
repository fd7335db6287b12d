package org.lcbc.engine.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.Sum;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.space.Component;
import org.lcbc.engine.space.Discretization;

/**
 * The nodes' rows and columns of shift M - J, as a linear solver sees them. A constraint keeps a diagonal entry. Each unknown is taken over
 * its size, so that the solver's norm is fair to all. Where there are several parts, each unknown that floats gets a larger diagonal entry
 * at one node; a single part is left singular, as {@link LinearSystem#isSingular} allows.
 */
final class SolverMatrix implements CoupledSystem {
    /** An unknown that is smaller than this share of the largest is solved for as if it were not. */
    private static final double SMALLEST = 1e-12;

    /** One that is below this share of the largest, in the units of the solve, is refined. */
    private static final double UNFAIR = 1e-4;

    private static final int MOST_REFINEMENTS = 3;

    final Jacobian jacobian;
    final ShiftedJacobian matrix;
    final int[] floating;
    final double shift;
    final DoubleSupplier accuracy;
    private final List<Component> components;
    private final List<SolverPart> parts;
    private final double[] noScalars;

    /** By unknown. They are powers of two, so scaling an array and back changes no bit. */
    private final double[] sizes;

    /** Whether they may be wrong: those of an affine problem stay as they were at its start, and an unknown may have none. */
    private final boolean doubtful;

    /** At each of the Jacobian's constraints. */
    private final double[] diagonals;

    /** What is added to the diagonal, by place. */
    private final Map<Integer, Double> pins = new TreeMap<>();

    SolverMatrix(ShiftedJacobian matrix, int[] floating, DoubleSupplier accuracy) {
        this.matrix = matrix;
        this.floating = floating;
        jacobian = matrix.jacobian;
        shift = matrix.shift;
        this.accuracy = accuracy;
        components = jacobian.system.components();
        parts = components.stream().map(part -> new SolverPart(this, part)).toList();
        noScalars = new double[jacobian.scalars.size()];
        double[] found = IntStream.range(0, jacobian.layout.unknowns())
                .mapToDouble(jacobian.system::size)
                .toArray();
        double largest = Arrays.stream(found).max().orElseThrow();
        sizes = Arrays.stream(found)
                .map(size -> size > SMALLEST * largest ? Math.scalb(1.0, Math.getExponent(size / largest)) : 1)
                .toArray();
        doubtful = sizes.length > 1
                && (jacobian.system.assumes(Assumption.AFFINE)
                        || Arrays.stream(found).anyMatch(size -> !(size > SMALLEST * largest)));
        diagonals = Arrays.stream(jacobian.constraints)
                .mapToDouble(place -> isJoined()
                        ? 1
                        : parts.get(jacobian.layout.segmentAt(place).number()).holding(place))
                .toArray();
        for (int unknown : parts.size() > 1 || isJoined() ? floating : new int[0]) {
            Grid grid = components.get(unknown).segment().grid();
            int[] centre = IntStream.range(0, grid.dimension())
                    .map(axis -> grid.cells(axis) / 2)
                    .toArray();
            Component part = components.get(unknown);
            Geometry geometry = part.segment().geometry();
            int index = geometry.region()
                    .map(region -> geometry.places().own(region.innermost()))
                    .orElse(Box.nodes(grid).number(centre) < 0 ? -1 : grid.index(centre));
            if (index >= 0) {
                pins.put(
                        part.segment().offset() + index,
                        part.operator().second(0, 0).at(index));
            }
        }
    }

    /** Solves by the model's linear solver, in the problem's own units. The constraints of b must be zero. */
    LinearSolver.Prepared prepare() {
        Model model = jacobian.system.model();
        Model.Chosen<LinearSolver> solver = model.method().solver();
        if (jacobian.ranks.count() > 1 && !solver.capabilities().supportsRanks()) {
            throw model.refuse(
                    "method.solver",
                    "The solver '" + solver.name()
                            + "' cannot be distributed among ranks. Leave it out, or run one process.");
        }
        LinearSolver.Prepared scaled = parts.size() == 1 && !isJoined()
                ? solver.value().prepare(parts.get(0))
                : solver.value().prepareCoupled(this);
        return new LinearSolver.Prepared() {
            @Override
            public void solve(double[] x, double[] b) {
                inUnits(x, b, (unknowns, right) -> {
                    scaled.solve(unknowns, right);
                    if (doubtful) {
                        refineIfUnfair(scaled, unknowns, right);
                    }
                });
            }

            @Override
            public boolean isExact() {
                return scaled.isExact();
            }

            @Override
            public void estimate(double[] x, double[] b) {
                inUnits(x, b, scaled::estimate);
            }
        };
    }

    /**
     * The sizes may say nothing, as where an unknown starts from zero. One that turns out far smaller than the rest has lost as many digits, and
     * solves for the residual win them back.
     */
    private void refineIfUnfair(LinearSolver.Prepared scaled, double[] x, double[] b) {
        Discretization system = jacobian.system;
        double found = system.norm(x);
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            double least = UNFAIR * found;
            int[] small = IntStream.range(0, sizes.length)
                    .filter(k -> jacobian.layout.only(k).maxNorm(x) < least)
                    .toArray();
            if (small.length == 0) {
                return;
            }
            double[] residual = system.newArray();
            apply(x, residual);
            system.combine(new Sum().add(1, b).add(-1, residual), residual);
            if (Arrays.stream(small).allMatch(k -> jacobian.layout.only(k).maxNorm(residual) == 0)) {
                return;
            }
            double[] correction = system.newArray();
            scaled.solve(correction, residual);
            system.combine(new Sum().add(1, x).add(1, correction), x);
            found = system.norm(correction);
        }
    }

    private void inUnits(double[] x, double[] b, BiConsumer<double[], double[]> method) {
        jacobian.clear(x);
        scale(x, -1);
        scale(b, -1);
        try {
            method.accept(x, b);
        } finally {
            scale(x, 1);
            scale(b, 1);
        }
        jacobian.spread(x);
    }

    private void scale(double[] array, int power) {
        for (StateLayout.Segment segment : jacobian.layout.segments()) {
            double factor = power > 0 ? sizes[segment.unknown()] : 1 / sizes[segment.unknown()];
            for (int i = segment.offset(), end = factor == 1 ? i : segment.end(); i < end; i++) {
                array[i] *= factor;
            }
        }
    }

    @Override
    public List<LinearSystem> parts() {
        return List.copyOf(parts);
    }

    @Override
    public void apply(double[] x, double[] out) {
        int[] constraints = jacobian.constraints;
        double[] kept = new double[constraints.length];
        for (int k = 0; k < kept.length; k++) {
            kept[k] = x[constraints[k]];
        }
        scale(x, 1);
        matrix.apply(x, noScalars, out);
        scale(x, -1);
        scale(out, -1);
        for (int k = 0; k < kept.length; k++) {
            x[constraints[k]] = kept[k];
            out[constraints[k]] = diagonals[k] * kept[k];
        }
        pins.forEach((place, pin) -> out[place] += pin * x[place]);
    }

    @Override
    public void row(int place, Kernel.Entries entries) {
        if (jacobian.mass(place) == 0) {
            entries.add(place, diagonals[Arrays.binarySearch(jacobian.constraints, place)]);
            return;
        }
        entries.add(place, shift + pins.getOrDefault(place, 0.0));
        matrix.row(
                place,
                -1 / size(place),
                sizes.length == 1 ? entries : (column, weight) -> entries.add(column, weight * size(column)));
    }

    private double size(int place) {
        return sizes[jacobian.layout.segmentAt(place).unknown()];
    }

    @Override
    public boolean isJoined() {
        return parts.size() > sizes.length || jacobian.system.sampled().isCut();
    }

    @Override
    public long owner(int place) {
        return jacobian.owner(place);
    }

    @Override
    public List<Long> copies(int place) {
        return jacobian.copies(place);
    }

    @Override
    public double[] capacities(int part) {
        return components.get(part).problem().capacities();
    }

    @Override
    public void visit(Links links) {
        pins.forEach((place, pin) -> links.add(place, owner(place), pin));
        for (Component part : components) {
            part.cut().ifPresent(cut -> cut.coarse().visit(jacobian.layout, part.operator(), links));
            part.nodal()
                    .rows()
                    .visitContacts((face, index, beyond, coefficient) -> links.add(
                            part.segment().offset() + index,
                            beyond,
                            -2
                                    * part.operator()
                                            .second(face.axis(), face.axis())
                                            .at(index)
                                    * coefficient));
        }
    }
}
