package org.lcbc.engine.solve;

import org.jspecify.annotations.Nullable;
import org.lcbc.api.Decision;
import org.lcbc.api.NumericalException;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.space.Discretization;

/** The state whose rate vanishes on one discretisation, and the means to solve again with its Jacobian. */
public final class SteadyState {
    private final Discretization system;
    private final double[] u;
    private final double[] rightSide;
    private @Nullable Jacobian jacobian;
    private @Nullable ShiftedSolve linear;

    private SteadyState(Discretization system) {
        this.system = system;
        u = system.assumes(Assumption.AFFINE) ? system.newArray() : FirstGuess.of(system);
        rightSide = system.newArray();
        system.fill(u, null, Moment.at(0));
        system.rate(u, null, Moment.at(0), rightSide);
    }

    /** An affine rate is F(0) + J u, which takes one linear solve and no guess. Any other takes Newton's method. */
    public static SteadyState of(Discretization system) {
        SteadyState state = new SteadyState(system);
        if (system.assumes(Assumption.AFFINE)) {
            state.linear().solve(state.u, state.rightSide);
            system.fill(state.u, null, Moment.at(0));
        } else {
            state.iterate();
        }
        return state;
    }

    private void iterate() {
        Newton newton = new Newton(system, 0, () -> 0, new double[0]);
        try {
            newton.solve(u, system.newArray(), Moment.at(0));
        } catch (NumericalException failure) {
            System.arraycopy(FirstGuess.of(system), 0, u, 0, u.length);
            newton = PseudoTime.settle(system, u, failure);
            system.journal()
                    .report(Decision.of(
                            "pseudo-time",
                            "steps in a pseudo-time before Newton's method",
                            "that alone failed from the first guess"));
        }
        linear = newton.linear();
        jacobian = linear.jacobian;
        if (free().length > 0) {
            // The corrections keep the mean of the guess, and other unknowns may depend on that.
            removeMeans();
            newton.solve(u, system.newArray(), Moment.at(0));
        }
    }

    /** Solves through a program's stand-in for the discretisation. */
    public static SteadyState through(SemiDiscreteSystem standIn, Discretization system) {
        SteadyState state = new SteadyState(system);
        standIn.shifted(0).solve(state.u, system.newArray(), Moment.at(0));
        state.jacobian = new Jacobian(system.linearised(state.u, null, Moment.at(0)));
        state.removeMeans();
        return state;
    }

    public Discretization system() {
        return system;
    }

    /** The system that small changes of the solution obey. */
    public Discretization tangent() {
        return jacobian().system;
    }

    /** The live solution, ghosts included. */
    public double[] solution() {
        return u;
    }

    /** The rate of the first guess: for zero, the source plus what the boundary data add through the ghosts. */
    public double[] rightSide() {
        return rightSide;
    }

    /** The unknowns that are fixed only up to a constant. Each has the mean zero. */
    public int[] free() {
        return unknowns(ShiftedSolve.Level.FREE);
    }

    /** The unknowns of nonlinear equations whose level nothing fixes near this solution. */
    public int[] degenerate() {
        return unknowns(ShiftedSolve.Level.REGULARISED);
    }

    private int[] unknowns(ShiftedSolve.Level level) {
        return linear == null && new ShiftedJacobian(jacobian(), 0).floating().length == 0
                ? new int[0]
                : linear().unknowns(level);
    }

    private void removeMeans() {
        for (int unknown : free()) {
            ShiftedSolve.addConstant(system.layout(), u, unknown, -ShiftedSolve.mean(system, u, unknown));
        }
    }

    /** To about two digits, the v with J v + source = 0. */
    public double[] response(double[] source) {
        double[] v = system.newArray();
        linear().estimate(v, source);
        tangent().fill(v, null, Moment.NONE);
        return v;
    }

    private Jacobian jacobian() {
        if (jacobian == null) {
            jacobian = new Jacobian(system.linearisedAtStart(0));
        }
        return jacobian;
    }

    private ShiftedSolve linear() {
        if (linear == null) {
            linear = jacobian().shifted(0, () -> 0);
        }
        return linear;
    }
}
