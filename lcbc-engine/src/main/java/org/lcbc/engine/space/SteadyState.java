package org.lcbc.engine.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/** The solution of Q u + f = 0 on one discretisation, and the means to solve again with its matrix. */
public final class SteadyState {
    private final Discretization system;
    private final ShiftedSystem matrix;
    private final double[] u;
    private final double[] rightSide;
    private LinearSolver.@Nullable Prepared solver;

    private SteadyState(Discretization system) {
        this.system = system;
        matrix = new ShiftedSystem(system, 0);
        u = system.newArray();
        rightSide = system.newArray();
        matrix.rightSide(new Sum(), Moment.at(0), u, rightSide);
    }

    /** Solves by the model's linear solver. */
    public static SteadyState of(Discretization system) {
        SteadyState state = new SteadyState(system);
        state.solver().solve(state.u, state.rightSide);
        system.fillGhosts(state.u, Moment.at(0));
        return state;
    }

    /** Solves through a program's stand-in for the discretisation. */
    public static SteadyState through(SemiDiscreteSystem standIn, Discretization system) {
        SteadyState state = new SteadyState(system);
        standIn.shifted(0).solve(state.u, system.newArray(), Moment.at(0));
        return state;
    }

    public Discretization system() {
        return system;
    }

    /** The live solution, ghosts included. */
    public double[] solution() {
        return u;
    }

    /** The source, plus what the boundary data add through the ghosts. */
    public double[] rightSide() {
        return rightSide;
    }

    /** Whether constants solve the problem without data. */
    public boolean isSingular() {
        return matrix.isSingular();
    }

    /** Shifts the solution by a constant, so that its mean over the domain is zero. */
    public void removeMean() {
        double mean = system.problem().geometry().mean(u);
        Arrays.setAll(u, i -> u[i] - mean);
    }

    /** To about two digits, the v with Q v + source = 0 and no boundary data. */
    public double[] response(double[] source) {
        double[] v = system.newArray();
        solver().estimate(v, source);
        return v;
    }

    private LinearSolver.Prepared solver() {
        if (solver == null) {
            solver = matrix.prepare();
        }
        return solver;
    }
}
