package org.lcbc.api.closure;

import org.lcbc.api.Plugin;
import org.lcbc.api.status.Experimental;

/** Provides a face closure, named under {@code method.face}. */
@Experimental
public interface FaceClosurePlugin extends Plugin<FaceClosure> {}
