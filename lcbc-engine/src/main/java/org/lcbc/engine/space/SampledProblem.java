package org.lcbc.engine.space;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.ghost.BoundaryData;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.RoughCells;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.ProblemData;
import org.lcbc.engine.mapped.Source;
import org.lcbc.engine.mapped.Timeline;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Memo;
import org.lcbc.engine.model.Model;

/**
 * A mapped problem evaluated on its grid: all that does not depend on the scheme.
 *
 * @param given the data as the problem states them
 * @param initial makes a new array of the initial u for 0, or the initial u_t for 1
 * @param findings what checks have found of this very problem, data included
 * @param others of the first unknown on the first block, all other parts
 */
public record SampledProblem(
        MappedProblem problem,
        Coefficients coefficients,
        Spectrum spectrum,
        ProblemData given,
        Source source,
        BoundaryData data,
        IntFunction<double[]> initial,
        Journal journal,
        Memo findings,
        List<SampledProblem> others) {
    /** Data that are rough by the criteria are spread. Without criteria all are sampled. */
    public static SampledProblem of(
            MappedProblem problem,
            Coefficients coefficients,
            Spectrum spectrum,
            Optional<RoughCells.Criteria> criteria,
            Journal journal) {
        return of(List.of(problem), List.of(coefficients), spectrum, criteria, journal);
    }

    /** The first of several parts: the unknowns of each block in turn. */
    public static SampledProblem of(
            List<MappedProblem> problems,
            List<Coefficients> coefficients,
            Spectrum spectrum,
            Optional<RoughCells.Criteria> criteria,
            Journal journal) {
        Timeline timeline = new Timeline(problems);
        List<Geometry> blocks =
                problems.stream().map(MappedProblem::geometry).distinct().toList();
        BiFunction<Integer, List<SampledProblem>, SampledProblem> sampler = (k, others) -> {
            MappedProblem problem = problems.get(k);
            ProblemData given = ProblemData.of(problem, blocks, timeline, criteria, journal);
            return new SampledProblem(
                    problem,
                    coefficients.get(k),
                    spectrum,
                    given,
                    new Source(problem, given.source(), journal),
                    new BoundaryData(problem, given, journal),
                    derivative -> InitialData.evaluate(problem, given.initial().get(derivative), derivative),
                    journal,
                    new Memo(),
                    others);
        };
        return sampler.apply(
                0,
                IntStream.range(1, problems.size())
                        .mapToObj(k -> sampler.apply(k, List.of()))
                        .toList());
    }

    /** This part and the others. */
    public List<SampledProblem> all() {
        return others.isEmpty()
                ? List.of(this)
                : Stream.concat(Stream.of(this), others.stream()).toList();
    }

    /** Whether it is one linear equation with linear walls. It may have absorbing layers. */
    public boolean isPlain() {
        return others.isEmpty()
                && given.remainder().isEmpty()
                && given.equations().walls().isEmpty();
    }

    /** Whether its linearisation is the same at every state and time. */
    public boolean isAffine() {
        return all().stream().allMatch(each -> each.given.isAffine());
    }

    /** The same problem, starting at rest from seeded noise between minus and plus an amplitude. */
    public SampledProblem startingFromNoise(double amplitude) {
        double[] u = problem.layout().noise(amplitude);
        return new SampledProblem(
                problem,
                coefficients,
                spectrum,
                given,
                source,
                data,
                k -> k == 0 ? u.clone() : new double[u.length],
                journal,
                findings,
                others.stream().map(other -> other.startingFromNoise(amplitude)).toList());
    }

    /** About the rate at which diffusion acts over the whole domain. */
    public double slowestRate() {
        return Math.pow(spectrum.waveRate() * Math.PI / model().allCells().getMax(), 2);
    }

    public Model model() {
        return problem.model();
    }
}
