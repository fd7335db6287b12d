package org.lcbc.api.time;

import org.lcbc.api.Plugin;

/** Provides a time integrator, named under {@code time.integrator}. */
public interface IntegratorPlugin extends Plugin<Integrator> {}
