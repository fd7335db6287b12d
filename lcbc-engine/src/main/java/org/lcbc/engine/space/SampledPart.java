package org.lcbc.engine.space;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.lcbc.engine.data.ProblemData;
import org.lcbc.engine.data.Source;
import org.lcbc.engine.data.Timeline;
import org.lcbc.engine.grid.RoughCells;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Memo;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Part;
import org.lcbc.engine.wall.BoundaryData;

/**
 * One part evaluated on its grid: all that does not depend on the scheme.
 *
 * @param segment its view into a state
 * @param given the data as the problem states them
 * @param initial makes a new grid array of the initial u for 0, or the initial u_t for 1
 * @param findings what checks have found of this very part, data included
 */
public record SampledPart(
        MappedProblem problem,
        StateLayout.Segment segment,
        Coefficients coefficients,
        ProblemData given,
        Source source,
        BoundaryData data,
        IntFunction<double[]> initial,
        Journal journal,
        Memo findings) {
    static SampledPart of(
            Coefficients coefficients,
            StateLayout layout,
            StateLayout.Segment segment,
            Timeline timeline,
            Optional<RoughCells.Criteria> criteria,
            Journal journal) {
        MappedProblem problem = coefficients.problem();
        ProblemData given = ProblemData.of(problem, layout, segment, timeline, criteria, journal);
        return new SampledPart(
                problem,
                segment,
                coefficients,
                given,
                new Source(problem, given.source(), journal),
                new BoundaryData(problem, given, journal),
                derivative -> InitialData.evaluate(problem, given.initial().get(derivative), derivative),
                journal,
                new Memo());
    }

    SampledPart startingFromNoise(double amplitude) {
        double[] u = StateLayout.of(
                        List.of(""), List.of(new StateLayout.Entry(problem.geometry(), problem.unknowns(), 0)))
                .noise(amplitude);
        return new SampledPart(
                problem,
                segment,
                coefficients,
                given,
                source,
                data,
                k -> k == 0 ? u.clone() : new double[u.length],
                journal,
                findings);
    }

    public Part part() {
        return problem.part();
    }

    public Model model() {
        return problem.model();
    }

    /** Whether Q has constant coefficients and no mixed or first derivative, and no condition on a face is oblique. */
    public boolean isCartesianBesideShapes() {
        return coefficients().isConstantDiagonal()
                && !part().unknown().isQuasilinear()
                && problem().linearWalls().values().stream()
                        .allMatch(wall -> wall.slopes().stream()
                                        .filter(slope -> !slope.isZero())
                                        .count()
                                <= 1);
    }
}
