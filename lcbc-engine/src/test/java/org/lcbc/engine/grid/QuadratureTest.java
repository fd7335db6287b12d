package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcbc.engine.grid.Fields.X;
import static org.lcbc.engine.grid.Fields.Y;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.Resolution;
import org.lcbc.engine.ranks.Cut;

class QuadratureTest {
    private static double integral(Gauss rule, DoubleUnaryOperator f) {
        return IntStream.range(0, rule.points().length)
                .mapToDouble(q -> rule.weights()[q] * f.applyAsDouble(rule.points()[q]))
                .sum();
    }

    /** The rule of n points misses the integral of x^2n by (n!)^4 / ((2n + 1) (2n)!^2). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 8})
    void gaussIsExactBelowTwiceItsPointsAndThenHasItsKnownError(int n) {
        Gauss rule = Gauss.of(n);
        IntStream.range(0, 2 * n)
                .forEach(d -> assertThat(integral(rule, x -> Math.pow(x, d))).isCloseTo(1.0 / (d + 1), within(2e-15)));
        assertThat(1.0 / (2 * n + 1) - integral(rule, x -> Math.pow(x, 2 * n)))
                .isCloseTo(
                        Math.pow(Lagrange.factorial(n), 4) / (2 * n + 1) / Math.pow(Lagrange.factorial(2 * n), 2),
                        withinPercentage(1e-3));
    }

    @Test
    void legendrePolynomialsAreOrthogonal() {
        for (int k = 0; k < 36; k++) {
            int i = k / 6;
            int j = k % 6;
            assertThat(integral(Gauss.of(6), x -> Gauss.legendre(5, 2 * x - 1)[i] * Gauss.legendre(5, 2 * x - 1)[j]))
                    .isCloseTo(i == j ? 1.0 / (2 * i + 1) : 0, within(2e-15));
        }
    }

    @Test
    void clusteringSmoothsASquareRootAtBothEnds() {
        DoubleUnaryOperator semicircle = x -> Math.sqrt(x * (1 - x));
        assertThat(Math.abs(integral(Gauss.of(10), semicircle) - Math.PI / 8)).isGreaterThan(1e-4);
        assertThat(integral(Gauss.of(10).clustered(), semicircle)).isCloseTo(Math.PI / 8, within(1e-10));
    }

    /** Interpolation misses x^2p by the product of the distances from its nodes. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theCardinalBasisReproducesDegreesBelowItsNodes(int p) {
        double[] weights = new double[2 * p];
        for (double x : new double[] {0, 0.3, 0.5, 1}) {
            new Cardinal(p).at(x, weights);
            double nodal =
                    IntStream.rangeClosed(1 - p, p).mapToDouble(i -> x - i).reduce(1, (a, b) -> a * b);
            IntStream.rangeClosed(0, 2 * p)
                    .forEach(d -> assertThat(IntStream.range(0, 2 * p)
                                    .mapToDouble(a -> weights[a] * Math.pow(a + 1 - p, d))
                                    .sum())
                            .isCloseTo(Math.pow(x, d) - (d == 2 * p ? nodal : 0), within(1e-12)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void nodalWeightsAreExactOneDegreeAboveTheOrderAndNoFurther(int order) {
        Geometry line = Fields.geometry(Mapping.of(X.times(2).minus(1)), order, 11);
        for (int d = 0; d <= order + 2; d++) {
            double error =
                    Math.abs(Integrals.of(line, Fields.values(line, X.plus(0.5).pow(d)), 0, Field.ONE)
                            - (Math.pow(1.5, d + 1) - Math.pow(-0.5, d + 1)) / (d + 1));
            assertThat(error).as("degree %d", d).isBetween(d > order + 1 ? 1e-6 : 0, d > order + 1 ? 1 : 1e-13);
        }
    }

    @Test
    void aroundAPeriodEveryModeBelowTheCellsIsIntegratedExactly() {
        Geometry ring = Fields.geometry(Mapping.of(X).withPeriodic(0), 4, 9);
        for (int k = 0; k <= 9; k++) {
            assertThat(Integrals.of(
                            ring, Fields.values(ring, X.times(2 * Math.PI * k).cos()), 0, Field.ONE))
                    .isCloseTo(k % 9 == 0 ? 1 : 0, within(1e-14));
        }
    }

    /** The left face runs from (0, 0) to (3, 4), and the mapping reverses the orientation. */
    @Test
    void aParallelogramHasItsAreaAndItsSlantedFaceItsMoments() {
        Geometry geometry = Fields.geometry(Mapping.of(Y.times(3).minus(X.times(2)), Y.times(4)), 4, 7, 9);
        assertThat(Integrals.of(geometry, Fields.values(geometry, Field.ONE), 0, Field.ONE))
                .isCloseTo(8, within(1e-13));
        for (int d = 0; d <= 5; d++) {
            assertThat(Arrays.stream(Integrals.overFace(geometry, Face.of(0, false), Y.pow(d)))
                            .sum())
                    .isCloseTo(5 * Math.pow(4, d) / (d + 1), withinPercentage(1e-11));
        }
    }

