package org.lcbc.api.time;

import java.util.List;
import java.util.Optional;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.GridSweep;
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

        /** The same, for a caller that needs only the unknowns. */
        @Experimental
        default void solveForUnknowns(double[] u, double[] rhs, Moment data) {
            solve(u, rhs, data);
        }

        /** Whether it leaves a residual of rounding alone, so that Q u + f is shift u - rhs.  */
        @Experimental
        default boolean isExact() {
            return false;
        }
    }

    /** Solves an implicit stage of a wave, for one shift and one weight of the velocity. */
    interface WaveSolver {
        /**
         * Overwrites u and its velocity, which hold first guesses, with the state whose acceleration a gives
         *
         * <pre>u = predictedU + a / shift,    velocity = predictedVelocity + a weight / shift.</pre>
         *
         * Both are filled. The variables go with the velocity, so take a from that. The four arrays must differ.
         *
         * @throws NumericalException if there is none, or it was not found
         */
        void solve(double[] u, double[] velocity, double[] predictedU, double[] predictedVelocity, Moment data);
    }

    /** The order of the equation in time. */
    EquationKind kind();

    /**
     * Whether the system is more than one linear equation with constant coefficients and plain walls. Only an integrator that declares
     * {@code Capabilities.withGeneralSystems()} meets one, and then these rules hold.
     *
     * <ul>
     * <li>The rate that {@link #apply} gives may be nonlinear in u, and may change with time. A shifted solve takes
     *     Newton's method from the first guess.
     * <li>An array has further unknowns after the grid's: those of a system's other equations, and of its walls. So the {@link #kernel()} alone is not enough: use {@link #apply}
     *     and {@link #combine}.
     * <li>A stage is a state: the weights of its moment's values add up to 1. Any other array, such as a velocity, gets
     *     ghosts by extrapolation where a wall is not linear.
     * <li>Waves pass the velocity to {@link #fillGhosts(double[], double[], Moment)}, {@link #apply(double[], double[], Moment, double[])}
     *     and {@link #shifted(double, double)}. The calls without it serve unless damping, a wall or a variable needs it, and then refuse
     *     the problem. The variables go with the velocity, so u itself may be combined by the kernel.
     * </ul>
     */
    default boolean isGeneral() {
        return false;
    }

    /**
     * The system that small changes of a state obey, to be used with {@link Moment#NONE}. If the rate is affine in u, with
     * constant coefficients, every call gives the same object; otherwise none does. The ghosts of u must be filled. Not for waves.
     */
    default SemiDiscreteSystem linearised(double[] u, Moment data) {
        return this;
    }

    /** The derivatives of the rate at a state, which is copied. The rate must need no velocity. */
    default Linearisation linearisation(double[] u, double time) {
        throw new UnsupportedOperationException("This system does not know the derivatives of its rate");
    }

    /** A general system as one linear wave, if it is one. An integrator that declares only such waves meets no other. */
    @Experimental
    default Optional<LinearWave> linearWave() {
        return Optional.empty();
    }

    /** The grid, with any absorbing layers. */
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

    /** The same for a wave, whose walls may read the velocity, and may set it on their own nodes. */
    default void fillGhosts(double[] u, double[] velocity, Moment data) {
        fillGhosts(u, data);
    }

    /** For a wave, out = the rate of the velocity. */
    default void apply(double[] u, double[] velocity, Moment data, double[] out) {
        apply(u, data, out);
    }

    /** out = Q u + f. The ghosts of u must be filled, and out must be another array. */
    void apply(double[] u, Moment data, double[] out);

    /** out = sum, on the unknowns. The sum may hold out itself. */
    void combine(Sum sum, double[] out);

    /** The largest size of an unknown, in the units of u; NaN if one is. */
    default double norm(double[] u) {
        Box unknowns = kernel().operator().unknowns();
        double largest = 0;
        for (int row = 0; row < unknowns.rows(); row++) {
            for (int i = unknowns.rowStart(row, grid()), end = i + unknowns.length(0); i < end; i++) {
                largest = Math.max(largest, Math.abs(u[i]));
            }
        }
        return kernel().operator().ranks().max(largest);
    }

    /** Prepares to solve with one shift. This is the costly part, so keep the result. */
    ShiftedSolver shifted(double shift);

    /** The same for a wave, whose velocity changes by a weight times what u does. For Newmark's method that is gamma / (beta dt). */
    default WaveSolver shifted(double shift, double velocityWeight) {
        throw new UnsupportedOperationException("This system has no implicit stage with a velocity");
    }

    /** Whether the rate is known to be affine in the state, with coefficients that do not change in time. */
    @Experimental
    default boolean isAffine() {
        return !isGeneral();
    }

    /** Whether the rate is known to be the same function of u at all of some times, as between two switches of the data. */
    @Experimental
    default boolean isAutonomousAt(double[] times) {
        return false;
    }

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

    /**
     * Runs work that touches its arrays only through {@link #fillGhosts}, {@link #apply}, {@link #combine}, {@link #dissipate},
     * {@link #addSource}, {@link #sweep} and the kernel. What it asks for is done by the time this returns, but
     * perhaps interleaved, so that the grid passes through the cache once for many sweeps. That changes no result.
     */
    @Experimental
    default void fuse(Runnable work) {
        work.run();
    }

    /** Does some work on all slabs, ghosts included: in its turn within {@link #fuse}, and otherwise at once. */
    @Experimental
    default void sweep(GridSweep sweep) {
        int axis = grid().dimension() - 1;
        sweep.slabs().run(grid().node(0, axis), grid().node(grid().size() - 1, axis) + 1);
    }

    /** Appends scale times the source to a sum. An array that is not among the shapes lasts until the next call, and its halo may be overwritten. */
    @Experimental
    void addSource(Sum sum, double scale, Moment data);

    /** The arrays that {@link #addSource} appends and that never change. They hold values at all nodes. */
    @Experimental
    List<double[]> sourceShapes();
}
