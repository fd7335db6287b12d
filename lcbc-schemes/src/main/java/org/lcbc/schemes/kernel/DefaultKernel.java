package org.lcbc.schemes.kernel;

import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.KernelPlugin;

/** The default kernel. */
public final class DefaultKernel implements KernelPlugin {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "centred differences on the Vector API, or plain loops without it";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().withGeneralSystems().withRanks();
    }

    @Override
    public Kernel.Factory create(Context context) {
        return operator -> new RowKernel(operator, RowArithmetic.fastest());
    }
}
