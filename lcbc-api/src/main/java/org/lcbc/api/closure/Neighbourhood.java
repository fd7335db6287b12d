package org.lcbc.api.closure;

import java.util.List;
import org.lcbc.api.field.Taylor;
import org.lcbc.api.status.Experimental;

/**
 * What is known of the solution near one point of a wall that cuts the grid, and what is wanted of it. There is one polynomial for each
 * unknown in each material. Offsets are from that point, in cells. The framework implements this, and may add methods; its arrays must not
 * be changed.
 */
@Experimental
public interface Neighbourhood {
    /** A node that the point can see, at which one polynomial has a known value. */
    interface Node {
        /** Where it is. */
        double[] offset();

        /** The number of its polynomial. */
        int polynomial();

        /** Whether it lies within a fifth of a cell of a wall that has no compatibility conditions. */
        boolean grazes();
    }

    /** A linear function of the polynomials' derivatives at one place. */
    interface Form {
        /** Where it is. */
        double[] offset();

        /**
         * The factors of one polynomial's Taylor coefficients about that place, numbered as by {@link Taylor#term}. Those beyond the
         * array's end are zero.
         */
        double[] factors(int polynomial);
    }

    /** The number of axes. */
    int dimension();

    /** The total degree that the scheme's order calls for. */
    int degree();

    /** The number of polynomials. */
    int polynomials();

    /** The nodes. */
    List<? extends Node> nodes();

    /**
     * The forms whose values are known: B Q^nu u at points of the walls, with Q over four times its largest coefficient, and B over its
     * size. There are none where the solution is only to be read.
     */
    List<? extends Form> rows();

    /** Whether the rows at the point itself include those with nu above 0. */
    boolean hasCompatibility();

    /** How many nodes the point sees nearby, as a share of those beside a flat wall. It is small in a thin plate, and at a sharp tip. */
    double room();

    /** The forms whose values are wanted, such as the values at ghosts. */
    List<? extends Form> targets();

    /**
     * Forms by which to judge the degree: what the second differences at the nearest nodes take from beyond the wall, or else the value at
     * the point. Large weights in them make a scheme unstable, or magnify its errors.
     */
    List<? extends Form> gauges();
}
