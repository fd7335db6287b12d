package org.lcbc.engine.space;

import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.engine.data.SpreadField;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.MappedProblem;

/** The initial data at the nodes. */
public final class InitialData {

    private InitialData() {}

    static double[] evaluate(MappedProblem problem, SpreadField initial, int derivative) {
        double[] u = sample(problem, initial.unsampled(), derivative);
        initial.addSamples(u, problem.grid());
        initial.addTo(u, problem.grid(), 0, 0);
        return u;
    }

    /** The initial u as results show it: formulas as they are stated, and an earlier solution as the grid takes it. */
    public static double[] shown(SampledPart part) {
        return part.given().initial().get(0).remaps().isEmpty()
                ? sample(part.problem(), part.problem().initial(0), 0)
                : part.initial().apply(0);
    }

    /** A grid array with the values of some of the initial data at the nodes. */
    private static double[] sample(MappedProblem problem, Field field, int derivative) {
        double[] u = new double[problem.grid().size()];
        if (!field.isZero()) {
            Geometry geometry = problem.geometry();
            Extent extent = geometry.sampler(List.of(field))
                    .fill(problem.grid(), 0, List.of(u))
                    .get(0)
                    .over(geometry.partition().group());
            requireFinite(problem, derivative, extent, geometry.nodes());
        }
        return u;
    }

    /** The largest size on a lattice. */
    public static double largest(MappedProblem problem, int derivative, Lattice lattice) {
        Extent extent = problem.geometry().survey(problem.initial(derivative), lattice);
        requireFinite(problem, derivative, extent, lattice);
        return extent.largest();
    }

    private static void requireFinite(MappedProblem problem, int derivative, Extent extent, Lattice lattice) {
        if (extent.nonFiniteAt >= 0) {
            throw problem.notFinite(
                    "initial." + problem.part().name(derivative),
                    "the initial " + problem.part().name(derivative),
                    lattice.point(extent.nonFiniteAt, 0));
        }
    }
}
