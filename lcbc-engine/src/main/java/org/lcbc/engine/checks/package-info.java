/**
 * Measurements of a problem or a solution. A check returns its findings; it judges nothing and changes nothing.
 *
 * <p>It may touch the model and the discretisation, but not {@code policy} or {@code run}.
 */
package org.lcbc.engine.checks;
