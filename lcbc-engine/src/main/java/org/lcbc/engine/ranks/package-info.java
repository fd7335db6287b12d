/**
 * Processes that share a problem: how a block is cut among them, and what they send each other.
 *
 * <p>All ranks run the same code, so each call that communicates is made by all of them, in the same order. This package knows no
 * problem, and touches no other.
 */
package org.lcbc.engine.ranks;
