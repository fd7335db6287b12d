/**
 * The problem as continuous mathematics, validated once, after assembly; and the journal of a run.
 *
 * <p>It may touch only the API.
 */
package org.lcbc.engine.model;
