package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Workers;

/**
 * Restarted GMRES, preconditioned from the left. The preconditioned residual is then close to the error itself, and the
 * iteration stops when that is at rounding level, which is below the error of any discretisation, or at the accuracy that the system asks for.
 *
 * <p>The vectors are laid out as the preconditioner likes, and are zero outside the unknowns. A singular system gets
 * the term s mean(x), and its preconditioner the shift s, so both map constants alike. Several parts stand in turn
 * in each vector. On one block each has its own multigrid, and joined blocks share one.
 */
final class Gmres implements LinearSolver.Prepared {
    private static final int RESTART = 14;

    /** A wall that reads another place is more than the preconditioner knows, and short cycles stall on it. So slow cycles double, up to this. */
    private static final int LONGEST = 112;

    private static final int MOST_ITERATIONS = 1500;
    private static final double TOLERANCE = 2e-14;

    /** An iteration that stalls below this has met the rounding in the operator, and is done. */
    private static final double ROUNDING = 1e-10;

    private final LinearSystem system;
    private final BiConsumer<double[], double[]> matrix;
    private final BiConsumer<double[], double[]> preconditioner;
    private final double regularisation;
    private final Workers workers;
    private final Ranks ranks;
    private final Vectors vectors;

    /** For each row of unknowns: where it starts in the system's arrays and in the vectors, and its length. */
    private final int[] outer;

    private final int[] inner;
    private final int[] lengths;
    private final int innerSize;
    private final List<double[]> basis = new ArrayList<>();
    private final double[] trial;
    private final double[] image;
    private int restart = RESTART;

    /** An {@code exact} one factorises the low-order matrix in place of the cycle, whole on every rank. */
    Gmres(LinearSystem system, boolean exact) {
        this(List.of(system), system::apply, Optional.empty(), exact);
    }

    Gmres(CoupledSystem system, boolean exact) {
        this(
                system.parts(),
                system::apply,
                Optional.of(system).filter(CoupledSystem::isJoined).map(JoinedMultigrid::new),
                exact);
    }

    private Gmres(
            List<LinearSystem> parts,
            BiConsumer<double[], double[]> matrix,
            Optional<JoinedMultigrid> joined,
            boolean exact) {
        system = parts.get(0);
        this.matrix = matrix;
        List<MappedOperator> operators =
                parts.stream().map(part -> part.kernel().operator()).toList();
        workers = operators.get(0).workers();
        ranks = operators.get(0).ranks();
        vectors = new Vectors(workers, ranks);
        regularisation = parts.size() == 1 && system.isSingular() ? slowestRate(operators.get(0)) : 0;
        List<Multigrid> multigrids = parts.stream()
                .filter(part -> joined.isEmpty())
                .map(part -> new Multigrid(
                        part,
                        part.shift()
                                + (part.isSingular() ? slowestRate(part.kernel().operator()) : 0),
                        exact))
                .toList();
        preconditioner = joined.isPresent()
                ? joined.get()::apply
                : (residual, out) -> IntStream.range(0, parts.size())
                        .forEach(k -> multigrids.get(k).apply(residual, out, k));
        List<Grid> grids = operators.stream().map(MappedOperator::grid).toList();
        List<Grid> layouts = joined.isPresent()
                ? grids
                : multigrids.stream().map(Multigrid::grid).toList();
        outer = starts(operators, grids);
        inner = starts(operators, layouts);
        lengths = operators.stream()
                .map(MappedOperator::unknowns)
                .flatMapToInt(box -> IntStream.range(0, box.rows()).map(row -> box.length(0)))
                .toArray();
        innerSize = layouts.stream().mapToInt(Grid::size).sum();
        trial = new double[grids.stream().mapToInt(Grid::size).sum()];
        image = new double[trial.length];
    }

    private static int[] starts(List<MappedOperator> operators, List<Grid> layouts) {
        IntStream.Builder starts = IntStream.builder();
        for (int k = 0, offset = 0;
                k < layouts.size();
                offset += layouts.get(k++).size()) {
            for (int row = 0; row < operators.get(k).unknowns().rows(); row++) {
                starts.add(offset + operators.get(k).unknowns().rowStart(row, layouts.get(k)));
            }
        }
        return starts.build().toArray();
    }

    static double memory(Grid grid) {
        return (grid.dimension() == 3 ? 600.0 : 380.0) * grid.points();
    }

    private static double slowestRate(MappedOperator operator) {
        Grid grid = operator.grid();
        int[] centre = IntStream.range(0, grid.dimension())
                .map(axis -> grid.cells(axis) / 2)
                .toArray();
        return operator.ranks()
                .sum(
                        Box.nodes(grid).number(centre) < 0
                                ? 0
                                : IntStream.range(0, grid.dimension())
                                        .mapToDouble(axis ->
                                                operator.second(axis, axis).at(grid.index(centre))
                                                        / Math.pow(grid.cells(axis), 2))
                                        .min()
                                        .orElseThrow());
    }

    @Override
    public void solve(double[] x, double[] b) {
        solve(x, b, Math.max(TOLERANCE, system.accuracy()));
    }

    @Override
    public void estimate(double[] x, double[] b) {
        solve(x, b, 1e-4);
    }