    @ParameterizedTest
    @MethodSource("org.lcbc.engine.ranks.Cut#various")
    void everyRankGetsTheIntegralOverAllPieces(Cut cut) {
        Field wave =
                Field.coordinate(cut.cells().size() - 1).times(Math.PI).sin().pow(2);
        Geometry whole = Geometry.of(cut.mapping(), cut.cells(), 4, 1, Fields.ONE_WORKER);
        double expected = Integrals.of(whole, Fields.values(whole, wave), 0, Field.ONE);
        assertThat(expected).isCloseTo(0.5, within(1e-3));
        cut.onEachRank(partition -> {
            Geometry piece = Geometry.of(cut.mapping(), partition, 4, 1, Fields.ONE_WORKER);
            assertThat(Integrals.of(piece, Fields.values(piece, wave), 0, Field.ONE))
                    .isCloseTo(expected, within(1e-14));
        });
    }

    /** The means of a field times 1, s and s^2 along each axis of the unit cube. */
    private static double[] moments(Field field, int dimension) {
        Enclosure term = new Enclosure(field, Resolution.UNIT);
        Window cube = Window.cube(dimension, 0);
        return new CellQuadrature(
                        term,
                        term.range(cube).size(),
                        new FieldSampler(List.of(field), Resolution.UNIT),
                        IntStream.range(0, dimension).toArray(),
                        3,
                        (share, values) -> Arrays.setAll(values, k -> Math.pow(share, k)))
                .means(cube, false);
    }

    @Test
    void aCellWithAJumpKeepsItsMoments() {
        assertThat(moments(X.minus(0.37).step(), 1))
                .containsExactly(
                        new double[] {0.63, (1 - 0.37 * 0.37) / 2, (1 - Math.pow(0.37, 3)) / 3}, within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-6})
    void aCellWithAPeakOfAnyWidthKeepsItsMoments(double width) {
        assertThat(moments(Fields.peak(X, 0.61, width).times(1 / (width * Math.sqrt(Math.PI))), 1))
                .containsExactly(new double[] {1, 0.61, 0.61 * 0.61 + width * width / 2}, within(1e-8));
    }

    /** Over the triangle x + y < c, the integral of x^i y^j is c^(i + j + 2) i! j! / (i + j + 2)!. */
    @Test
    void aCellWithAnObliqueJumpKeepsItsMoments() {
        double[] expected = new double[9];
        Arrays.setAll(
                expected,
                k -> Math.pow(0.7, k % 3 + k / 3 + 2)
                        * Lagrange.factorial(k % 3)
                        * Lagrange.factorial(k / 3)
                        / Lagrange.factorial(k % 3 + k / 3 + 2));
        assertThat(moments(X.plus(Y).negate().plus(0.7).step(), 2)).containsExactly(expected, within(1e-9));
    }

    @Test
    void aDiscWithinACellKeepsItsAreaAndItsCentre() {
        double[] moments = moments(Fields.disc(0.4, 0.55, 0.3), 2);
        double area = Math.PI * 0.09;
        assertThat(new double[] {moments[0], moments[1], moments[3]})
                .containsExactly(new double[] {area, 0.4 * area, 0.55 * area}, within(1e-9));
    }
}
