package org.lcbc.engine.space;

import java.util.function.IntFunction;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.ghost.BoundaryData;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.FrozenSpectrum;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Source;
import org.lcbc.engine.model.Warnings;

/**
 * A mapped problem evaluated on its grid: all that does not depend on the closures.
 *
 * @param initial makes a new array of the initial u for 0, or the initial u_t for 1
 */
public record Ingredients(
        MappedProblem problem,
        Coefficients coefficients,
        Spectrum spectrum,
        Source source,
        BoundaryData data,
        IntFunction<double[]> initial,
        boolean startsRough,
        Warnings warnings) {

    public static Ingredients of(MappedProblem problem, Warnings warnings) {
        Coefficients coefficients = new Coefficients(problem, false);
        return new Ingredients(
                problem,
                coefficients,
                FrozenSpectrum.of(problem, coefficients),
                new Source(problem, warnings),
                new BoundaryData(problem, warnings),
                derivative -> InitialData.evaluate(problem, derivative),
                false,
                warnings);
    }

    public Ingredients withRoughStart(boolean rough) {
        return new Ingredients(problem, coefficients, spectrum, source, data, initial, rough, warnings);
    }
}