    private void solve(double[] x, double[] b, double tolerance) {
        double before = Double.POSITIVE_INFINITY;
        double relative = Double.NaN;
        int iterations = 0;
        for (; iterations < MOST_ITERATIONS; iterations += restart) {
            apply(x);
            combine(b, -1, image);
            preconditioner.accept(image, vector(0));
            double error = vectors.length(vector(0));
            double size = Math.max(norm(x), iterations == 0 ? error : 0);
            relative = error / size;
            if (error <= tolerance * size || (error > 0.5 * before && relative < ROUNDING)) {
                return;
            }
            // An error never falls below a share of a solution that is zero.
            if (iterations > 0 && norm(b) == 0) {
                combine(b, 0, x);
                return;
            }
            if (error > 0.03 * before && mayLengthen()) {
                restart *= 2;
            } else if (!(error < 0.9 * before)) {
                break;
            }
            before = error;
            // Rounding limits what one cycle can gain, so a large gain is checked by another.
            if (iterate(x, error, tolerance * size) && (error < 0.1 * size || norm(x) > 0.1 * error)) {
                return;
            }
        }
        throw new NumericalException(String.format(
                Locale.ROOT,
                "The multigrid solve did not converge: after %d iterations the relative error is about %.1e. The problem"
                        + " may be indefinite or dominated by advection. Use method.solver = \"direct\"%s, or more cells.",
                iterations,
                relative,
                ranks.count() > 1 ? " in one process" : ""));
    }

    private boolean mayLengthen() {
        return restart < LONGEST
                && !ranks.any(
                        16.0 * restart * innerSize > 0.2 * Runtime.getRuntime().maxMemory());
    }

    private double norm(double[] x) {
        copy(x, outer, vector(1), inner);
        return vectors.length(vector(1));
    }

    /** One cycle from the residual in the first vector. Returns whether it reached the goal. */
    private boolean iterate(double[] x, double error, double goal) {
        double[][] hessenberg = new double[restart][restart + 1];
        double[] cosines = new double[restart];
        double[] sines = new double[restart];
        double[] g = new double[restart + 1];
        g[0] = error;
        vectors.scale(vector(0), 1 / error);
        int n = 0;
        while (n < restart && Math.abs(g[n]) > goal) {
            double[] h = hessenberg[n];
            double[] w = vector(n + 1);
            copy(vector(n), inner, trial, outer);
            apply(trial);
            preconditioner.accept(image, w);
            h[0] = vectors.dot(w, vector(0));
            for (int j = 0; j <= n; j++) {
                h[j + 1] = vectors.addAndDot(w, -h[j], vector(j), vector(j + 1));
            }
            h[n + 1] = Math.sqrt(h[n + 1]);
            vectors.scale(w, h[n + 1] == 0 ? 0 : 1 / h[n + 1]);
            for (int j = 0; j < n; j++) {
                double rotated = cosines[j] * h[j] + sines[j] * h[j + 1];
                h[j + 1] = cosines[j] * h[j + 1] - sines[j] * h[j];
                h[j] = rotated;
            }
            double length = Math.hypot(h[n], h[n + 1]);
            cosines[n] = h[n] / length;
            sines[n] = h[n + 1] / length;
            h[n] = length;
            g[n + 1] = -sines[n] * g[n];
            g[n] *= cosines[n];
            n++;
        }
        double[] correction = vector(n);

        for (int j = n - 1; j >= 0; j--) {
            for (int k = j + 1; k < n; k++) {
                g[j] -= hessenberg[k][j] * g[k];
            }
            g[j] /= hessenberg[j][j];
        }
        vectors.combine(Arrays.copyOf(g, n), basis, correction);
        copy(correction, inner, trial, outer);
        combine(trial, 1, x);
        return Math.abs(g[n]) <= goal;
    }

    /** y = x + factor y, on the unknowns. */
    private void combine(double[] x, double factor, double[] y) {
        eachRow(row -> {
            for (int i = outer[row], end = i + lengths[row]; i < end; i++) {
                y[i] = x[i] + factor * y[i];
            }
        });
    }

    private void eachRow(IntConsumer work) {
        workers.forEach(lengths.length, 10L * lengths[0], (worker, from, to) -> {
            for (int row = from; row < to; row++) {
                work.accept(row);
            }
        });
    }

    private void apply(double[] x) {
        matrix.accept(x, image);
        if (regularisation > 0) {
            double sum = 0;
            for (int row = 0; row < outer.length; row++) {
                for (int i = outer[row], end = i + lengths[row]; i < end; i++) {
                    sum += x[i];
                }
            }
            double term = regularisation * ranks.sum(sum) / ranks.sum((double) outer.length * lengths[0]);
            for (int i = 0; i < image.length; i++) {
                image[i] += term;
            }
        }
    }

    private double[] vector(int k) {
        if (k == basis.size()) {
            basis.add(new double[innerSize]);
        }
        return basis.get(k);
    }

    private void copy(double[] from, int[] fromStarts, double[] to, int[] toStarts) {
        eachRow(row -> System.arraycopy(from, fromStarts[row], to, toStarts[row], lengths[row]));
    }
}
