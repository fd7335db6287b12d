package org.lcbc.api.discrete;

import org.lcbc.api.status.Experimental;

/**
 * The ghosts on one grid line behind a wall that takes no compatibility conditions, as weights on the nodes 0..2p of the line and on one
 * unknown of the wall's own, the correction. The framework solves for that at each node of the wall, so that the condition holds,
 * whatever its form. Everything is in index units, with the wall at node 0 and the domain on the positive side. Immutable.
 *
 * <p>Each array has 2p + 2 weights, the correction's last, and must not be changed. For the order 2p, the weights of the nodes must be
 * exact for polynomials of degree 2p, and the correction must change both derivatives.
 */
@Experimental
public interface LineRule {
    /** The weights of the ghost at -depth, for a depth from 1 to p. */
    double[] ghost(int depth);

    /** The weights of the inward derivative of order 1 or 2 at the wall. */
    double[] derivative(int order);
}
