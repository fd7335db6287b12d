package org.lcbc.schemes.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.lcbc.api.discrete.Sum;

class VectorRowsTest {
    @Test
    void isChosenWhenItsModuleIsThere() {
        assertThat(RowArithmetic.fastest()).isInstanceOf(VectorRows.class);
    }

    @Test
    void agreesWithTheScalarFormToTheBitAtEveryLengthAndInPlace() {
        SplittableRandom random = new SplittableRandom(7);
        double[] u = random.doubles(200, -1, 1).toArray();
        double[] factor = random.doubles(200, 0.1, 2).toArray();
        double[] old = random.doubles(200, -1, 1).toArray();
        for (int count = 1; count <= 150; count++) {
            List<double[]> results = new ArrayList<>();
            for (RowArithmetic arithmetic : List.of(new ScalarRows(), new VectorRows())) {
                double[] out = old.clone();
                RowSum sum = new RowSum(
                        List.of(
                                new RowSum.Group(
                                        u, new int[] {-9, -1, 0, 1, 9}, new double[] {0.3, 1, -4, 1, 0.3}, null, false),
                                new RowSum.Group(u, new int[] {-2, 2}, new double[] {-0.7, 0.7}, factor, false),
                                new RowSum.Group(u, new int[] {3}, new double[] {0.1}, factor, true)),
                        new Sum().add(-1, out));
                arithmetic.evaluate(sum, 11, count, out, 11);
                results.add(out);
            }
            assertThat(results.get(1)).as("%d points", count).isEqualTo(results.get(0));
            int i = 10 + count;
            double expected = 0.3 * (u[i - 9] + u[i + 9])
                    + u[i - 1]
                    + u[i + 1]
                    - 4 * u[i]
                    + 0.7 * factor[i] * (u[i + 2] - u[i - 2])
                    + 0.1 * Math.sqrt(factor[i]) * u[i + 3]
                    - old[i];
            assertThat(results.get(1)[i]).isCloseTo(expected, within(1e-14));
            assertThat(results.get(1)[i + 1]).isEqualTo(old[i + 1]);
        }
    }
}
