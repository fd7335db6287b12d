/**
 * The equation and its faces in index units, and the coefficients and the source at the nodes.
 *
 * <p>Mathematics only: no threshold and no fallback. It may touch {@code model} and {@code grid}.
 */
package org.lcbc.engine.mapped;
