package org.lcbc.engine.space;

import java.util.Collections;
import java.util.Optional;
import java.util.function.IntFunction;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.ghost.BoundaryData;
import org.lcbc.engine.grid.RoughCells;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.ProblemData;
import org.lcbc.engine.mapped.Source;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;

/**
 * A mapped problem evaluated on its grid: all that does not depend on the scheme.
 *
 * @param given the data as the problem states them
 * @param initial makes a new array of the initial u for 0, or the initial u_t for 1
 */
public record SampledProblem(
        MappedProblem problem,
        Coefficients coefficients,
        Spectrum spectrum,
        ProblemData given,
        Source source,
        BoundaryData data,
        IntFunction<double[]> initial,
        Journal journal) {
    /** Data that are rough by the criteria are spread. Without criteria all are sampled. */
    public static SampledProblem of(
            MappedProblem problem,
            Coefficients coefficients,
            Spectrum spectrum,
            Optional<RoughCells.Criteria> criteria,
            Journal journal) {
        ProblemData given = ProblemData.of(problem, criteria, journal);
        return new SampledProblem(
                problem,
                coefficients,
                spectrum,
                given,
                new Source(problem, given.source(), journal),
                new BoundaryData(problem, given, journal),
                derivative -> InitialData.evaluate(problem, given.initial().get(derivative), derivative),
                journal);
    }

    /** The same problem, starting at rest from a given state. */
    public SampledProblem startingFrom(double[] u) {
        return new SampledProblem(
                problem,
                coefficients,
                spectrum,
                given,
                source,
                data,
                k -> k == 0 ? u.clone() : new double[u.length],
                journal);
    }

    /** About the rate at which diffusion acts over the whole domain. */
    public double slowestRate() {
        return Math.pow(spectrum.waveRate() * Math.PI / Collections.max(model().cells()), 2);
    }

    public Model model() {
        return problem.model();
    }
}
