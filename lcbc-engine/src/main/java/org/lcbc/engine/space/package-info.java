/**
 * The semi-discrete system: interior differences joined to the halo, the source and the linear solver.
 *
 * <p>Mathematics only: no threshold and no fallback. It may touch {@code model}, {@code grid}, {@code mapped} and
 * {@code ghost}.
 */
package org.lcbc.engine.space;
