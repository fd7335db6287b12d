package org.lcbc.api.discrete;

import java.util.Optional;
import org.lcbc.api.Decision;
import org.lcbc.api.Face;
import org.lcbc.api.status.Experimental;

/**
 * The matrix A = shift - Q on the unknowns, with the ghosts eliminated under zero boundary data. The framework
 * implements this, and may add methods.
 */
@Experimental
public interface LinearSystem {
    /** The differences and the operator Q. */
    Kernel kernel();

    /** The shift. */
    double shift();

    /** out = A x. The ghosts of x are overwritten. */
    void apply(double[] x, double[] out);

    /** One row of A. Rows and columns are numbered as the points of {@link MappedOperator#unknowns()}. */
    void row(int number, Kernel.Entries entries);

    /**
     * On a face that is not Dirichlet, B is the inward index derivative plus other terms. This is the coefficient of
     * the index derivative along another axis, or of u for the face's own axis, at a node of the face.
     */
    double boundaryCoefficient(Face face, int axis, int index);

    /** The same for the second index derivative along an axis, the face's own included. */
    default double boundaryCurvature(Face face, int axis, int index) {
        return 0;
    }

    /** The rule of the faces whose ghosts are extrapolated along the grid lines, if there are any. */
    default Optional<LineRule> line() {
        return Optional.empty();
    }

    /** Whether constants solve A x = 0. Then a solver finds any x for which b - A x is a constant. */
    boolean isSingular();

    /** The error that the next solve may leave, as a share of the solution; 0 asks for rounding level. It can change. */
    default double accuracy() {
        return 0;
    }

    /** Records a choice of method that the solver made by itself. */
    default void report(Decision decision) {}
}
