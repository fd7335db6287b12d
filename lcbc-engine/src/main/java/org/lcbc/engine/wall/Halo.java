package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Boundary;

/** Sets everything in one part of a state that is not an unknown, whatever lies beyond each face. */
public final class Halo {
    private final FaceTreatment[] treatments;

    /** The linear walls share one treatment, since they share their corners. Dissipation reads one layer beyond the halo at a cut. */
    public Halo(MappedProblem problem, int offset, FaceTreatment walls, boolean dissipative) {
        this(Stream.concat(Stream.of(walls), seams(problem, offset, dissipative).stream())
                .toArray(FaceTreatment[]::new));
    }

    private Halo(FaceTreatment[] treatments) {
        this.treatments = treatments;
    }

    /** The treatments of the seams and cuts of a part whose grid array starts at an offset. */
    static List<FaceTreatment> seams(MappedProblem problem, int offset, boolean dissipative) {
        List<FaceTreatment> seams = new ArrayList<>();
        List<Boundary> boundaries = problem.ownBoundaries();
        for (Boundary boundary : boundaries) {
            if (boundary instanceof Boundary.Seam && boundary.face().isHigh()) {
                seams.add(new PeriodicCopies(
                        problem.grid(), offset, boundary.face().axis()));
            }
        }
        if (boundaries.stream().anyMatch(Boundary.Cut.class::isInstance)) {
            seams.add(new RankCuts(problem.geometry(), offset, problem.grid().halo() + (dissipative ? 1 : 0)));
        }
        return seams;
    }

    /** This halo with one more treatment, which comes last in each phase. */
    public Halo plus(FaceTreatment last) {
        FaceTreatment[] more = new FaceTreatment[treatments.length + 1];
        System.arraycopy(treatments, 0, more, 0, treatments.length);
        more[treatments.length] = last;
        return new Halo(more);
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
        return Arrays.stream(treatments).allMatch(FaceTreatment::canSweep);
    }

    /** The same as {@link #fill}, for a wavefront. */
    public void defer(double[] u, Moment data, Consumer<GridSweep> queue) {
        List<FaceTreatment.Sweeps> all =
                Arrays.stream(treatments).map(each -> each.sweeps(u, data)).toList();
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
