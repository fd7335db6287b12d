/**
 * Turns findings into refusals, warnings and decisions. Every threshold of the engine is here, with its reason.
 *
 * <p>It may touch everything but {@code run}.
 */
package org.lcbc.engine.policy;
