package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Side;

/** Sets everything in a state that is not an unknown, whatever lies beyond each face. */
public final class Halo {
    private final List<FaceTreatment> treatments;

    /** The linear walls share one treatment, since they share their corners. Dissipation reads one layer beyond the halo at a cut. */
    public Halo(MappedProblem problem, FaceTreatment walls, StiffWalls stiff, boolean dissipative) {
        this(Stream.concat(Stream.of(walls, stiff), seams(problem, dissipative).stream())
                .toList());
    }

    private Halo(List<FaceTreatment> treatments) {
        this.treatments = treatments;
    }

    static List<FaceTreatment> seams(MappedProblem problem, boolean dissipative) {
        Grid grid = problem.grid();
        List<FaceTreatment> seams = new ArrayList<>();
        for (Side side : problem.sides()) {
            if (side instanceof Side.Seam
                    && side.face().isHigh()
                    && !grid.isCut(side.face().axis())) {
                seams.add(new PeriodicCopies(grid, side.face().axis()));
            }
        }
        if (problem.geometry().partition().count() > 1) {
            seams.add(new RankCuts(problem.geometry(), grid.halo() + (dissipative ? 1 : 0)));
        }
        return seams;
    }

    /** This halo with one more treatment, which comes last in each phase. */
    public Halo plus(FaceTreatment last) {
        return new Halo(Stream.concat(treatments.stream(), Stream.of(last)).toList());
    }

    public void fill(double[] u, Moment data) {
        for (FaceTreatment treatment : treatments) {
            treatment.setNodes(u, data);
        }
        for (FaceTreatment treatment : treatments) {
            treatment.exchangeNearWalls(u);
        }
        setGhosts(u, data);
    }

    public boolean canSweep() {
        return treatments.stream().allMatch(FaceTreatment::canSweep);
    }

    /** The same as {@link #fill}, for a wavefront. */
    public void defer(double[] u, Moment data, Consumer<GridSweep> queue) {
        List<FaceTreatment.Sweeps> all =
                treatments.stream().map(each -> each.sweeps(u, data)).toList();
        all.forEach(each -> each.nodes().forEach(queue));
        all.forEach(each -> each.nearWalls().forEach(queue));
        all.forEach(each -> each.ghosts().forEach(queue));
        all.forEach(each -> each.exchange().forEach(queue));
    }

    /** Follows {@link #setNodes} with the same moment. */
    public void setGhosts(double[] u, Moment data) {
        for (FaceTreatment treatment : treatments) {
            treatment.setGhosts(u, data);
        }
        exchange(u);
    }

    /** Sets the nodes that are not unknowns, and no ghost of a wall. */
    public void setNodes(double[] u, Moment data) {
        for (FaceTreatment treatment : treatments) {
            treatment.setNodes(u, data);
        }
        exchange(u);
    }

    /** Brings in the values that other nodes of the block own. */
    public void exchange(double[] u) {
        for (FaceTreatment treatment : treatments) {
            treatment.exchange(u);
        }
    }
}
