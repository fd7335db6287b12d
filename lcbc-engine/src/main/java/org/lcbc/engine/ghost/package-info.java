/**
 * Everything in a state that is not an unknown: Dirichlet nodes, periodic copies and ghosts.
 *
 * <p>Mathematics only: no threshold and no fallback. It may touch {@code model}, {@code grid} and {@code mapped}.
 */
package org.lcbc.engine.ghost;
