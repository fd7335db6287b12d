package org.lcbc.engine.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Decision;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.grid.Integrals;

/** The solution of Q u + f = 0 on one discretisation, and the means to solve again with its matrix or its Jacobian. */
public final class SteadyState {
    private final Discretization system;
    private final double[] u;
    private final double[] rightSide;
    private Discretization tangent;
    private LinearSolver.@Nullable Prepared solver;

    private SteadyState(Discretization system) {
        this.system = system;
        tangent = system;
        u = FirstGuess.of(system);
        rightSide = system.newArray();
        system.fillGhosts(u, Moment.at(0));
        system.apply(u, Moment.at(0), rightSide);
    }

    /** Solves by the model's linear solver, within Newton's method if the problem is not plain. */
    public static SteadyState of(Discretization system) {
        SteadyState state = new SteadyState(system);
        if (system.isGeneral()) {
            Newton newton = new Newton(system, 0, () -> 0, new double[0]);
            try {
                newton.solve(state.u, system.newArray(), Moment.at(0));
            } catch (NumericalException failure) {
                if (system.sampled().isAffine()) {
                    throw failure;
                }
                System.arraycopy(FirstGuess.of(system), 0, state.u, 0, state.u.length);
                newton = PseudoTime.settle(system, state.u, failure);
                system.report(Decision.of(
                        "pseudo-time",
                        "steps in a pseudo-time before Newton's method",
                        "that alone failed from the first guess"));
            }
            state.tangent = newton.jacobian().tangent();
            state.solver = newton.jacobian().solver();
        } else {
            state.solver().solve(state.u, state.rightSide);
            system.fillGhosts(state.u, Moment.at(0));
        }
        return state;
    }

    /** Solves through a program's stand-in for the discretisation. */
    public static SteadyState through(SemiDiscreteSystem standIn, Discretization system) {
        SteadyState state = new SteadyState(system);
        standIn.shifted(0).solve(state.u, system.newArray(), Moment.at(0));
        state.tangent = system.linearised(state.u, Moment.at(0));
        return state;
    }

    public Discretization system() {
        return system;
    }

    /** The system that small changes of the solution obey. */
    public Discretization tangent() {
        return tangent;
    }

    /** The live solution, ghosts included. */
    public double[] solution() {
        return u;
    }

    /** The residual of the first guess: for zero, the source plus what the boundary data add through the ghosts. */
    public double[] rightSide() {
        return rightSide;
    }

    /** Whether constants solve the problem without data. */
    public boolean isSingular() {
        NodalMatrix matrix = new NodalMatrix(tangent);
        return matrix.scalars.isEmpty() && matrix.isSingular();
    }

    /** Shifts the solution by a constant, so that its mean over the domain is zero. */
    public void removeMean() {
        double[] ones = new double[u.length];
        Arrays.fill(ones, 1);
        double mean = integral(u) / integral(ones);
        Arrays.setAll(u, i -> u[i] - mean);
    }

    private double integral(double[] state) {
        List<double[]> parts = system.split(state);
        return IntStream.range(0, parts.size())
                .mapToDouble(k -> Integrals.of(
                        system.components().get(k).sampled.problem().geometry(),
                        parts.get(k),
                        system.sampled().model().measure()))
                .sum();
    }

    /** To about two digits, the v with Q v + source = 0 and no boundary data. */
    public double[] response(double[] source) {
        double[] v = system.newArray();
        solver().estimate(v, source);
        return v;
    }

    private LinearSolver.Prepared solver() {
        if (solver == null) {
            solver = system.isGeneral()
                    ? new BorderedSystem(tangent, 0, () -> 0, true)
                    : new ShiftedSystem(system.components().get(0), 0, () -> 0).prepare();
        }
        return solver;
    }
}
