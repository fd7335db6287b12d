package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.grid.Fields.X;
import static org.lcbc.engine.grid.Fields.Y;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.engine.ranks.Cut;
import org.lcbc.engine.ranks.Partition;

class InterpolationTest {
    private static Probe probe(Geometry geometry, double... x) {
        return new Locator(geometry, 0).probe(x).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void aProbeAndItsGradientAreExactOneDegreeAboveTheOrderAndNoFurther(int order) {
        Geometry sheared = Fields.geometry(Mapping.of(X.times(2).plus(Y), Y), order, 10, 11);
        Field s = X.minus(Y.times(0.5)).minus(1);
        double[] exact = Fields.values(sheared, s.pow(order + 1));
        double[] beyond = Fields.values(sheared, s.pow(order + 2));
        for (double[] x : new double[][] {{1.43, 0.52}, {0.09, 0.03}, {2.91, 0.98}}) {
            Probe probe = probe(sheared, x);
            double at = s.value(x, 0);
            double slope = (order + 1) * Math.pow(at, order);
            assertThat(probe.read(exact)).isCloseTo(Math.pow(at, order + 1), within(1e-11));
            assertThat(probe.gradient(exact)).containsExactly(new double[] {slope, -slope / 2}, within(1e-9));
            assertThat(Math.abs(probe.read(beyond) - Math.pow(at, order + 2))).isGreaterThan(1e-6);
        }
    }

    @Test
    void theLocatorInvertsARingOnBothSidesOfItsSeamAndFindsNothingInItsHole() {
        Field angle = Y.times(2 * Math.PI);
        Geometry ring = Fields.geometry(
                Mapping.of(X.plus(1).times(angle.cos()), X.plus(1).times(angle.sin()))
                        .withPeriodic(1),
                4,
                8,
                24);
        Locator locator = new Locator(ring, 0);
        for (double[] unit : new double[][] {{0.3, 0.001}, {0.3, 0.999}, {0, 0.4}, {1, 0.77}}) {
            double[] found = new double[4];
            double[] x = {
                (1 + unit[0]) * Math.cos(2 * Math.PI * unit[1]), (1 + unit[0]) * Math.sin(2 * Math.PI * unit[1])
            };
            assertThat(locator.probe(x, found, 1e-12)).isPresent();
            assertThat(found).containsExactly(Arrays.copyOf(unit, 4), within(1e-12));
        }
        assertThat(locator.probe(new double[] {0.6, 0.7})).isEmpty();
        assertThat(locator.probe(new double[] {0, 2.001})).isEmpty();
        assertThat(probe(ring, 1.414214, 1.414214).isInside()).isFalse();
    }

    private static NodalValues sampled(Partition partition, DoubleUnaryOperator alongEachAxis) {
        return new NodalValues(
                partition,
                partition.own().points().stream()
                        .mapToDouble(node -> IntStream.range(0, node.length)
                                .mapToDouble(axis ->
                                        alongEachAxis.applyAsDouble((double) node[axis] / partition.cells(axis)) + axis)
                                .reduce(1, (a, b) -> a * b))
                        .toArray());
    }

    private static double transferError(Partition from, Partition to, int width, DoubleUnaryOperator f) {
        return sampled(from, f).on(to, width).distance(sampled(to, f)).extent().max;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void aTransferBetweenGridsIsExactBelowItsWidthAndNoFurther(int width) {
        Mapping square = Mapping.of(X, Y);
        Partition from = Partition.whole(square, List.of(7, 9));
        Partition to = Partition.whole(square, List.of(12, 5));
        assertThat(transferError(from, to, width, x -> Math.pow(x - 0.3, width - 1)))
                .isLessThan(1e-13);
        assertThat(transferError(from, to, width, x -> Math.pow(x - 0.3, width)))
                .isGreaterThan(1e-5);
    }

    /** Centred cubic interpolation errs by at most 3/128 h^4 times the fourth derivative; from one side it is 1/24. */
    @Test
    void aTransferStaysCentredAcrossASeam() {
        Mapping ring = Mapping.of(X).withPeriodic(0);
        assertThat(transferError(
                        Partition.whole(ring, List.of(16)),
                        Partition.whole(ring, List.of(32)),
                        4,
                        x -> Math.cos(2 * Math.PI * x)))
                .isLessThan(3.0 / 128 * Math.pow(2 * Math.PI / 16, 4));
    }

    @ParameterizedTest
    @MethodSource("org.lcbc.engine.ranks.Cut#various")
    void ranksProbeAndTransferWithTheBitsOfOneProcess(Cut cut) {
        Partition whole = Partition.whole(cut.mapping(), cut.cells());
        double[] noise = new SplittableRandom(1).doubles(whole.points()).toArray();
        double[] x = Arrays.copyOf(new double[] {0.47, 0.66, 0.98}, cut.cells().size());
        Geometry alone = Geometry.of(cut.mapping(), whole, 4, 1, Fields.ONE_WORKER);
        double read = probe(alone, x).read(NodalValues.withGhosts(alone.grid(), noise));
        Partition finer = whole.withCells(axis -> whole.cells(axis) + 5);
        double[] transferred = new NodalValues(whole, noise).on(finer, 4).values();
        cut.onEachRank(partition -> {
            NodalValues own = new NodalValues(
                    partition,
                    partition.own().points().stream()
                            .mapToDouble(node -> noise[whole.all().number(node)])
                            .toArray());
            Geometry piece = Geometry.of(cut.mapping(), partition, 4, 1, Fields.ONE_WORKER);
            assertThat(probe(piece, x).read(own.withGhosts(piece.grid()))).isEqualTo(read);
            assertThat(own.on(finer, 4).values()).isEqualTo(transferred);
        });
    }
}
