package org.lcbc.schemes.kernel;

import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.InputException;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.KernelPlugin;

/** The vector kernel from the first step on, by name. The default one starts with plain loops. */
public final class VectorKernel implements KernelPlugin {
    @Override
    public String name() {
        return "vector";
    }

    @Override
    public String description() {
        return "centred differences on the Vector API from the first step";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().withGeneralSystems().withRanks();
    }

    @Override
    public Kernel.Factory create(Context context) {
        if (!RowArithmetic.hasVectorApi()) {
            throw new InputException("The Vector API is off. Start Java with --add-modules jdk.incubator.vector.");
        }
        return operator -> new RowKernel(operator, (sum, operands, box, grid) -> new VectorRows(sum, operands));
    }
}
