package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.ghost.BoundaryData;

/**
 * shift - J for a linearised system. The walls' variables, integrals and sensors couple distant nodes, so the linear solver
 * gets the matrix without them. The response to each is found once, and their Schur complement gives their values.
 */
final class BorderedSystem implements LinearSolver.Prepared {
    /** Of the slowest rate of diffusion: the shift that makes a matrix regular where only the border or a nonlinear term would. */
    private static final double REGULARISATION = 1e-5;

    private final Discretization system;
    private final NodalMatrix matrix;
    private final LinearSolver.Prepared local;
    private final double[][] responses;
    private final DenseLu complement;
    private final double[] right;
    private final boolean approximate;
    private boolean prepared;

    /** If constants solve the system and it may be {@code regularised}, its solves are only approximate. */
    BorderedSystem(Discretization tangent, double shift, DoubleSupplier accuracy, boolean regularised) {
        system = tangent;
        matrix = new NodalMatrix(tangent);
        approximate = regularised && shift == 0 && matrix.isSingular();
        local = matrix.prepare(
                approximate ? REGULARISATION * tangent.sampled().slowestRate() : shift,
                () -> prepared ? accuracy.getAsDouble() : 0);
        right = tangent.newArray();
        responses = new double[matrix.scalars.size()][];
        double[][] schur = new double[responses.length][responses.length];
        for (int j = 0; j < responses.length; j++) {
            double[] unit = new double[responses.length];
            unit[j] = 1;
            responses[j] = respond(unit);
            double[] defined = matrix.definitions(responses[j], unit);
            for (int k = 0; k < responses.length; k++) {
                schur[k][j] = (matrix.scalars.get(k).place() >= 0 ? shift : 1) * unit[k] - defined[k];
            }
        }
        complement = new DenseLu(schur);
        complement.undetermined().ifPresent(k -> {
            NodalMatrix.Scalar scalar = matrix.scalars.get(k);
            throw new NumericalException(
                    "Nothing determines "
                            + (scalar.place() >= 0
                                    ? "the variable "
                                            + scalar.equation().symbol().name()
                                    : "what the " + scalar.equation().face() + " face reads")
                            + ", so there is no steady solution near this guess, or there are many. Give another [initial] guess, or solve the time-dependent problem.");
        });
        prepared = true;
    }

    private double[] respond(double[] scalars) {
        double[] x = system.newArray();
        matrix.rates(x, scalars, right);
        Arrays.fill(x, 0);
        if (system.norm(right) > 0) {
            local.solve(x, right);
        }
        return x;
    }

    /** Whether it was regularised, so that its solutions have too small a constant. */
    boolean isApproximate() {
        return approximate;
    }

    /** Sets an array to zero on the nodes that are held. */
    void clearHeld(double[] array) {
        Arrays.stream(matrix.held).forEach(index -> array[index] = 0);
    }

    SemiDiscreteSystem.ShiftedSolver solver() {
        return (u, rhs, data) -> {
            if (data.terms() > 0) {
                throw new IllegalArgumentException("A linearised system has no data. Use Moment.NONE.");
            }
            solve(system.layout().require(u), system.layout().require(rhs));
        };
    }

    /** Solves for a whole state, and fills it. */
    @Override
    public void solve(double[] x, double[] b) {
        solve(x, b, local::solve);
    }

    @Override
    public void estimate(double[] x, double[] b) {
        solve(x, b, local::estimate);
    }

    private void solve(double[] x, double[] b, BiConsumer<double[], double[]> method) {
        system.kernel().combine(new Sum().add(1, b), right);
        double[] rates = variables(b);
        addResponses(x, -1, variables(x));
        clearHeld(x);
        clearHeld(right);
        method.accept(x, right);
        if (responses.length > 0) {
            BoundaryData.addMultiple(rates, 1, matrix.definitions(x, new double[responses.length]));
            double[] scalars = complement.solve(rates);
            addResponses(x, 1, scalars);
            IntStream.range(0, scalars.length)
                    .filter(k -> matrix.scalars.get(k).place() >= 0)
                    .forEach(k -> x[matrix.scalars.get(k).place()] = scalars[k]);
        }
        system.fill(x, null, Moment.NONE);
    }

    /** The scalars that a state holds, and zero for the others. */
    private double[] variables(double[] state) {
        return matrix.scalars.stream()
                .mapToDouble(scalar -> scalar.place() >= 0 ? state[scalar.place()] : 0)
                .toArray();
    }

    private void addResponses(double[] x, double sign, double[] scalars) {
        Sum sum = new Sum().add(1, x);
        for (int j = 0; j < scalars.length; j++) {
            sum.add(sign * scalars[j], responses[j]);
        }
        if (sum.terms() > 1) {
            system.kernel().combine(sum, x);
        }
    }
}
