package org.lcbc.api;

/** Provides a boundary type, named under a face. Ghost stencils and corners are derived from what it states. */
public interface BoundaryPlugin extends Plugin<BoundaryCondition> {}
