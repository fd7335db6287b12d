package org.lcbc.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.Sample.T;
import static org.lcbc.engine.Sample.X;
import static org.lcbc.engine.Sample.Y;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Grid;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.Sample;
import org.lcbc.engine.Samples;
import org.lcbc.engine.grid.Gauss;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.NodalValues;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.wall.BoundaryData;

class DataTest {
    /** The integral of x^k over 0.41 to 0.63, and the sum over the nodes. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void aSpreadSourceKeepsItsMomentsBelowTheOrder(int order) {
        Sample sample = new Sample(40);
        sample.order = order;
        sample.operator = sample.operator.plusSource(
                X.minus(0.41).step().times(X.negate().plus(0.63).step()));
        SampledPart part = sample.part();
        double[] f = part.source()
                .at(
                        IntStream.rangeClosed(0, 40)
                                .map(part.segment().grid()::index)
                                .toArray(),
                        Moment.at(0));
        IntToDoubleFunction defect = k -> IntStream.rangeClosed(0, 40)
                        .mapToDouble(i -> f[i] * Math.pow(i / 40.0, k) / 40)
                        .sum()
                - (Math.pow(0.63, k + 1) - Math.pow(0.41, k + 1)) / (k + 1);
        assertThat(defect.applyAsDouble(0)).isCloseTo(0, within(1e-12));
        // Between its edges it is sampled, which is exact only to the order.
        assertThat(defect.applyAsDouble(order - 1)).isCloseTo(0, within(1e-11));
    }

    @Test
    void aMatchedStartReturnsAPolynomialFromItsMoments() {
        MomentMatchedStart start = new MomentMatchedStart(4, 2, 2);
        Gauss rule = Gauss.of(6);
        double[] moments = new double[4];
        for (int q = 0; q < 6; q++) {
            double t = 2 * rule.points()[q];
            BoundaryData.addMultiple(moments, rule.weights()[q] * (t * t * t - t), start.legendre(t));
        }
        double[] weights = start.weights(-0.5);
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(k -> weights[k] * moments[k])
                        .sum())
                .isCloseTo(0.375, within(1e-12));
    }

    /** Rows that are longer than a batch, and rows that share one. */
    @ParameterizedTest
    @CsvSource({"1500, 4", "5, 300"})
    void aDerivedFieldIsExactForPolynomialsAtEveryNode(int along, int across) {
        Geometry geometry = new Sample(along, across).geometry();
        Grid grid = geometry.grid();
        double[] u = new double[grid.size()];
        Arrays.setAll(u, i -> Math.pow((double) grid.node(i, 0) / along, 2) * grid.node(i, 1) / across);
        double[] found = new DerivedField(
                        geometry,
                        Optional.empty(),
                        Samples.U.derivative(0).times(X.plus(T)).plus(Samples.U.pow(2)))
                .values(symbol -> u, 2);
        double[] expected = NodalValues.of(
                        geometry,
                        Sample.values(
                                geometry,
                                X.times(Y)
                                        .times(2)
                                        .times(X.plus(2))
                                        .plus(X.pow(2).times(Y).pow(2)),
                                0))
                .values();
        assertThat(found).containsExactly(expected, within(1e-10));
    }

    @Test
    void aWallFunctionGivesItsPartialDerivatives() {
        Sample sample = new Sample(8)
                .with(
                        "right",
                        BoundaryCondition.of(Samples.U
                                        .normalDerivative()
                                        .plus(Samples.U.pow(3).times(T.plus(1))))
                                .equalTo(Field.ZERO));
        sample.initial = List.of(Field.ZERO);
        NodalFunction flux = sample.part().given().equations().walls().get(0).flux();
        double[][] inputs = flux.symbols().stream()
                .map(symbol -> new double[] {symbol.spaceOrder() == 0 ? 2 : 0.5})
                .toArray(double[][]::new);
        NodalFunction.Linear tangent = flux.linearised(Moment.at(1), inputs);
        assertThat(tangent.outputs()[0]).containsExactly(8 * 0.5 + 16);
        assertThat(tangent.coefficient(Symbol.unknown(), 0)).isEqualTo(24);
        assertThat(tangent.coefficient(Symbol.unknown(0), 0)).isEqualTo(8);
        assertThat(flux.isAffine()).isFalse();
    }

    @Test
    void theTimelineFindsEachSwitch() {
        Sample sample = new Sample(8)
                .with(
                        "left",
                        BoundaryCondition.dirichlet(
                                T.minus(0.3).step().minus(T.minus(0.7).step())));
        sample.initial = List.of(Field.ZERO);
        Timeline timeline = sample.sampled().timeline();
        assertThat(timeline.nextSwitch(0, 1)).isCloseTo(0.3, within(1e-13));
        assertThat(timeline.nextSwitch(0.3, 1)).isCloseTo(0.7, within(1e-13));
        assertThat(timeline.switches(10)).isEqualTo(2);
    }
}
