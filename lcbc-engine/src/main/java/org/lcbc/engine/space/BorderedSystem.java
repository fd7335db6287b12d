package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.ghost.BoundaryData;
import org.lcbc.engine.mapped.WallEquations;

/**
 * shift - J for a linearised system. The walls' variables, integrals and sensors couple distant nodes, so the linear solver
 * gets the matrix without them. The response to each is found once, and their Schur complement gives their values.
 */
final class BorderedSystem implements LinearSolver.Prepared {
    /** Of the slowest rate of diffusion: the shift that makes a matrix regular where only the border or a nonlinear term would. */
    private static final double REGULARISATION = 1e-5;

    private final Discretization system;
    private final int variables;
    private final int[] held;
    private final LinearSolver.Prepared local;
    private final double[][] responses;
    private final DenseLu complement;
    private final double[] right;

    private final boolean approximate;
    private boolean prepared;

    BorderedSystem(Discretization tangent, double shift, DoubleSupplier accuracy) {
        this(tangent, shift, accuracy, false);
    }

    /** If constants solve the system and it may be {@code regularised}, its solves are only approximate. */
    BorderedSystem(Discretization tangent, double shift, DoubleSupplier accuracy, boolean regularised) {
        system = tangent;
        List<WallEquations.Scalar> scalars = tangent.shortWalls().equations().scalars();
        variables = tangent.shortWalls().equations().variables();
        held = tangent.shortWalls().heldNodes();
        DoubleSupplier afterSetUp = () -> prepared ? accuracy.getAsDouble() : 0;
        ShiftedSystem matrix = new ShiftedSystem(tangent, shift, afterSetUp);

        approximate = matrix.isSingular() && regularised;
        local = (approximate
                        ? new ShiftedSystem(
                                tangent, REGULARISATION * tangent.sampled().slowestRate(), afterSetUp)
                        : matrix)
                .prepare();
        right = tangent.newArray();
        responses = new double[scalars.size()][];
        double[][] schur = new double[responses.length][responses.length];
        for (int j = 0; j < responses.length; j++) {
            double[] unit = new double[responses.length];
            unit[j] = 1;
            responses[j] = respond(unit);
            double[] defined = definitions(responses[j], unit);
            for (int k = 0; k < responses.length; k++) {
                schur[k][j] = (k < variables ? shift : 1) * unit[k] - defined[k];
            }
        }
        complement = new DenseLu(schur);
        complement.undetermined().ifPresent(k -> {
            WallEquations.Scalar scalar = scalars.get(k);
            throw new NumericalException(
                    "Nothing determines "
                            + (k < variables
                                    ? "the variable " + scalar.symbol().name()
                                    : "what the " + scalar.face() + " face reads")
                            + ", so there is no steady solution near this guess, or there are many. Give another [initial] guess, or solve the time-dependent problem.");
        });
        prepared = true;
    }

    private double[] respond(double[] scalars) {
        double[] x = system.newArray();
        system.fillWith(x, scalars);
        system.differentiate(1, x, new Sum(), right);
        Arrays.stream(held).forEach(index -> right[index] = 0);
        Arrays.fill(x, 0);
        if (system.norm(right) > 0) {
            local.solve(x, right);
        }
        return x;
    }

    private double[] definitions(double[] x, double[] scalars) {
        system.fillWith(x, scalars);
        return system.shortWalls().definitions(x, scalars);
    }

    /** Whether it was regularised, so that its solutions have too small a constant. */
    boolean isApproximate() {
        return approximate;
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
        int first = system.grid().size();
        system.kernel().combine(new Sum().add(1, b), right);
        double[] rates = Arrays.copyOf(Arrays.copyOfRange(b, first, first + variables), responses.length);
        addResponses(x, -1, Arrays.copyOfRange(x, first, first + variables));
        for (int index : held) {
            x[index] = 0;
            right[index] = 0;
        }
        method.accept(x, right);
        if (responses.length > 0) {
            BoundaryData.addMultiple(rates, 1, definitions(x, new double[responses.length]));
            double[] scalars = complement.solve(rates);
            addResponses(x, 1, scalars);
            System.arraycopy(scalars, 0, x, first, variables);
        }
        system.fill(x, null, Moment.NONE);
    }

    private void addResponses(double[] x, double sign, double[] scalars) {
        Sum sum = new Sum().add(1, x);
        for (int j = 0; j < scalars.length; j++) {
            sum.add(sign * scalars[j], responses[j]);
        }
        system.kernel().combine(sum, x);
    }
}
