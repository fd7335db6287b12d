package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Field;

/** Fields and grids for tests that need no model. */
final class Fields {
    static final Field X = Field.coordinate(0);
    static final Field Y = Field.coordinate(1);

    static final Workers ONE_WORKER = new Workers() {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public void forEach(int items, long costPerItem, Task task) {
            task.run(0, 0, items);
        }
    };

    private Fields() {}

    static Geometry geometry(Mapping mapping, int order, int... cells) {
        return Geometry.of(mapping, Arrays.stream(cells).boxed().toList(), order, 1, ONE_WORKER);
    }

    /** A physical field at the nodes, laid out by the grid. The ghosts are not numbers, so that reading one shows. */
    static double[] values(Geometry geometry, Field physical) {
        double[] u = new double[geometry.grid().size()];
        Arrays.fill(u, Double.NaN);
        geometry.sampler(List.of(geometry.chart().pull(physical))).fill(geometry.grid(), 0, List.of(u));
        return u;
    }

    /** A Gaussian of height 1. */
    static Field peak(Field variable, double centre, double width) {
        return variable.minus(centre).times(1 / width).pow(2).negate().exp();
    }

    /** 1 inside, and 0 outside. */
    static Field disc(double x, double y, double radius) {
        return Field.constant(radius * radius)
                .minus(X.minus(x).pow(2))
                .minus(Y.minus(y).pow(2))
                .step();
    }
}
