package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.grid.Fields.X;
import static org.lcbc.engine.grid.Fields.Y;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;

class EnclosureTest {
    private static final Field T = Field.time();
    private static final Window LINE = Window.cube(1, 0);
    private static final int[] VARIABLES = {0, 1, Window.TIME};
    private static final double ROUNDING = 1e-12;
    private static final RoughCells.Criteria CRITERIA = new RoughCells.Criteria(1e-6, 0.45, 0.2);

    private static Enclosure of(Field field) {
        return new Enclosure(field, Resolution.UNIT);
    }

    static List<Field> fields() {
        return List.of(
                X.times(9).plus(T).sin().times(Y.times(7).cos()),
                X.minus(0.5).pow(2).minus(Y.minus(0.4).pow(3)).times(T.exp()),
                X.plus(0.1).log().dividedBy(Y.plus(T).plus(0.2).sqrt()),
                X.minus(Y).times(20).tanh().plus(T.minus(0.5).times(5).cosh()),
                X.minus(Y).abs().max(T.times(Y).erf()),
                Y.minus(0.5).atan2(X.plus(0.1)).times(T.minus(X).step()));
    }

    private static DoubleSummaryStatistics sampled(FieldSampler sampler, Window window, SplittableRandom random) {
        return IntStream.range(0, 40)
                .mapToDouble(k -> sampler.at(IntStream.range(0, 4)
                        .mapToDouble(
                                v -> window.from()[v] + window.width(v) * (k < 16 ? (k >> v) & 1 : random.nextDouble()))
                        .toArray())[0])
                .summaryStatistics();
    }

    @ParameterizedTest
    @MethodSource("fields")
    void theBoundsHoldEveryValueAndSlopeInAWindow(Field field) {
        Enclosure enclosure = of(field);
        SplittableRandom random = new SplittableRandom(1);
        FieldSampler values = new FieldSampler(List.of(field), Resolution.UNIT);
        for (int variable : VARIABLES) {
            FieldSampler slopes = new FieldSampler(
                    List.of(variable == Window.TIME ? field.timeDerivative() : field.derivative(variable)),
                    Resolution.UNIT);
            for (int trial = 0; trial < 12; trial++) {
                Window window = LINE;
                for (int v : VARIABLES) {
                    double width = Math.pow(0.01, random.nextDouble());
                    double from = (1 - width) * random.nextDouble();
                    window = window.with(v, from, from + width);
                }
                DoubleSummaryStatistics value = sampled(values, window, random);
                DoubleSummaryStatistics slope = sampled(slopes, window, random);
                assertThat(enclosure.size(window) + ROUNDING).isGreaterThan(Math.max(-value.getMin(), value.getMax()));
                assertThat(enclosure.variation(window) + ROUNDING).isGreaterThan(value.getMax() - value.getMin());
                assertThat(enclosure.slope(window, variable) + ROUNDING)
                        .isGreaterThan(Math.max(-slope.getMin(), slope.getMax()));
                assertThat(enclosure.slopeVariation(window, variable) + ROUNDING)
                        .isGreaterThan(slope.getMax() - slope.getMin());
            }
        }
    }

    @Test
    void theBoundsAreSharpWhereTheVariableOccursOnce() {
        Enclosure sine = of(X.times(3).sin());
        Window window = LINE.with(0, 0.2, 0.7);
        assertThat(sine.size(window)).isCloseTo(1, within(ROUNDING));
        assertThat(sine.variation(window)).isCloseTo(1 - Math.sin(0.6), within(ROUNDING));
        assertThat(sine.slope(window, 0)).isCloseTo(3 * Math.cos(0.6), within(ROUNDING));
    }

    @Test
    void theRangeFindsAPeakThatSamplingWouldMiss() {
        Enclosure.Range range = of(Fields.peak(X, 0.713, 1e-5)
                        .times(Fields.peak(Y, 0.219, 1e-5))
                        .times(-3))
                .range(Window.cube(2, 0));
        assertThat(range.size()).isBetween(1.5, 3.0);
        assertThat(range.peak()).containsExactly(new double[] {0.713, 0.219, 0, 0}, within(1e-5));
    }

