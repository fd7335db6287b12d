package org.lcbc.api;

/** Provides a differential operator, named under {@code equation}. */
public interface OperatorPlugin extends Plugin<Operator> {}
