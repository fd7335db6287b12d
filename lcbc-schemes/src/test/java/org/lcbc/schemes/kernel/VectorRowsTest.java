package org.lcbc.schemes.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcbc.api.discrete.Sum;

class VectorRowsTest {
    @Test
    void isChosenWhenItsModuleIsThere() {
        assertThat(RowArithmetic.fastest()).isInstanceOf(TieredRows.class);
    }

    private static Taps taps(int[] offsets, double... weights) {
        Taps taps = new Taps();
        IntStream.range(0, offsets.length).forEach(k -> taps.add(offsets[k], weights[k]));
        return taps;
    }

    @Test
    void sumsShareCodeIfOnlyTheirWeightsDiffer() {
        BiFunction<Double, Double, Object> code = (left, right) -> RowCode.ofSum(
                        new RowSum(List.of(RowSum.Group.of(taps(new int[] {-1, 1}, left, right), null))),
                        RowCode.Stack.SINGLE,
                        1,
                        false)
                .instructions();

        assertThat(code.apply(2.0, 2.0))
                .isEqualTo(code.apply(3.0, 3.0))
                .isNotEqualTo(code.apply(2.0, -2.0))
                .isNotEqualTo(code.apply(2.0, 3.0));
    }

    @Test
    void allFormsAgreeToTheBitAtEveryLengthAndInPlace() {
        SplittableRandom random = new SplittableRandom(7);
        double[] u = random.doubles(1400, -1, 1).toArray();
        double[] factor = random.doubles(1400, 0.1, 2).toArray();
        double[] old = random.doubles(1400, -1, 1).toArray();
        RowSum sum = new RowSum(
                List.of(
                        RowSum.Group.of(taps(new int[] {-9, -1, 0, 1, 9}, 0.3, 1, -4, 1, 0.3), null),
                        RowSum.Group.of(taps(new int[] {-2, 2}, -0.7, 0.7), factor, true),
                        RowSum.Group.of(taps(new int[] {3}, 0.1), factor).withRoot()),
                List.of(taps(new int[] {-5, 5}, 2, 2)),
                2);
        RowCode columns = RowCode.ofColumns(sum, RowCode.Stack.SINGLE);
        RowCode whole = RowCode.ofSum(sum, RowCode.Stack.SINGLE, 1, false);
        var first = new CompiledRows.Pass(columns, RowCompiler.compile(columns.instructions()));
        var second = new CompiledRows.Pass(whole, RowCompiler.compile(whole.instructions()));
        List<BiFunction<RowSum, Rows.Operands, Rows>> forms =
                List.of(ScalarRows::new, VectorRows::new, (s, x) -> new CompiledRows(s, x, first, second));

        for (int count : IntStream.concat(IntStream.rangeClosed(1, 100), IntStream.of(640, 641, 1283))
                .toArray()) {
            List<double[]> results = forms.stream()
                    .map(form -> {
                        double[] out = old.clone();
                        form.apply(sum, Rows.Operands.of(u, 1.5, new Sum().add(-1, out)))
                                .evaluate(11, count, out, 11);
                        return out;
                    })
                    .toList();

            assertThat(results.get(1))
                    .as("%d points", count)
                    .isEqualTo(results.get(0))
                    .isEqualTo(results.get(2));
            for (int i = 11; i < 11 + count; i++) {
                double expected = 0.3 * (u[i - 9] + u[i + 9])
                        + u[i - 1]
                        + u[i + 1]
                        - 4 * u[i]
                        + 1.4 * factor[i] * (u[i + 7] + u[i - 3] - u[i + 3] - u[i - 7])
                        + 0.1 * Math.sqrt(factor[i]) * u[i + 3];
                assertThat(results.get(1)[i]).isCloseTo(1.5 * expected - old[i], within(1e-14));
            }
            assertThat(results.get(1)[11 + count]).isEqualTo(old[11 + count]);
        }
    }
}
