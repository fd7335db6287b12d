package org.lcbc.api.discrete;

import org.lcbc.api.Plugin;
import org.lcbc.api.status.Experimental;

/** Provides the interior differences, named under {@code method.kernel}. */
@Experimental
public interface KernelPlugin extends Plugin<Kernel.Factory> {}
