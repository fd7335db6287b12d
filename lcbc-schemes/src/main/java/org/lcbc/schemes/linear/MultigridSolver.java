package org.lcbc.schemes.linear;

import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.api.discrete.LinearSystem;

/** GMRES on the full-order operator, preconditioned by one multigrid cycle on a second-order one. */
public final class MultigridSolver implements LinearSolverPlugin {
    @Override
    public String name() {
        return "multigrid";
    }

    @Override
    public String description() {
        return "matrix-free GMRES, preconditioned by geometric multigrid";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().withGeneralSystems().withRanks();
    }

    @Override
    public LinearSolver create(Context context) {
        return new LinearSolver() {
            @Override
            public Prepared prepare(LinearSystem system) {
                return new Gmres(system, false);
            }

            @Override
            public Prepared prepareCoupled(CoupledSystem system) {
                return new Gmres(system, false);
            }

            @Override
            public double memory(Grid grid) {
                return Gmres.memory(grid);
            }
        };
    }
}
