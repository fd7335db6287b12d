package org.lcbc.api.time;

import java.util.List;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.status.Experimental;

/**
 * The equation after discretisation in space, as an integrator sees it. The framework implements this, and may add
 * methods. It is used from one thread.
 *
 * <p>Arrays are laid out by {@link #grid()}. The unknowns are all nodes except those on Dirichlet faces and the copies
 * on periodic axes. Methods that compute write the unknowns alone, and {@link #fillGhosts} sets everything else.
 */
public interface SemiDiscreteSystem {
    /** Solves shift u - Q u = rhs + f for one shift. */
    interface ShiftedSolver {
        /**
         * Overwrites u, which holds a first guess, with the solution, ghosts included.
         *
         * @throws NumericalException if there is none, or it was not found
         */
        void solve(double[] u, double[] rhs, Moment data);
    }

    /** The order of the equation in time. */
    EquationKind kind();

    /** The grid. */
    Grid grid();

    /** The order of accuracy in space. */
    int order();

    /** Bounds on the eigenvalues of Q. */
    Spectrum spectrum();

    /** A new array of zeros, for a stage or a level. */
    double[] newArray();

    /** A new array with the initial u for 0, or the initial u_t for 1, ghosts filled. */
    double[] initial(int derivative);

    /** Whether the initial data jump, or disagree with a boundary condition. A method may then damp its first steps. */
    boolean startsRough();

    /** Sets the Dirichlet nodes, the periodic copies and the ghosts of u from its unknowns and the data. */
    void fillGhosts(double[] u, Moment data);

    /** out = Q u + f. The ghosts of u must be filled, and out must be another array. */
    void apply(double[] u, Moment data, double[] out);

    /** out = sum, on the unknowns. The sum may hold out itself. */
    void combine(Sum sum, double[] out);

    /** The largest size of an unknown; NaN if one is. */
    default double norm(double[] u) {
        Box unknowns = kernel().operator().unknowns();
        double largest = 0;
        for (int row = 0; row < unknowns.rows(); row++) {
            for (int i = unknowns.rowStart(row, grid()), end = i + unknowns.length(0); i < end; i++) {
                largest = Math.max(largest, Math.abs(u[i]));
            }
        }
        return largest;
    }

    /** Prepares to solve with one shift. This is the costly part, so keep the result. */
    ShiftedSolver shifted(double shift);

    /** Whether a wave integrator should call {@link #dissipate} after each step. */
    boolean isDissipative();

    /**
     * Subtracts from u one step's dissipation, a difference of order {@code order() + 2} of {@code change}. That is dt
     * times u_t if u is the solution, or a copy of u_t if u is the velocity. Its ghosts must be filled.
     */
    void dissipate(double[] u, double[] change, double dt);

    /** Tells the user something about the run. */
    void warn(String message);

    /** Records a choice of method that the integrator made by itself. */
    default void report(Decision decision) {}

    /** The interior differences, for an integrator that fuses its work with them. */
    @Experimental
    Kernel kernel();

    /** Appends scale times the source to a sum. An array that is not among the shapes lasts until the next call. */
    @Experimental
    void addSource(Sum sum, double scale, Moment data);

    /** The arrays that {@link #addSource} appends and that never change. They hold values at all nodes. */
    @Experimental
    List<double[]> sourceShapes();
}
