package org.lcbc.api.closure;

import org.lcbc.api.Plugin;
import org.lcbc.api.field.Experimental;

/** Provides a face closure, named under {@code method.face}. */
@Experimental
public interface FaceClosurePlugin extends Plugin<FaceClosure> {}
