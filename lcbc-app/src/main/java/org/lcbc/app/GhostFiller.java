package org.lcbc.app;

import java.util.List;
import org.lcbc.api.Grid;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.run.Simulation;

/**
 * The boundary treatment of a problem, for a scheme of your own. Given values at the nodes, it sets the Dirichlet nodes,
 * the periodic copies and all ghosts, so that centred differences of the problem's order apply everywhere. Whether your
 * scheme is stable with it is not tested. It is used by one thread at a time.
 */
public final class GhostFiller {
    private final Simulation simulation;

    GhostFiller(Simulation simulation) {
        this.simulation = simulation;
        if (!simulation.plan().assumes(Assumption.SINGLE_BLOCK)
                || !simulation.model().part(0, 0).unknown().remainder().isZero()) {
            throw simulation
                    .model()
                    .refuse(
                            "equation",
                            "A ghost filler takes only one linear equation with constant coefficients, on one block without an axis. Use Solver.system() for others.");
        }
        simulation.model().part(0, 0).conditions().forEach((face, condition) -> {
            if (!condition.isPlain()) {
                throw simulation
                        .model()
                        .refuse(
                                "boundary." + face,
                                "A ghost filler takes only linear conditions with constant coefficients. Use Solver.system() for others.");
            }
        });
    }

    /** The layout of the arrays: use {@link Grid#size()} and {@link Grid#index}. */
    public Grid grid() {
        return simulation.geometry().grid();
    }

    /** The physical position of a node. */
    public double[] position(int... node) {
        return Nodes.position(simulation.geometry(), node);
    }

    /** Fills an array that holds the solution at a time. */
    public void fill(double[] u, double time) {
        fill(u, Moment.at(time));
    }

    /** Fills an array that holds something else, such as a time derivative, or a correction with {@link Moment#NONE}. */
    public void fill(double[] u, Moment data) {
        if (u.length != grid().size()) {
            throw new IllegalArgumentException(
                    "The array has " + u.length + " elements, but the grid with its ghosts has " + grid().size());
        }
        simulation.system().fillGhosts(u, data);
    }

    /** What should be known before trusting the ghosts. */
    public List<String> warnings() {
        return simulation.journal().warnings();
    }
}
