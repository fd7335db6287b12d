package org.lcbc.schemes.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.discrete.Workers;

class KernelViewTest {
    private interface Call {
        void run(Kernel kernel, double[] u, double[] out);
    }

    private record Operator(Grid grid, List<Coefficient> coefficients) implements MappedOperator, Workers {
        @Override
        public Box unknowns() {
            Box box = Box.nodes(grid);
            return grid.isPeriodic(0) ? box.with(0, 0, grid.cells(0) - 1) : box;
        }

        @Override
        public Coefficient second(int axis, int other) {
            return coefficients.get(axis + other);
        }

        @Override
        public Coefficient first(int axis) {
            return coefficients.get(5);
        }

        @Override
        public Coefficient value() {
            return Coefficient.constant(0.3);
        }

        @Override
        public boolean isConstant() {
            return false;
        }

        @Override
        public Workers workers() {
            return this;
        }

        @Override
        public int count() {
            return 1;
        }

        @Override
        public void forEach(int items, long costPerItem, Task task) {
            task.run(0, 0, items);
        }
    }

    private static final RowArithmetic SCALAR = (sum, x, box, grid) -> new ScalarRows(sum, x);

    private final SplittableRandom random = new SplittableRandom(11);
    private final Map<List<RowCode.Instruction>, MethodHandle> loops = new HashMap<>();
    private final Map<String, RowArithmetic> forms = Map.of(
            "scalar",
            SCALAR,
            "vector",
            (sum, x, box, grid) -> new VectorRows(sum, x),
            "compiled",
            (sum, x, box, grid) ->
                    new CompiledRows(sum, x, first(sum, RowCode.Stack.SINGLE), second(sum, x, RowCode.Stack.SINGLE)),
            "stacked columns",
            (sum, x, box, grid) -> stacked(sum, x, grid, sum.columns.length > 0),
            "stacked sums",
            (sum, x, box, grid) -> stacked(sum, x, grid, false));

    private Rows stacked(RowSum sum, Rows.Operands x, Grid grid, boolean columns) {
        RowCode.Stack stack = new RowCode.Stack(StackedRows.HEIGHT, grid.stride(1));
        return new StackedRows(
                sum,
                x,
                first(sum, RowCode.Stack.SINGLE),
                second(sum, x, RowCode.Stack.SINGLE),
                new StackedRows.Stacked(columns ? first(sum, stack) : second(sum, x, stack), stack, columns));
    }

    private CompiledRows.Pass first(RowSum sum, RowCode.Stack stack) {
        return pass(RowCode.ofColumns(sum, stack));
    }

    private CompiledRows.Pass second(RowSum sum, Rows.Operands x, RowCode.Stack stack) {
        return pass(RowCode.ofSum(sum, stack, x.weights().length, x.shifted()));
    }

    private CompiledRows.Pass pass(RowCode code) {
        return new CompiledRows.Pass(code, loops.computeIfAbsent(code.instructions(), RowCompiler::compile));
    }

    private double[] values(int size) {
        return random.doubles(size, 0.1, 2).toArray();
    }

    private Operator operator(Grid grid) {
        Coefficient[] coefficients = new Coefficient[6];
        Arrays.setAll(coefficients, k -> k == 2 ? Coefficient.constant(1.1) : Coefficient.of(values(grid.size())));
        return new Operator(grid, List.of(coefficients));
    }

