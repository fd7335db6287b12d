package org.lcbc.api;

/** Provides what holds where two blocks meet, named under {@code interfaces}. */
public interface InterfacePlugin extends Plugin<InterfaceCondition> {}
