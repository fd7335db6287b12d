package org.lcbc.schemes.kernel;

import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Sum;

/** Starts with plain loops, goes on to vectors, and gives a sum code of its own once it has done enough work. */
final class TieredRows implements RowArithmetic {
    /** In taps times points. Plain loops finish this much, in all solvers of the process together, before the JIT would have vectors ready. */
    private static final long WORTH_VECTORS = 60_000_000L;

    /** Rows that are shorter gain so little from vectors that their work hardly counts. */
    private static final int SHORT_ROW = 24;

    private static final long WORTH_COMPILING = 120_000_000L;
    private static final long WORTH_STACKING = 600_000_000L;

    /** The JIT gives up on longer loops. */
    private static final int MOST_INSTRUCTIONS = 280;

    private static final int MOST_SHAPES = 200;
    private static final int TRIAL_POINTS = 250;
    private static final AtomicLong PROCESS_WORK = new AtomicLong();
    private static final Audit VECTORS = new Audit();
    private static final Map<List<List<RowCode.Instruction>>, Shape> SHAPES = new ConcurrentHashMap<>();

    /** The loops that all sums with the same code share. */
    private static final class Shape {
        final Audit audit = new Audit();
        final AtomicLong work = new AtomicLong();
        volatile List<MethodHandle> loops = List.of();
    }

    private record Code(RowCode columns, RowCode sum, Shape shape, Optional<Tall> tall) {
        private CompiledRows.Pass pass(int number) {
            if (shape.loops.isEmpty()) {
                shape.loops =
                        List.of(RowCompiler.compile(columns.instructions()), RowCompiler.compile(sum.instructions()));
            }
            return new CompiledRows.Pass(number == 0 ? columns : sum, shape.loops.get(number));
        }

        Rows bind(RowSum whole, Rows.Operands operands) {
            return new CompiledRows(whole, operands, pass(0), pass(1));
        }

        Rows bind(RowSum whole, Rows.Operands operands, Tall more) {
            if (more.shape.loops.isEmpty()) {
                more.shape.loops = List.of(RowCompiler.compile(more.code.instructions()));
            }
            return new StackedRows(
                    whole,
                    operands,
                    pass(0),
                    pass(1),
                    new StackedRows.Stacked(
                            new CompiledRows.Pass(more.code, more.shape.loops.get(0)), more.stack, more.columns));
        }
    }

    /** One pass for several rows at once. */
    private record Tall(RowCode code, RowCode.Stack stack, boolean columns, Shape shape) {}

    /** What the code of a sum depends on: the number of other arrays, whether any array starts elsewhere than at 0, and the distance between rows. */
    private record Use(int terms, boolean shifted, int stride) {}

    private final IdentityHashMap<RowSum, Map<Use, Optional<Code>>> codes = new IdentityHashMap<>();

    private long total;

    @Override
    public synchronized Rows bind(RowSum sum, Rows.Operands operands, Box box, Grid grid) {
        long cost = (long) box.size() * (sum.taps + operands.weights().length);
        if ((PROCESS_WORK.get() < WORTH_VECTORS
                        && PROCESS_WORK.addAndGet(box.length(0) < SHORT_ROW ? cost / 16 : cost) < WORTH_VECTORS)
                || !VECTORS.allows(TieredRows::everyBranch)) {
            return new ScalarRows(sum, operands);
        }
        Rows general = new VectorRows(sum, operands);
        total += cost;
        if (total < WORTH_COMPILING / 4 || box.length(0) < VectorRows.LANES) {
            return general;
        }
        return codes.computeIfAbsent(sum, fresh -> new HashMap<>())
                .computeIfAbsent(
                        new Use(
                                operands.weights().length,
                                operands.shifted(),
                                grid.dimension() > 1 ? grid.stride(1) : 0),
                        use -> code(sum, use))
                .filter(code -> code.shape.work.addAndGet(cost) >= WORTH_COMPILING
                        && code.shape.audit.allows(() -> new Audit.Trial(
                                code.bind(sum, operands),
                                general,
                                box.rowStart(0, grid),
                                Math.min(TRIAL_POINTS, box.length(0)))))
                .map(code -> fastest(code, sum, operands, box, grid))
                .orElse(general);
    }

