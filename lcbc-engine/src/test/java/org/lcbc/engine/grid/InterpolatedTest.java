package org.lcbc.engine.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.grid.Fields.X;
import static org.lcbc.engine.grid.Fields.Y;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;

class InterpolatedTest {
    /** The ghosts are not numbers. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void aPolynomialHasItsDerivativesAndItsContoursBetweenTheNodes(int order) {
        Geometry square = Fields.geometry(Mapping.of(X, Y), order, 10, 12);
        Field polynomial = X.plus(Y.times(0.5)).pow(order + 1);
        double[] nodal = Fields.values(square, polynomial);
        Interpolated fields = new Interpolated(
                square, List.of(Field.unknown(), Field.unknown().derivative(0).derivative(1)));
        fields.bind(symbol -> nodal, 0);

        for (int[] node : new int[][] {{0, 11}, {5, 6}, {9, 0}}) {
            double[] point = {(node[0] + 0.3) / 10, (node[1] + 0.8) / 12};
            double value = polynomial.value(point, 0);
            fields.enter(node);

            assertThat(fields.at(new double[] {0.3, 0.8}))
                    .containsExactly(
                            new double[] {
                                value, polynomial.derivative(0).derivative(1).value(point, 0)
                            },
                            within(1e-8));
            assertThat(fields.root(0, new double[] {0, 0.8}, 0, value)).isCloseTo(0.3, within(1e-8));
        }
    }
}