    @Test
    void viewsEqualCopiesToTheBitAndWriteNothingElse() {
        for (Grid grid : List.of(
                Grid.of(new int[] {44}, 2).withPeriodic(0),
                Grid.of(new int[] {700, 2}, 1),
                Grid.of(new int[] {15, 5}, 2),
                Grid.of(new int[] {26, 2, 2}, 1),
                Grid.of(new int[] {18, 4, 4}, 2))) {
            Operator operator = operator(grid);
            double[] other = values(grid.size());
            int[] offsets = Box.cube(grid.dimension(), -1, 1).points().stream()
                    .mapToInt(node -> grid.index(node) - grid.index(new int[node.length]))
                    .toArray();
            double[] weights = Arrays.stream(offsets)
                    .mapToDouble(offset -> offset == 0 ? -2 : 0.3)
                    .toArray();
            List<Call> calls = List.of(
                    (kernel, u, out) -> kernel.apply(2, 0.7, u, new Sum(), out),
                    (kernel, u, out) -> kernel.apply(
                            2 * grid.halo(),
                            0.7,
                            u,
                            new Sum().add(2, u).add(0.4, other).add(-1, out),
                            out),
                    (kernel, u, out) -> kernel.combine(new Sum().add(0.4, other).add(-3, out), out),
                    (kernel, u, out) -> kernel.stencil(offsets, weights)
                            .apply(u, new Sum().add(-1, out).add(2, u).add(0.4, other), out),
                    (kernel, u, out) -> kernel.dissipate(0.2, u, out));
            forms.forEach((name, form) -> {
                Kernel kernel = new RowKernel(operator, form);
                for (int call = 0; call < calls.size(); call++) {
                    for (int[] at : new int[][] {{0, 5}, {3, 0}, {grid.size() + 1, 2 * grid.size()}}) {
                        compare(kernel, calls.get(call), at[0], at[1], name + ", " + grid + ", call " + call);
                    }
                }
            });
        }
    }

    private void compare(Kernel kernel, Call call, int input, int output, String what) {
        int size = kernel.operator().grid().size();
        double[] u = values(input + size);
        double[] out = values(output + size + 9);
        double[] before = u.clone();
        double[] expected = out.clone();
        double[] copy = Arrays.copyOfRange(out, output, output + size);
        call.run(new RowKernel(kernel.operator(), SCALAR), Arrays.copyOfRange(u, input, input + size), copy);
        System.arraycopy(copy, 0, expected, output, size);

        call.run(kernel.at(input, output).orElseThrow(), u, out);

        assertThat(Arrays.mismatch(out, expected))
                .as("%s at %d, %d", what, input, output)
                .isEqualTo(-1);
        assertThat(u).isEqualTo(before);
    }

    @Test
    void viewsAtOtherOffsetsNeedNoOtherCode() {
        Grid grid = Grid.of(new int[] {20, 4}, 1);
        Kernel kernel = new RowKernel(operator(grid), forms.get("compiled"));
        Call call = (view, u, out) -> view.apply(2, 1, u, new Sum().add(1, u), out);
        compare(kernel, call, 1, 2, "first");
        int known = loops.size();

        compare(kernel, call, 30, 7, "second");

        assertThat(loops).hasSize(known);
    }

    @Test
    void onlyThePlainKernelDefers() {
        Kernel kernel = new RowKernel(operator(Grid.of(new int[] {8}, 1)), SCALAR);
        Kernel view = kernel.at(0, 1).orElseThrow();

        assertThat(view.defer(sweep -> {}, () -> {})).isFalse();
        assertThat(view.at(0, 0)).containsSame(kernel);
        assertThat(kernel.at(0, 0)).containsSame(kernel);
    }

    @Test
    void aViewMustLieWithinItsArrays() {
        Grid grid = Grid.of(new int[] {8}, 1);
        Kernel kernel = new RowKernel(operator(grid), SCALAR);
        double[] u = values(grid.size() + 2);
        double[] out = values(grid.size() + 2);

        for (int start : new int[] {-1, 3, Integer.MAX_VALUE}) {
            for (Kernel view : List.of(
                    kernel.at(start, 0).orElseThrow(), kernel.at(0, start).orElseThrow())) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> view.apply(2, 1, u, new Sum(), out))
                        .withMessageContaining("starts at " + start);
            }
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> kernel.at(2, 2).orElseThrow().combine(new Sum().add(1, new double[3]), out));
    }
}
