package org.lcbc.schemes.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.lcbc.api.discrete.Sum;

class VectorRowsTest {
    @Test
    void isChosenWhenItsModuleIsThere() {
        assertThat(RowArithmetic.fastest()).isInstanceOf(TieredRows.class);
    }

    @Test
    void sumsShareCodeOnlyIfTheirFixedWeightsAndTheirAliasingAgree() {
        double[] u = new double[1];
        double[] v = new double[1];
        BiFunction<Double, Sum, Object> shape = (weight, sum) -> new RowCompiler(
                        new RowSum(List.of(new RowSum.Group(u, new int[] {1}, new double[] {weight}, null)), sum))
                .shape();
        assertThat(shape.apply(2.0, new Sum().add(1, v)))
                .isEqualTo(shape.apply(2.0, new Sum().add(5, new double[1])))
                .isNotEqualTo(shape.apply(3.0, new Sum().add(1, v)))
                .isNotEqualTo(shape.apply(2.0, new Sum().add(1, u)));
    }

    @Test
    void agreesWithTheScalarFormToTheBitAtEveryLengthAndInPlace() {
        SplittableRandom random = new SplittableRandom(7);
        double[] u = random.doubles(200, -1, 1).toArray();
        double[] factor = random.doubles(200, 0.1, 2).toArray();
        double[] old = random.doubles(200, -1, 1).toArray();
        List<RowArithmetic> forms = List.of(new ScalarRows(), (sum, points) -> new VectorRows(sum), (sum, points) -> {
            RowCompiler compiler = new RowCompiler(sum);
            return new CompiledRows(sum, compiler.compile(), compiler.arrays());
        });
        for (int count = 1; count <= 150; count++) {
            List<double[]> results = new ArrayList<>();
            for (RowArithmetic arithmetic : forms) {
                double[] out = old.clone();
                RowSum sum = new RowSum(
                        List.of(
                                new RowSum.Group(
                                        u, new int[] {-9, -1, 0, 1, 9}, new double[] {0.3, 1, -4, 1, 0.3}, null),
                                new RowSum.Group(u, new int[] {-2, 2}, new double[] {-0.7, 0.7}, factor, false, true),
                                new RowSum.Group(u, new int[] {3}, new double[] {0.1}, factor, true, false)),
                        new Sum().add(-1, out));
                sum.shift = 4;
                arithmetic.bind(sum, count).evaluate(11, count, out, 11);
                results.add(out);
            }
            assertThat(results.get(1))
                    .as("%d points", count)
                    .isEqualTo(results.get(0))
                    .isEqualTo(results.get(2));
            int i = 10 + count;
            double expected = 0.3 * (u[i - 9] + u[i + 9])
                    + u[i - 1]
                    + u[i + 1]
                    - 4 * u[i]
                    + 0.7 * factor[i] * (u[i + 6] - u[i + 2])
                    + 0.1 * Math.sqrt(factor[i]) * u[i + 3]
                    - old[i];
            assertThat(results.get(1)[i]).isCloseTo(expected, within(1e-14));
            assertThat(results.get(1)[i + 1]).isEqualTo(old[i + 1]);
        }
    }
}
