package org.lcbc.schemes.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Workers;
import org.lcbc.schemes.kernel.RowArithmetic;

class IncompleteLuTest {
    private static final Grid GRID = Grid.of(new int[] {32, 32}, 1);
    private static final Box UNKNOWNS = Box.cube(2, 1, 31);

    private static final Workers ONE_WORKER = new Workers() {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public void forEach(int items, long costPerItem, Task task) {
            task.run(0, 0, items);
        }
    };

    private static double[] array(ToDoubleFunction<int[]> values) {
        double[] array = new double[GRID.size()];
        UNKNOWNS.points().forEach(node -> array[GRID.index(node)] = values.applyAsDouble(node));
        return array;
    }

    /** The error that one step from zero leaves, for a stencil of 3 by 3 points between Dirichlet walls. */
    private static double[] errorAfterAStep(double[] stencil, double[] solution) {
        CompactMatrix matrix = new CompactMatrix(GRID, UNKNOWNS, Ranks.ONE);
        double[] b = new double[GRID.size()];
        for (int s = 0; s < 9; s++) {
            for (int[] node : UNKNOWNS.points()) {
                if (stencil[s] != 0 && UNKNOWNS.number(new int[] {node[0] + s % 3 - 1, node[1] + s / 3 - 1}) >= 0) {
                    matrix.entries(s)[GRID.index(node)] = stencil[s];
                    b[GRID.index(node)] += stencil[s] * solution[GRID.index(node) + matrix.offsets[s]];
                }
            }
        }
        double[] x = new double[GRID.size()];
        new IncompleteLu(matrix, RowArithmetic.fastest(), ONE_WORKER).smooth(x, b);
        Arrays.setAll(x, i -> x[i] - solution[i]);
        return x;
    }

    private static double norm(double[] v) {
        return Math.sqrt(Arrays.stream(v).map(x -> x * x).sum());
    }

    /** Tridiagonal along either axis, and triangular either way, as upwind advection is. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void itIsExactWhereEliminationMakesNoFill(int which) {
        double[][] stencils = {
            {0, 0, 0, -1.5, 2, -0.5, 0, 0, 0},
            {0, -0.5, 0, 0, 2, 0, 0, -1.5, 0},
            {-0.2, -1, -0.3, -1, 2.5, 0, 0, 0, 0},
            {0, 0, 0, 0, 2.5, -1, -0.3, -1, -0.2}
        };
        SplittableRandom random = new SplittableRandom(1);
        assertThat(errorAfterAStep(stencils[which], array(node -> random.nextDouble())))
                .containsExactly(new double[GRID.size()], within(1e-13));
    }

    /** These are the modes that a grid of half the cells cannot hold. Gauss-Seidel halves them if the cells are square, and else does worse. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-2, 1, 1e2, 1e4})
    void itMoreThanHalvesEveryRoughModeUnderAnyAnisotropy(double ratio) {
        double[] stencil = {0, -ratio, 0, -1, 2 + 2 * ratio, -1, 0, -ratio, 0};
        for (int[] waves : new int[][] {{1, 16}, {16, 1}, {1, 31}, {31, 1}, {16, 16}, {31, 31}}) {
            double[] mode = array(
                    node -> Math.sin(Math.PI * waves[0] * node[0] / 32) * Math.sin(Math.PI * waves[1] * node[1] / 32));
            assertThat(norm(errorAfterAStep(stencil, mode)) / norm(mode))
                    .as(Arrays.toString(waves))
                    .isLessThan(0.5);
        }
    }
}
