package org.lcbc.engine.policy;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Decision;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.ranks.Group;
import org.lcbc.engine.ranks.Partition;

/** Chooses how the blocks are cut among the ranks. Every block gets as many pieces, so each rank has its share of each. */
public final class PartitionPolicy {
    /** Ranks that repeat the work of others deserve a warning from so many points on. */
    private static final double LARGE = 1e6;

    /** Slabs exchange their halos once a filling where other pieces do so twice, and they work meanwhile. That is worth so many times the area. */
    private static final double SLABS_GAIN = 4;

    private PartitionPolicy() {}

    /** For each block, among a group of ranks or a smaller one. */
    public static List<Partition> of(Model model, Group ranks, Journal journal) {
        int size = ranks.size();
        while (ranks.size() % size != 0 || tooSmall(model, size).isPresent()) {
            size--;
        }
        Group group = ranks.ofSize(size);
        tooSmall(model, ranks.size()).ifPresent(block -> {
            String choice = group.size() == 1
                    ? "each rank solves the whole problem"
                    : "groups of " + group.size() + " ranks each solve the whole problem";
            String finding = model.dimension() == 1
                    ? "a line is not cut"
                    : (block.name().isEmpty() ? "the grid" : "the block " + block.name()) + " cannot be cut into "
                            + ranks.size() + " pieces of at least " + thinnest(model) + " nodes along each axis";
            journal.report(Decision.of("ranks", choice, finding));
            if (model.points(1) > LARGE) {
                journal.warn("More ranks gain nothing here: " + finding + ", so " + choice
                        + ". Take a number of ranks with small factors, or fewer.");
            }
        });
        return model.blocks().stream()
                .map(block -> {
                    WellPosednessChecks.cells(
                            model,
                            block,
                            block.mapping(),
                            block.cells(),
                            model.drawing().isPresent() ? 1 : group.size());
                    return Partition.of(
                            group,
                            block.mapping(),
                            block.cells(),
                            counts(model, block.cells(), group.size()).orElseThrow());
                })
                .toList();
    }

    private static Optional<Block> tooSmall(Model model, int pieces) {
        return model.blocks().stream()
                .filter(block -> counts(model, block.cells(), pieces).isEmpty())
                .findFirst();
    }

    /** A wall's polynomial must lie within one piece, and a halo must come from one neighbour. */
    private static int thinnest(Model model) {
        return model.method().order() + 2;
    }

    /** The cuts of the least area, or slabs while they are thick enough for a step to overlap its exchange. */
    private static Optional<List<Integer>> counts(Model model, List<Integer> cells, int pieces) {
        int last = cells.size() - 1;
        List<Integer> slabs = IntStream.rangeClosed(0, last)
                .mapToObj(axis -> axis == last ? pieces : 1)
                .toList();
        if (pieces == 1) {
            return Optional.of(slabs);
        }
        ToDoubleFunction<List<Integer>> area = counts -> IntStream.rangeClosed(0, last)
                .mapToDouble(axis -> (counts.get(axis) - 1.0) / cells.get(axis))
                .sum();
        boolean overlap = (cells.get(last) + 1) / pieces >= 6 * model.method().order() + 4;
        return factorisations(pieces, cells.size())
                .filter(counts -> last > 0
                        && IntStream.rangeClosed(0, last)
                                .allMatch(axis -> counts.get(axis) == 1
                                        || (cells.get(axis) + 1) / counts.get(axis) >= thinnest(model)))
                .min(Comparator.comparingDouble(area))
                .map(least ->
                        overlap && area.applyAsDouble(slabs) <= SLABS_GAIN * area.applyAsDouble(least) ? slabs : least);
    }

    /** Those with the smaller first factors come first, since rows are best kept whole. */
    private static Stream<List<Integer>> factorisations(int number, int factors) {
        return factors == 1
                ? Stream.of(List.of(number))
                : IntStream.rangeClosed(1, number)
                        .filter(first -> number % first == 0)
                        .boxed()
                        .flatMap(first -> factorisations(number / first, factors - 1)
                                .map(rest -> Stream.concat(Stream.of(first), rest.stream())
                                        .toList()));
    }
}
