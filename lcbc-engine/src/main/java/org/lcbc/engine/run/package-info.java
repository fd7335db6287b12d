/**
 * The time loop, the steady solve and the snapshots.
 *
 * <p>It may touch the whole engine, and leaves every judgement to {@code policy}.
 */
package org.lcbc.engine.run;
