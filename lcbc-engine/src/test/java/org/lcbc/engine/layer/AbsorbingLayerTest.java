package org.lcbc.engine.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcbc.engine.Sample.X;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.field.Field;
import org.lcbc.engine.Sample;
import org.lcbc.engine.mapped.MappedProblem;

class AbsorbingLayerTest {
    private static Sample string(BoundaryCondition ends) {
        Sample sample = new Sample(60).withAll(ends);
        sample.initial = List.of(X.minus(0.5).pow(2).times(-150).exp(), Field.ZERO);
        sample.integrator = "rk8";
        return sample;
    }

    /** By d'Alembert, the pulse has left by t = 1, or has come back upside down from fixed ends. */
    @Test
    void aPulseLeavesAndNothingComesBack() {
        DoubleSummaryStatistics open =
                string(BoundaryCondition.open(20)).simulation().solve().range();
        assertThat(Math.max(open.getMax(), -open.getMin())).isLessThan(1e-4);
        assertThat(string(BoundaryCondition.dirichlet(Field.ZERO))
                        .simulation()
                        .solve()
                        .range()
                        .getMin())
                .isCloseTo(-1, within(1e-2));
    }

    @Test
    void sigmaRisesFromZeroAsTheCubeOfTheDepth() {
        MappedProblem problem = string(BoundaryCondition.open(20)).mapped();
        LayerRegion right = LayerRegion.all(problem).get(1);
        DoubleUnaryOperator sigma = node ->
                problem.geometry().evaluate(List.of(right.sigma(problem, 0)), new double[] {node / 100, 0, 0, 0})[0];
        assertThat(right.nodes().low(0)).isEqualTo(81);
        assertThat(sigma.applyAsDouble(80)).isZero();
        assertThat(sigma.applyAsDouble(90.5) / sigma.applyAsDouble(85.5)).isCloseTo(8, within(1e-10));
        assertThat(sigma.applyAsDouble(100)).isCloseTo(2 * 60, within(1e-9));
    }
}
