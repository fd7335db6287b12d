package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;

/** Coefficients, mappings and data known only by their values. Each refuses to be called outside its domain. */
class LambdaTest {
    private static double inside(double value, double low, double high) {
        if (value < low - 1e-12 || value > high + 1e-12) {
            throw new AssertionError(value + " is outside " + low + " to " + high);
        }
        return value;
    }

    private static double exact(double[] x, double t) {
        return Math.sin(2 * x[0] + 3 * x[1] - 2 * t);
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource({"STEADY,4", "STEADY,6", "HEAT,4", "HEAT,6", "WAVE,4", "WAVE,6"})
    void keepTheOrder(EquationKind kind, int order) {
        Field k = Field.of(x -> 2 + Math.sin(inside(x[0], 0, 1)));
        Field.SpaceTimeFunction source = (x, t) -> {
            double u = exact(x, inside(t, 0, 2));
            double slope = Math.cos(2 * x[0] + 3 * x[1] - 2 * t);
            double left = kind == EquationKind.STEADY ? 0 : kind == EquationKind.HEAT ? -2 * slope : -4 * u;
            return left + 13 * (2 + Math.sin(inside(x[0], 0, 1))) * u - 2 * Math.cos(x[0]) * slope;
        };
        boolean steady = kind == EquationKind.STEADY;
        Problem problem = Problem.create()
                .equation(
                        kind,
                        Operator.zero()
                                .plusDiffusion(k)
                                .plusSource(steady ? Field.of(x -> source.at(x, 0)) : Field.of(source)))
                .domain(Mapping.of(
                        Field.coordinate(0),
                        Field.of(r -> inside(r[1], 0, 1) + 0.1 * Math.sin(2 * inside(r[0], 0, 1)))))
                .exact(steady ? Field.of(x -> exact(x, 0)) : Field.of(LambdaTest::exact))
                .boundary("right", "neumann")
                .boundary("all", "dirichlet")
                .order(order);
        assertThat(Cases.rate(steady ? problem : problem.end(0.2), 12, 12)).isGreaterThan(order - 0.5);
    }

    @Test
    void aFirstGuessStaysInsideTheDomain() {
        Problem problem = Problem.create()
                .equation("laplacian(u) = u^3")
                .domain("rectangle")
                .cells(12, 12)
                .with("manufacture", true)
                .exact(Field.of(x -> Math.sin(inside(x[0], 0, 1) + inside(x[1], 0, 1))))
                .boundary("all", BoundaryCondition.zero().plusValue(Field.ONE).plusNormalDerivative(Field.ONE));
        assertThat(Cases.error(problem)).isLessThan(1e-4);
    }
}
