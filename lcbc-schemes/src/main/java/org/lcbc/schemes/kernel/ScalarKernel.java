package org.lcbc.schemes.kernel;

import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.KernelPlugin;

/** The fallback kernel, by name. */
public final class ScalarKernel implements KernelPlugin {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public String description() {
        return "centred differences in plain loops";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().withGeneralSystems().withRanks();
    }

    @Override
    public Kernel.Factory create(Context context) {
        return operator -> new RowKernel(operator, (sum, operands, box, grid) -> new ScalarRows(sum, operands));
    }
}
