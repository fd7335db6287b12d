package org.lcbc.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.MatrixExponential;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.wall.BoundaryData;
import org.lcbc.engine.wall.NodalRows;
import org.lcbc.engine.wall.RowBuilder;
import org.lcbc.engine.wall.SparseRow;
import org.lcbc.engine.wall.WallMesh;

/**
 * Eliminates the fields on walls from shift M - J. If their rates are A theta + B x + C s, for the nodes x and the single numbers s, then
 *
 * <pre>theta = (shift M - A)^-1 (B x + C s + source).</pre>
 *
 * So a linear solver meets only nodes, and the walls' own equations hold in each of its products. Every rank solves them whole.
 */
final class FieldElimination {
    /** Of the solution: what the factors may miss and still count as exact, and where an iteration on them stops. */
    private static final double EXACT = 1e-12;

    private static final double CONVERGED = 1e-15;
    private static final int MOST_ITERATIONS = 400;

    private final Jacobian jacobian;
    private final Discretization system;
    private final WallMesh mesh;

    /** By entry, the shift times its mass. */
    private final double[] diagonal;

    private final ProfileLu factors;

    /**
     * A law may read a node that a wall sets from a field. The factors leave that out if the node is another rank's or another block's too,
     * and are then only a preconditioner. This is a state without unknowns, or empty if they are exact.
     */
    private double[] atRest = {};

    /** By entry, its weights on the nodes. Made on first use, for a direct solver. */
    private SparseRow[] eliminated = {};

    FieldElimination(Jacobian jacobian, double shift) {
        this.jacobian = jacobian;
        system = jacobian.system;
        mesh = system.auxiliaries().mesh();
        diagonal = new double[mesh.size()];
        for (WallMesh.Patch patch : mesh.patches()) {
            Arrays.fill(
                    diagonal,
                    patch.start(),
                    patch.start() + patch.size(),
                    patch.source().role() == Auxiliary.Role.RATE ? shift : 0);
        }
        boolean held =
                system.components().stream().anyMatch(part -> part.nodal().holdsByFields());
        factors = new ProfileLu(matrix(held));
        factors.undetermined().ifPresent(this::refuse);
        if (held) {
            atRest = system.newArray();
            double[] trial = IntStream.range(0, mesh.size())
                    .mapToDouble(i -> mesh.isFree(i) ? 2 + Math.sin(i * 1.7) : 0)
                    .toArray();
            double[] found = factors.solve(product(trial));
            atRest = IntStream.range(0, trial.length).allMatch(i -> Math.abs(found[i] - trial[i]) <= EXACT)
                    ? new double[0]
                    : atRest;
        }
    }

    /** Given whether any wall sets nodes from a field. */
    private SparseRow[] matrix(boolean held) {
        StateLayout layout = system.layout();
        List<NodalRows> walls =
                system.components().stream().map(part -> part.nodal().rows()).toList();
        DoubleStream.Builder own = DoubleStream.builder();

        system.auxiliaries().visitFieldRates(row -> new Kernel.Entries() {
            @Override
            public void add(int place, double weight) {
                if (place >= layout.firstScalar()) {
                    own.add(row).add(place - layout.firstScalar()).add(-weight);
                } else if (held) {
                    StateLayout.Segment segment = layout.segmentAt(place);
                    walls.get(segment.number()).visitDirichlet(place - segment.offset(), weight, this);
                }
            }
        });
        double[] all = layout.group().concatenate(own.build().toArray());
        List<List<Integer>> byRow = new ArrayList<>();
        IntStream.range(0, mesh.size()).forEach(any -> byRow.add(new ArrayList<>()));
        IntStream.range(0, all.length / 3)
                .forEach(k -> byRow.get((int) all[3 * k]).add(3 * k));
        RowBuilder builder = new RowBuilder(mesh.size());
        SparseRow[] rows = new SparseRow[mesh.size()];
        Arrays.setAll(rows, i -> {
            builder.add(i, mesh.isFree(i) ? diagonal[i] : 1);
            byRow.get(i).stream()
                    .filter(k -> mesh.isFree((int) all[k + 1]))
                    .forEach(k -> builder.add((int) all[k + 1], all[k + 2]));
            return builder.take().withoutZeros();
        });
        return rows;
    }

