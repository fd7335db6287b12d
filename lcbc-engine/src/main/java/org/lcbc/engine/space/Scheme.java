package org.lcbc.engine.space;

import java.util.List;
import java.util.Set;
import org.lcbc.api.Face;
import org.lcbc.engine.ghost.Closures;

/**
 * The choices that the stability guard may revise.
 *
 * @param broken the pairs of faces whose data disagree where they meet, and single faces that agree with none
 * @param dissipation a multiple of the standard strength
 */
public record Scheme(Closures closures, Set<List<Face>> broken, double dissipation) {}
