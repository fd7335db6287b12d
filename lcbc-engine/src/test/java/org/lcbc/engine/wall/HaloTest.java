package org.lcbc.engine.wall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.Sample.T;
import static org.lcbc.engine.Sample.X;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.Sample;
import org.lcbc.engine.space.Discretization;

class HaloTest {
    @Test
    void aWallWithDataMirrorsOneNodeExactly() {
        Sample sample = new Sample(9, 8, 7).with("right", BoundaryCondition.neumann(Sample.Y.sin()));
        sample.order = 6;
        Discretization system = sample.discretization();
        Grid grid = system.layout().blocks().get(0).grid();
        double[] u = system.layout().noise(1);

        system.fill(u, null, Moment.NONE);

        for (int layer = 1; layer <= 3; layer++) {
            assertThat(u[grid.index(9 + layer, 4, 4)]).isEqualTo(u[grid.index(9 - layer, 4, 4)]);
        }
    }

    /** The stability guard skips its trial for a reflection, so a wall that is nearly Neumann's must not pass for one. */
    @Test
    void aWeakRobinWallIsNoReflection() {
        BoundaryCondition neumann = BoundaryCondition.neumann(Field.ONE);
        Discretization plain = new Sample(20, 20).with("right", neumann).discretization();
        Discretization weak = new Sample(20, 20)
                .with("right", neumann.plusValue(Field.constant(1e-4)))
                .discretization();

        assertThat(plain.components().get(0).ghosts().isReflection()).isTrue();
        assertThat(weak.components().get(0).ghosts().isReflection()).isFalse();
    }

    @Test
    void wallsAndSeamsTogetherFillEveryCorner() {
        Sample sample = new Sample(6, 8).with("right", BoundaryCondition.neumann(Field.ZERO));
        sample.mapping = sample.mapping.withPeriodic(1);
        Discretization system = sample.discretization();
        Grid grid = system.layout().blocks().get(0).grid();
        double[] u = system.layout().noise(1);
        double[] unknowns = u.clone();
        system.fill(u, null, Moment.NONE);
        for (int[] node : new Box(new int[] {-2, -2}, new int[] {8, 10}).points()) {
            double mirror = unknowns[grid.index(6 - Math.abs(6 - Math.abs(node[0])), Math.floorMod(node[1], 8))];
            assertThat(u[grid.index(node)]).isCloseTo(Integer.signum(node[0]) * mirror, within(1e-12));
        }
    }

    /** For u_t = u_xx + f with u = g: R_0 = g, R_1 = g' - f, R_2 = g'' - f_t - f_xx. */
    @Test
    void theDataAreThoseThatTheEquationImplies() {
        Sample sample = new Sample(8).with("left", BoundaryCondition.dirichlet(T.pow(3)));
        sample.initial = List.of(Field.ZERO);
        sample.operator = sample.operator.plusSource(X.times(3).plus(T.times(5)).exp());
        BoundaryData data = sample.part().data();
        Face left = Face.named("left");
        IntFunction<Integer> at = power -> data.sites().start(left, power);
        double f = Math.exp(1);
        double[] table = data.table(Moment.at(0.2));
        assertThat(new double[] {table[at.apply(0)], table[at.apply(1)], table[at.apply(2)]})
                .containsExactly(new double[] {0.008, 0.12 - f, 1.2 - 14 * f}, within(1e-12));

        double[] dropped = data.withoutCompatibility(Set.of(left)).table(Moment.at(0.2));
        assertThat(Arrays.copyOfRange(dropped, at.apply(0), at.apply(3))).containsExactly(table[at.apply(0)], 0, 0);
        assertThat(data.table(Moment.at(0.2))).isEqualTo(table);
    }
}
