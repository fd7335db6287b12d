/**
 * Nodes, their positions, the layout of a state, and the evaluation of fields on threads.
 *
 * <p>Mathematics only: no threshold and no fallback. It may touch {@code model}.
 */
package org.lcbc.engine.grid;
