package org.lcbc.api.field;

import static org.lcbc.api.field.Samples.X;
import static org.lcbc.api.field.Samples.Y;
import static org.lcbc.api.field.Samples.assertClose;
import static org.lcbc.api.field.Samples.value;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ChartTest {
    private static final List<Field> POLAR =
            List.of(X.plus(1).times(Y.cos()), X.plus(1).times(Y.sin()));

    @Property(seed = "1", tries = 60)
    void derivativesObeyTheChainRule(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Field> coordinates = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            Field bend = Field.ZERO;
            for (int k = 0; k < dimension; k++) {
                bend = bend.plus(Field.coordinate(k).times(random.nextDouble(-1, 1)));
            }
            coordinates.add(Field.coordinate(i)
                    .times(random.nextBoolean() ? 1 : -1)
                    .plus(bend.sin().times(0.2)));
        }
        Chart chart = Chart.of(coordinates);
        Field f = Samples.expression(random, 3).times(Field.coordinate(2).exp());
        double[] point = Samples.point(random);
        for (int i = 0; i < dimension; i++) {
            assertClose(
                    value(chart.derivative(chart.pull(f), i), point), value(chart.pull(f.derivative(i)), point), 1e-12);
        }
    }

    @Property(seed = "2", tries = 20)
    void polarCoordinatesHaveTheirJacobianAndNormals(@ForAll long seed) {
        double[] point = Samples.point(new SplittableRandom(seed));
        Chart chart = Chart.of(POLAR);
        assertClose(value(chart.jacobian(), point), 1 + point[0], 1e-14);
        assertClose(value(chart.facing(0, false).pull(Field.normal(0)), point), -Math.cos(point[1]), 1e-14);
        assertClose(value(chart.facing(1, true).pull(Field.normal(0)), point), -Math.sin(point[1]), 1e-14);
    }

    @Property(seed = "3", tries = 20)
    void aLambdasDerivativesStayPhysical(@ForAll long seed) {
        double[] point = Samples.point(new SplittableRandom(seed));
        Field lambda = Field.of((x, t) -> x[0] * x[0] * x[1] * t);
        Field pulled = lambda.derivative(0).derivative(1).timeDerivative().at(POLAR);
        assertClose(value(pulled, point), 2 * value(POLAR.get(0), point), 1e-7);
    }
}
