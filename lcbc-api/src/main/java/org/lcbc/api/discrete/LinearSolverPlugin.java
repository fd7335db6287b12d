package org.lcbc.api.discrete;

import org.lcbc.api.Plugin;
import org.lcbc.api.status.Experimental;

/** Provides a solver for steady problems and implicit steps, named under {@code method.solver}. */
@Experimental
public interface LinearSolverPlugin extends Plugin<LinearSolver> {}