    private void refuse(int entry) {
        String name = mesh.patches().stream()
                .filter(patch -> entry < patch.start() + patch.size())
                .findFirst()
                .orElseThrow()
                .source()
                .name();
        throw new NumericalException("Nothing determines the field " + name
                + ": for a given solution in the domain, its own equation must fix it. Give that a term in " + name
                + " itself, or hold it at an end; or give it a rate, and solve the time-dependent problem.");
    }

    /**
     * Finds the fields in a vector of auxiliaries, from its single numbers and the nodes x. Those that walls prescribe are overwritten.
     *
     * @param source by entry; or empty
     */
    void follow(double[] x, double[] given, double[] source) {
        int first = given.length - mesh.size();
        Arrays.fill(given, first, given.length, 0);
        double[] right = rates(x, given);
        for (int i = 0; i < right.length; i++) {
            right[i] = !mesh.isFree(i) ? 0 : source.length == 0 ? right[i] : right[i] + source[i];
        }
        System.arraycopy(solve(right), 0, given, first, right.length);
    }

    private double[] rates(double[] x, double[] given) {
        return system.auxiliaries().fieldRates(system.fillNodes(jacobian.state(x, given), Moment.NONE));
    }

    /** (shift M - A) theta. */
    private double[] product(double[] fields) {
        double[] given = new double[jacobian.scalars.size() + fields.length];
        System.arraycopy(fields, 0, given, jacobian.scalars.size(), fields.length);
        jacobian.clear(atRest);
        double[] image = rates(atRest, given);
        Arrays.setAll(image, i -> mesh.isFree(i) ? diagonal[i] * fields[i] - image[i] : 0);
        return image;
    }

    /** Where the factors are not exact, by generalised conjugate residuals on the system that they precondition. */
    private double[] solve(double[] right) {
        double[] residual = factors.solve(right);
        if (atRest.length == 0) {
            return residual;
        }
        double[] x = new double[right.length];
        double goal = CONVERGED * length(residual);
        List<double[]> directions = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        while (length(residual) > goal) {
            double[] direction = residual.clone();
            double[] image = factors.solve(product(direction));
            for (int k = 0; k < images.size(); k++) {
                double overlap = MatrixExponential.dot(image, images.get(k));
                BoundaryData.addMultiple(image, -overlap, images.get(k));
                BoundaryData.addMultiple(direction, -overlap, directions.get(k));
            }
            double size = length(image);
            if (!(size > 0) || images.size() == MOST_ITERATIONS) {
                throw new NumericalException(
                        "The equations of the fields on walls could not be solved. Let a wall's slope depend on its field, in place of its value; or run one process.");
            }
            images.add(Arrays.stream(image).map(value -> value / size).toArray());
            directions.add(Arrays.stream(direction).map(value -> value / size).toArray());
            double step = MatrixExponential.dot(residual, images.get(images.size() - 1));
            BoundaryData.addMultiple(x, step, directions.get(images.size() - 1));
            BoundaryData.addMultiple(residual, -step, images.get(images.size() - 1));
        }
        return x;
    }

    private static double length(double[] vector) {
        return Math.sqrt(MatrixExponential.dot(vector, vector));
    }

    /** Gives the weights of the nodes in an entry, times a factor. For one process. */
    void row(int entry, double factor, Kernel.Entries entries) {
        if (eliminated.length == 0) {
            eliminated = eliminate(jacobian.rows().ofFields());
        }
        eliminated[entry].visit(factor, entries);
    }

    private SparseRow[] eliminate(SparseRow[] laws) {

        List<List<double[]>> byEntry = new ArrayList<>();
        IntStream.range(0, laws.length).forEach(any -> byEntry.add(new ArrayList<>()));
        for (int j = 0; j < laws.length; j++) {
            if (mesh.isFree(j) && laws[j].columns().length > 0) {
                double[] unit = new double[laws.length];
                unit[j] = 1;
                double[] column = solve(unit);
                double largest = Arrays.stream(column).map(Math::abs).max().orElseThrow();
                for (int i = 0; i < column.length; i++) {
                    if (Math.abs(column[i]) > 0.01 * Math.ulp(largest)) {
                        byEntry.get(i).add(new double[] {j, column[i]});
                    }
                }
            }
        }
        RowBuilder builder = new RowBuilder(system.layout().firstScalar());
        return byEntry.stream()
                .map(terms -> {
                    terms.forEach(term -> laws[(int) term[0]].visit(term[1], builder));
                    return builder.take();
                })
                .toArray(SparseRow[]::new);
    }
}