    /** The slope of exp(-(s/w)^2) is at most sqrt(2/e)/w. */
    @Test
    void aMovingPulseIsSteeperOnlyThanLimitsBelowItsSlope() {
        Enclosure pulse = of(Fields.peak(X.minus(T), 0, 0.1));
        Window window = LINE.with(0, 0.4, 0.41).with(Window.TIME, 0, 1);
        double steepest = Math.sqrt(2 / Math.E) / 0.1;
        assertThat(pulse.slope(window, 0)).isGreaterThan(2 * steepest);
        assertThat(pulse.mayBeSteeper(window, 0, 2 * steepest)).isFalse();
        assertThat(pulse.mayBeSteeper(window, 0, 0.99 * steepest)).isTrue();
    }

    @Test
    void aLambdaIsOpaqueUnlessAFormulaSwitchesIt() {
        Field lambda = Field.of(x -> x[0]);
        assertThat(of(lambda).isOpaque()).isTrue();
        assertThat(of(lambda.minus(0.5).step()).isOpaque()).isTrue();
        assertThat(of(lambda.times(X.minus(0.5).step())).isOpaque()).isFalse();
    }

    @Test
    void theEdgesOfASwitchAreTheTangentsOfItsCircle() {
        Switch circle = of(Fields.disc(0.4, 0.55, 0.3)).switches().get(0);
        Window square = Window.cube(2, 0);
        assertThat(circle.edge(square, 1, false, 1e-12)).isCloseTo(0.25, within(1e-11));
        assertThat(circle.edge(square, 1, true, 1e-12)).isCloseTo(0.85, within(1e-11));
        assertThat(circle.edge(square.with(0, 0.8, 1), 1, false, 1e-12)).isNaN();
    }

    @Test
    void aLineIsCutAtEveryRootOfASwitch() {
        double[] roots = {0, (Math.PI - 1) / 10, (2 * Math.PI - 1) / 10, (3 * Math.PI - 1) / 10, 1};
        assertThat(new Pieces(of(X.times(10).plus(1).sin().step()), 1, new int[] {0}).cuts(LINE, 0))
                .containsExactly(roots, within(1e-11));
    }

    private static NodeSet rough(Field field, Box cells) {
        Window cube = Window.cube(cells.dimension(), 0);
        return RoughCells.find(
                of(field),
                of(field).range(cube).size(),
                cube,
                IntStream.range(0, cells.dimension()).toArray(),
                cells,
                CRITERIA);
    }

    @Test
    void theRoughCellsOfADiscAreThoseThatItsCircleCrosses() {
        Box cells = Box.cube(2, 0, 19);
        List<int[]> crossed = cells.points().stream()
                .filter(cell -> {
                    double x = Math.abs((cell[0] + 0.5) / 20 - 0.413);
                    double y = Math.abs((cell[1] + 0.5) / 20 - 0.562);
                    return Math.hypot(Math.max(0, x - 0.025), Math.max(0, y - 0.025)) < 0.3
                            && Math.hypot(x + 0.025, y + 0.025) > 0.3;
                })
                .toList();
        assertThat(rough(Fields.disc(0.413, 0.562, 0.3), cells).points()).containsExactlyElementsOf(crossed);
    }

    @Test
    void aPeakIsRoughOnlyWhereTheGridDoesNotResolveIt() {
        Box cells = Box.cube(1, 0, 49);
        assertThat(rough(Fields.peak(X, 0.61, 1e-4), cells).numbers()).containsExactly(30L);
        assertThat(rough(Fields.peak(X, 0.61, 0.1), cells).isEmpty()).isTrue();
    }

    /** x^2 grows by (2 i + 1)/100 over cell i. */
    @Test
    void theVaryingCellsAreThoseThatChangeByMoreThanTheAmount() {
        assertThat(RoughCells.varying(of(X.pow(2)), LINE, new int[] {0}, Box.cube(1, 0, 9), 0.14)
                        .numbers())
                .containsExactly(7L, 8L, 9L);
    }
}
