package org.lcbc.api.closure;

import org.lcbc.api.Plugin;
import org.lcbc.api.status.Experimental;

/** Provides a closure for the places where faces meet, named under {@code method.corner}. */
@Experimental
public interface CornerClosurePlugin extends Plugin<CornerClosure> {}
