package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Wall;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Warnings;

/** The initial data at the nodes, how well they meet the boundary conditions, and the size that a solution may have. */
public final class InitialData {
    private static final List<String> NAMES = List.of("u", "u_t");

    private InitialData() {}

    private static Field field(MappedProblem problem, int derivative) {
        return problem.geometry().chart().pull(problem.model().initial().get(derivative));
    }

    static double[] evaluate(MappedProblem problem, int derivative) {
        double[] u = new double[problem.grid().size()];
        Field field = field(problem, derivative);
        if (!field.isZero()) {
            check(
                    problem,
                    derivative,
                    problem.geometry()
                            .sampler(List.of(field))
                            .fill(problem.grid(), 0, List.of(u))
                            .get(0),
                    problem.geometry().nodes());
        }
        return u;
    }

    private static void check(MappedProblem problem, int derivative, Extent extent, Lattice lattice) {
        if (extent.flaw >= 0) {
            throw problem.notFinite(
                    "initial." + NAMES.get(derivative),
                    "the initial " + NAMES.get(derivative),
                    lattice.point(extent.flaw, 0));
        }
    }

    /** The order of magnitude of u, judged from all the data on a sample of the nodes. */
    public static double size(MappedProblem problem) {
        Geometry geometry = problem.geometry();
        Lattice lattice = geometry.nodes().thinned(geometry.dimension() == 3 ? 12 : 48);
        double end = problem.end();
        double size = 0;
        for (int k = 0; k < problem.model().initial().size(); k++) {
            Extent extent = geometry.survey(field(problem, k), lattice);
            check(problem, k, extent, lattice);
            size = Math.max(size, extent.largest() * (k == 0 ? 1 : end));
        }
        Field slowest = Field.ZERO;
        for (int axis = 0; axis < geometry.dimension(); axis++) {
            slowest = slowest.plus(problem.terms()
                    .secondDerivative(axis, axis)
                    .times(10 / Math.pow(problem.grid().cells(axis), 2)));
        }
        size = Math.max(size, largest(problem, problem.terms().source().dividedBy(slowest), lattice));
        for (Wall wall : problem.walls().values()) {
            size = Math.max(size, largest(problem, wall.data().dividedBy(problem.gain(wall)), lattice.on(wall.face())));
        }
        return size;
    }

    /** The largest size of a field on a lattice, at times spread over the run. */
    public static double largest(MappedProblem problem, Field field, Lattice lattice) {
        LatticeSampler sampler = problem.geometry().sampler(List.of(field));
        return Arrays.stream(problem.sampleTimes(field.dependsOnTime() ? 12 : 1))
                .map(t -> Math.max(0, sampler.survey(lattice, t).get(0).largest()))
                .max()
                .orElseThrow();
    }

    /** Warns of each face on which B u and g differ at the start, and returns whether there is one. */
    public static boolean compareWithWalls(MappedProblem problem, double size, Warnings warnings) {
        boolean any = false;
        Geometry geometry = problem.geometry();
        for (int k = 0; k < problem.model().initial().size(); k++) {
            List<String> places = new ArrayList<>();
            for (Wall wall : problem.walls().values()) {
                Field data = k == 0 ? wall.data() : wall.data().timeDerivative();
                Field u = field(problem, k);
                Field defect = wall.value().times(u).minus(data);
                for (int axis = 0; axis < geometry.dimension(); axis++) {
                    defect = defect.plus(wall.slopes()
                            .get(axis)
                            .times(u.derivative(axis))
                            .times(1.0 / problem.grid().cells(axis)));
                }
                Lattice lattice = geometry.nodes().on(wall.face()).thinned(geometry.dimension() == 3 ? 32 : 4096);
                double scale = k == 0 ? 1 : problem.end();
                Extent extent = geometry.survey(defect.abs().times(scale).dividedBy(problem.gain(wall)), lattice);
                if (extent.max > 1e-5 * size) {
                    places.add("the " + wall.face() + " face at " + geometry.describe(lattice.point(extent.maxAt, 0)));
                }
            }
            if (!places.isEmpty()) {
                any = true;
                warnings.add("The initial " + NAMES.get(k) + " disagrees with the boundary condition on "
                        + Figures.list(places)
                        + ". The solution starts with a jump or kink, so full order is not to be expected"
                        + (problem.timeDerivatives() == 1 ? " until diffusion has smoothed it." : "."));
            }
        }
        return any;
    }
}
