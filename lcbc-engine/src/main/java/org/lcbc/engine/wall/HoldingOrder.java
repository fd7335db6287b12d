package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.data.NodalFunction;
import org.lcbc.engine.grid.State;
import org.lcbc.engine.ranks.Group;

/**
 * Finds how often the Dirichlet nodes must be set, where some are set from others: through another unknown, a point or an integral. The nodes
 * that are not yet right are marked by NaN, which every reader passes on.
 */
public final class HoldingOrder {
    private final List<NodalBoundaries> parts;
    private final Auxiliaries all;
    private final Group group;
    private State marks;

    private HoldingOrder(List<NodalBoundaries> parts, Auxiliaries all) {
        this.parts = parts;
        this.all = all;
        group = all.layout.group();
        marks = State.of(new double[0], null);
    }

    /**
     * The number of passes, given what brings the copies of each node up to date.
     *
     * @throws org.lcbc.api.InputException if some nodes wait for themselves
     */
    public static int passes(List<NodalBoundaries> parts, Auxiliaries all, Consumer<double[]> exchange) {
        HoldingOrder order = new HoldingOrder(parts, all);
        boolean waits = parts.stream()
                .flatMap(part -> part.walls().stream()
                        .flatMap(wall -> wall.equations.dirichlet().stream()
                                .limit(2)
                                .flatMap(function -> function.symbols().stream())))
                .anyMatch(order::mayWait);
        int passes = 0;
        for (double left = Double.POSITIVE_INFINITY; waits && left > 0; passes++) {
            left = order.mark(passes == 0, left, exchange);
        }
        // A wall with stored weights may be set after another block has read it.
        boolean late = parts.size() > 1
                && parts.stream().anyMatch(part -> !part.problem.linearWalls().isEmpty());
        return Math.max(1, late ? passes : passes - 1);
    }

    private boolean mayWait(Symbol symbol) {
        return symbol.kind() == Symbol.Kind.VARIABLE
                ? !all.scalars().get(all.number(symbol)).isUnknown()
                : !symbol.isOwn() && (symbol.readsUnknown() || symbol.isUniform());
    }

    /** Marks all held nodes at {@code first}, and later those that read a mark. Returns how many there are. */
    private double mark(boolean first, double before, Consumer<double[]> exchange) {
        double[][] next = {all.layout.newState(), all.layout.newState()};
        double count = 0;
        Runnable refusal = () -> {};
        for (NodalBoundaries part : parts) {
            for (NodalBoundary wall : part.walls()) {
                for (int level = 0; level < next.length; level++) {
                    if (!wall.holds(level)) {
                        continue;
                    }
                    boolean[] waiting = new boolean[wall.dirichlet.length];
                    Arrays.fill(waiting, first);
                    NodalFunction function = wall.equations.dirichlet().get(level);
                    for (Symbol symbol : first ? List.<Symbol>of() : function.symbols()) {
                        double[] read = mayWait(symbol)
                                ? marks(symbol, wall.reader, waiting.length)
                                : new double[waiting.length];
                        IntStream.range(0, read.length).forEach(i -> waiting[i] |= Double.isNaN(read[i]));
                    }
                    int own = 0;
                    for (int i = 0; i < waiting.length; i++) {
                        if (waiting[i] && (wall.dirichlet[i] || part.partsMove())) {
                            next[level][wall.lines.offset + wall.lines.boundaryIndices[i]] = Double.NaN;
                            own++;
                        }
                    }
                    double marked = part.problem.geometry().partition().sum(own);
                    refusal = marked > 0 ? () -> refuse(part, wall, function) : refusal;
                    count += marked;
                }
            }
        }
        if (count >= before) {
            refusal.run();
        }
        Arrays.stream(next).forEach(exchange);
        marks = State.of(next[0], next[1]);
        return count;
    }

    private double[] marks(Symbol symbol, SymbolReader reader, int nodes) {
        if (symbol.isUniform()) {
            double[] uniform = new double[nodes];
            Arrays.fill(uniform, isMarked(all.scalars().get(all.number(reader.uniform(symbol)))) ? Double.NaN : 0);
            return uniform;
        }
        return symbol.readsUnknown()
                ? reader.read(symbol, all.state(marks, Moment.NONE, true), false)
                : new double[nodes];
    }

    private boolean isMarked(Auxiliaries.Scalar scalar) {
        if (scalar.isUnknown() || scalar.symbol().kind() == Symbol.Kind.POINT) {
            return !scalar.isUnknown()
                    && Double.isNaN(all.state(marks, Moment.NONE, true).value(scalar.symbol()));
        }
        boolean marked = false;
        for (Auxiliaries.Law law : scalar.laws()) {
            for (Symbol symbol : law.term().function().symbols()) {
                marked |= hasMark(marks(symbol, law.reader(), 1));
            }
        }
        for (Auxiliaries.Volume volume : scalar.volumes()) {
            for (Symbol symbol : volume.integral().symbols()) {
                double[] array = symbol.isUniform() ? marks(symbol, volume.reader(), 1) : marks.array(symbol);
                marked |= array != null && hasMark(array);
            }
        }
        return group.any(marked);
    }

    private static boolean hasMark(double[] values) {
        return Arrays.stream(values).anyMatch(Double::isNaN);
    }

    private static void refuse(NodalBoundaries part, NodalBoundary wall, NodalFunction function) {
        boolean linked = function.symbols().stream().anyMatch(Symbol::readsElsewhere);
        String name = part.problem.part().name(0);
        throw part.problem
                .part()
                .refuse(
                        "boundary." + wall.lines.face,
                        function.symbols().stream().allMatch(symbol -> symbol.kind() == Symbol.Kind.UNKNOWN)
                                ? "The unknowns are set from one another in a circle. Solve these conditions for each unknown, or give one of them a derivative."
                                : "The condition sets " + name + " on the face from "
                                        + (linked ? "a point so near such a face that it" : "an integral that")
                                        + " depends on those same values. "
                                        + (function.symbols().stream()
                                                        .anyMatch(symbol -> symbol.kind() == Symbol.Kind.LINK)
                                                ? "Of two linked faces, let one take the value and the other the slope; or use more cells."
                                                : "Let a variable follow that value, and set " + name
                                                        + " from the variable."));
    }
}
