package org.lcbc.engine.ghost;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Side;

/** Sets everything in a state that is not an unknown, whatever lies beyond each face. */
public final class Halo {
    private final List<FaceTreatment> treatments;

    /** The linear walls share one treatment, since they share their corners. */
    public Halo(MappedProblem problem, FaceTreatment walls, StiffWalls stiff) {
        this(Stream.concat(Stream.of(walls, stiff), seams(problem).stream()).toList());
    }

    private Halo(List<FaceTreatment> treatments) {
        this.treatments = treatments;
    }

    static List<FaceTreatment> seams(MappedProblem problem) {
        return problem.sides().stream()
                .filter(side -> side instanceof Side.Seam && side.face().isHigh())
                .<FaceTreatment>map(
                        side -> new PeriodicCopies(problem.grid(), side.face().axis()))
                .toList();
    }

    /** This halo with one more treatment, which comes last in each phase. */
    public Halo plus(FaceTreatment last) {
        return new Halo(Stream.concat(treatments.stream(), Stream.of(last)).toList());
    }

    public void fill(double[] u, Moment data) {
        setNodes(u, data);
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
        all.forEach(each -> each.exchange().forEach(queue));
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
