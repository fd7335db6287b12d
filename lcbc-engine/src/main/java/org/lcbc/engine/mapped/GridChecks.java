package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.api.InputException;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Warnings;

/** Refuses grids on which the method has no meaning. */
public final class GridChecks {
    private GridChecks() {}

    /** The local polynomials need 2p cells, and a Java array has at most 2^31 elements. */
    public static void cellCounts(Model model) {
        int order = model.method().order();
        double size = 1;
        if (model.cells().size() != model.mapping().dimension()) {
            throw model.refuse("domain.cells", "give one number of cells for each axis of the domain.");
        }
        for (int cells : model.cells()) {
            if (cells < order) {
                throw model.refuse(
                        "domain.cells",
                        "order " + order + " needs at least " + order + " cells along each axis, not " + cells
                                + ". Use more cells or a lower order.");
            }
            size *= cells + 1.0 + order;
        }
        if (size > 2e9) {
            throw model.refuse(
                    "domain.cells",
                    "these cells make " + Figures.brief(size) + " points, and one array of them would take "
                            + Figures.bytes(8 * size) + " of memory. The limit is 2e9 points: use fewer cells.");
        }
    }

    /** The Jacobian must keep one sign, at the nodes and between them, and the grid lines must not touch. */
    public static void mapping(Model model, Geometry geometry) {
        List<Field> x = geometry.mapping().coordinates();
        Field jacobian = geometry.chart().jacobian();
        Field lengths = Field.ONE;
        Field position = Field.ZERO;
        for (int k = 0; k < x.size(); k++) {
            Field square = Field.ZERO;
            for (Field coordinate : x) {
                square = square.plus(coordinate.derivative(k).pow(2));
            }
            lengths = lengths.times(square.sqrt());
            position = position.plus(x.get(k));
        }
        LatticeSampler sampler = geometry.sampler(
                List.of(jacobian, jacobian.abs(), jacobian.abs().dividedBy(lengths)));
        Extent first = geometry.survey(jacobian, geometry.nodes());
        for (Lattice lattice : List.of(geometry.nodes(), Lattice.centres(geometry.grid()))) {
            List<Extent> extents = sampler.survey(lattice, 0);
            Extent signed = extents.get(0);
            int flaw = signed.flaw >= 0 || jacobian.constantValue().isPresent()
                    ? signed.flaw
                    : geometry.survey(position, lattice).flaw;
            double noise = 1e-12 * signed.largest();
            if (flaw >= 0) {
                throw refuse(
                        model,
                        geometry,
                        lattice,
                        flaw,
                        "the mapping or its derivative is not finite",
                        "Use a smooth mapping.");
            }
            if (Math.min(first.min, signed.min) < -noise && Math.max(first.max, signed.max) > noise) {
                int at = first.max > -first.min ? signed.minAt : signed.maxAt;
                throw refuse(
                        model,
                        geometry,
                        lattice,
                        at,
                        "the grid folds over itself",
                        "The Jacobian changes sign there: use a one-to-one mapping.");
            }
            Extent size = extents.get(1);
            Extent sine = extents.get(2);
            if (size.min <= noise || sine.min < 1e-6) {
                int at = size.min <= noise ? size.minAt : sine.minAt;
                throw refuse(
                        model,
                        geometry,
                        lattice,
                        at,
                        "the grid is degenerate",
                        "Cells collapse there: use a mapping whose Jacobian stays away from zero.");
            }
        }
    }

    private static InputException refuse(
            Model model, Geometry geometry, Lattice lattice, int at, String cause, String remedy) {
        double[] unit = lattice.point(at, 0);
        return model.refuse(
                "domain",
                cause + " at " + geometry.describe(unit) + ", unit coordinates "
                        + Figures.point(Arrays.copyOf(unit, geometry.dimension())) + ". " + remedy);
    }

    /** Warns of each Robin wall that is treated as a Dirichlet wall, unless that changes u only by rounding. */
    public static void stiffWalls(MappedProblem problem, Warnings warnings) {
        for (Wall wall : problem.walls().values()) {
            double change = wall.neglected() / problem.grid().cells(wall.face().axis());
            if (change > 1e-11) {
                warnings.add(
                        "On the " + wall.face() + " face the derivative is so small beside u that it is left out. That"
                                + " changes the solution by about " + Figures.brief(change) + " of its range.");
            }
        }
    }

    /** The two ends of a periodic axis must carry the same cells and the same equation. */
    public static void seams(MappedProblem problem, Warnings warnings) {
        Geometry geometry = problem.geometry();
        Operator terms = problem.terms();
        int d = geometry.dimension();
        for (int axis = 0; axis < d; axis++) {
            if (!problem.grid().isPeriodic(axis)) {
                continue;
            }
            List<Field> fields = new ArrayList<>();
            for (int k = 0; k < d; k++) {
                Field diagonal = terms.secondDerivative(k, k);
                fields.add(diagonal.log());
                fields.add(terms.derivative(k).dividedBy(diagonal));
                fields.add(terms.secondDerivative(k, (k + 1) % d).dividedBy(diagonal));
            }
            if (jump(geometry, axis, fields, 0) > 1e-6) {
                throw problem.model()
                        .refuse(
                                "domain",
                                "the grid or the equation's coefficients differ at the two ends of the periodic axis "
                                        + "rsw".charAt(axis)
                                        + ". Make them periodic, or give those faces boundary conditions.");
            }
            double t = 0.618 * problem.end();
            List<Field> data = new ArrayList<>(List.of(terms.source(), terms.value()));
            problem.model().initial().forEach(field -> data.add(geometry.chart().pull(field)));
            for (int k = 0; k < data.size(); k++) {
                warnOfJump(problem, axis, data.get(k), geometry.nodes(), k == 0 ? t : 0, warnings);
            }
            for (Wall wall : problem.walls().values()) {
                warnOfJump(problem, axis, wall.data(), geometry.nodes().on(wall.face()), t, warnings);
            }
        }
    }

    private static void warnOfJump(
            MappedProblem problem, int axis, Field field, Lattice lattice, double t, Warnings warnings) {
        LatticeSampler sampler = problem.geometry().sampler(List.of(field));
        double size = sampler.survey(lattice, t).get(0).largest();
        // Data that are rounding noise beside the operator's own scale cannot be told from zero.
        if (size > 1e-12 && jump(sampler, 1, lattice, axis, t) > 1e-4 * size) {
            warnings.add("The data jump across the seam of the periodic axis " + "rsw".charAt(axis)
                    + ", so full order is not to be expected. Make them periodic.");
        }
    }

    private static double jump(Geometry geometry, int axis, List<Field> fields, double t) {
        return jump(geometry.sampler(fields), fields.size(), geometry.nodes(), axis, t);
    }

    private static double jump(LatticeSampler sampler, int fields, Lattice lattice, int axis, double t) {
        double[][] difference = new double[fields][lattice.with(axis, 0).size()];
        for (int end = 0; end <= 1; end++) {
            double sign = 2 * end - 1;
            sampler.sample(lattice.with(axis, end), t, (worker, field, first, count, values) -> {
                for (int i = 0; i < count; i++) {
                    difference[field][first + i] += sign * values[i];
                }
            });
        }
        return Arrays.stream(difference)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