    private static Rows fastest(Code code, RowSum sum, Rows.Operands operands, Box box, Grid grid) {
        return code.tall
                .filter(tall -> code.shape.work.get() >= WORTH_STACKING
                        && box.length(0) >= SHORT_ROW
                        && box.length(1) >= tall.stack.rows()
                        && tall.shape.audit.allows(() -> new Audit.Trial(
                                code.bind(sum, operands, tall),
                                code.bind(sum, operands),
                                box.rowStart(0, grid),
                                Math.min(TRIAL_POINTS, box.length(0)),
                                tall.stack)))
                .map(tall -> code.bind(sum, operands, tall))
                .orElseGet(() -> code.bind(sum, operands));
    }

    private static Optional<Code> code(RowSum sum, Use use) {
        RowCode columns = RowCode.ofColumns(sum, RowCode.Stack.SINGLE);
        RowCode whole = RowCode.ofSum(sum, RowCode.Stack.SINGLE, use.terms, use.shifted);
        if (SHAPES.size() > MOST_SHAPES) {
            SHAPES.clear();
        }
        return Optional.of(List.of(columns.instructions(), whole.instructions()))
                .filter(passes -> passes.stream().allMatch(pass -> pass.size() <= MOST_INSTRUCTIONS))
                .map(passes -> new Code(
                        columns,
                        whole,
                        SHAPES.computeIfAbsent(passes, fresh -> new Shape()),
                        tall(sum, use, columns, whole)));
    }

    /** The pass for a stack of rows that saves the most loads, if that is a tenth of all and the JIT can take it. */
    private static Optional<Tall> tall(RowSum sum, Use use, RowCode columns, RowCode whole) {
        RowCode.Stack stack = new RowCode.Stack(StackedRows.HEIGHT, use.stride);
        RowCode first = RowCode.ofColumns(sum, stack);
        RowCode second = RowCode.ofSum(sum, stack, use.terms, use.shifted);
        long byFirst = stack.rows() * columns.loads() - first.loads();
        long bySecond = stack.rows() * whole.loads() - second.loads();
        return Optional.of(byFirst > bySecond ? first : second)
                .filter(code -> use.stride > 0
                        && 10 * Math.max(byFirst, bySecond) > stack.rows() * (columns.loads() + whole.loads())
                        && code.instructions().size() <= MOST_INSTRUCTIONS)
                .map(code -> new Tall(
                        code,
                        stack,
                        byFirst > bySecond,
                        SHAPES.computeIfAbsent(List.of(code.instructions()), fresh -> new Shape())));
    }

    /** A branch that the warming never took would later send the general form back to the interpreter. */
    private static Audit.Trial everyBranch() {
        double[] ones = new double[TRIAL_POINTS];
        Arrays.fill(ones, 1);
        Taps second = Taps.difference(2, 4, 1);
        Taps box = new Taps();
        IntStream.rangeClosed(-2, 2).forEach(offset -> box.add(offset, 1));
        RowSum sum = new RowSum(
                List.of(
                        RowSum.Group.of(second, null, true),
                        RowSum.Group.of(box, null),
                        RowSum.Group.of(Taps.difference(1, 2, 1), ones),
                        RowSum.Group.of(Taps.identity(), ones).withRoot()),
                List.of(second),
                2);
        Rows.Operands operands =
                Rows.Operands.of(ones, 1, new Sum().add(1, ones).add(1, ones.clone()));
        return new Audit.Trial(
                new VectorRows(sum, operands), new ScalarRows(sum, operands), 4, 12 * VectorRows.LANES + 1);
    }
}
