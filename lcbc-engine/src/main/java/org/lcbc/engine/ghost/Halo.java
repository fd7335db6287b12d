package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Side;

/** Sets everything in a state that is not an unknown, whatever lies beyond each face. */
public final class Halo {
    private final List<FaceTreatment> treatments = new ArrayList<>();

    /** The walls share one treatment, since they share their corners. */
    public Halo(MappedProblem problem, FaceTreatment walls, StiffWalls stiff) {
        treatments.add(walls);
        treatments.add(stiff);
        for (Side side : problem.sides()) {
            if (side instanceof Side.Seam && side.face().isHigh()) {
                treatments.add(new PeriodicCopies(problem.grid(), side.face().axis()));
            }
        }
    }

    public void fill(double[] u, Moment data) {
        for (FaceTreatment treatment : treatments) {
            treatment.setNodes(u, data);
        }
        exchange(u);
        for (FaceTreatment treatment : treatments) {
            treatment.setGhosts(u, data);
        }
        exchange(u);
    }

    private void exchange(double[] u) {
        for (FaceTreatment treatment : treatments) {
            treatment.exchange(u);
        }
    }
}
