package org.lcbc.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.Ghosts;
import org.lcbc.engine.cut.Reading;
import org.lcbc.engine.data.Amplitude;
import org.lcbc.engine.grid.Fetch;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.RegionPlaces;

/** The ghosts of one part behind its cut walls, as weights on nodes and on the right sides of rows. Immutable. */
final class FittedGhosts {
    /**
     * The ghosts of one tile, by their numbers.
     *
     * @param slots by polynomial, where its material's {@link Fetch} finds its nodes
     * @param onRows by ghost; none if all right sides have been folded into terms
     */
    private record Tile(
            int[] ghosts, int[] materials, int[][] slots, double[][] onNodes, int[] rows, double[][] onRows) {}

    /** What a power of D of an amplitude adds to each ghost. */
    private record Folded(Amplitude amplitude, int power, double[] ghosts) {}

    final Ghosts ghosts;

    /** By ghost: its place in this rank's array, or -1. */
    final int[] places;

    /** The tiles whose spare ghosts this rank reads, and all that it needs. */
    final int[] withSpares;

    final int[] all;

    private final Geometry geometry;
    private final RowData data;
    private final Tile[] tiles;

    /** By material. */
    private final List<Fetch> fetches;

    private final List<Folded> folded;
    private final int widest;

    /** Only if the right sides of some rows {@code vary} by more than their amplitudes does it keep their weights. */
    FittedGhosts(
            Geometry geometry,
            List<Geometry> materials,
            Ghosts ghosts,
            TileFit.Conditions conditions,
            RowData data,
            boolean vary) {
        this.geometry = geometry;
        this.ghosts = ghosts;
        this.data = data;
        CutRegion region = geometry.region().orElseThrow();
        places = ghosts.all.stream()
                .mapToInt(ghost -> ghost.place() < 0 ? -1 : geometry.places().own(ghost.place()))
                .toArray();
        List<List<Integer>> members = IntStream.range(0, region.tiles().count())
                .<List<Integer>>mapToObj(any -> new ArrayList<>())
                .toList();
        IntStream.range(0, places.length)
                .forEach(k -> members.get(ghosts.all.get(k).tile()).add(k));
        withSpares = ghosts.redirected.stream()
                .filter(tap -> geometry.places().own(tap.place()) >= 0)
                .mapToInt(tap -> ghosts.all.get(tap.ghost()).tile())
                .sorted()
                .distinct()
                .toArray();
        all = IntStream.range(0, members.size())
                .filter(tile -> Arrays.binarySearch(withSpares, tile) >= 0
                        || members.get(tile).stream().anyMatch(k -> places[k] >= 0))
                .toArray();
        List<Folded> terms = data.terms.stream()
                .map(term -> new Folded(term.amplitude(), term.power(), new double[places.length]))
                .toList();
        tiles = new Tile[members.size()];
        geometry.workers().forEach(all.length, 1_000_000, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                List<Integer> own = members.get(all[k]);
                TileFit fit = new TileFit(
                        region, all[k], own.stream().map(ghosts.all::get).toList(), conditions);
                tiles[all[k]] = tile(own.stream().mapToInt(Integer::intValue).toArray(), fit, terms, vary);
            }
        });
        fetches = IntStream.range(0, materials.size())
                .mapToObj(material -> fetch(material, materials.get(material).places()))
                .toList();
        folded = terms.stream()
                .filter(term -> Arrays.stream(term.ghosts).anyMatch(value -> value != 0))
                .toList();
        widest = Arrays.stream(all)
                .map(tile -> Math.max(tiles[tile].onNodes[0].length, tiles[tile].rows.length))
                .max()
                .orElse(0);
    }

    /** Until now the slots of the tiles are places of the regions. */
    private Fetch fetch(int material, RegionPlaces pieces) {
        List<int[]> read = Arrays.stream(all)
                .mapToObj(tile -> tiles[tile])
                .flatMap(tile -> IntStream.range(0, tile.slots.length)
                        .filter(k -> tile.materials[k] == material)
                        .mapToObj(k -> tile.slots[k]))
                .toList();
        Fetch fetch = pieces.fetch(() -> read.stream().flatMapToInt(Arrays::stream));
        read.forEach(slots -> Arrays.setAll(slots, i -> fetch.slot(slots[i])));
        return fetch;
    }

    private Tile tile(int[] own, TileFit fit, List<Folded> terms, boolean vary) {
        int nodes = fit.weights[0].length - fit.rows.length;
        double[][] onRows = Arrays.stream(fit.weights)
                .map(weights -> Arrays.copyOfRange(weights, nodes, weights.length))
                .toArray(double[][]::new);
        double[] sides = new double[fit.rows.length];
        for (int k = 0; k < terms.size(); k++) {
            RowData.Term term = data.terms.get(k);
            Arrays.setAll(sides, i -> {
                int row = fit.rows[i] - term.first();
                return row >= 0 && row < term.table().length ? term.table()[row] : 0;
            });
            for (int ghost = 0; ghost < own.length; ghost++) {
                terms.get(k).ghosts[own[ghost]] = Reading.dot(onRows[ghost], sides);
            }
        }
        return new Tile(
                own,
                fit.materials.stream().mapToInt(Integer::intValue).toArray(),
                fit.places.toArray(int[][]::new),
                Arrays.stream(fit.weights)
                        .map(weights -> Arrays.copyOf(weights, nodes))
                        .toArray(double[][]::new),
                vary ? fit.rows : new int[0],
                vary ? onRows : new double[0][]);
    }

    /**
     * A new array of the ghosts, of which those of some tiles are right. All ranks call it together.
     *
     * @param offsets by material, where its grid's array starts
     * @param sides what the right side of each row has beyond its terms; empty for nothing
     */
    double[] values(int[] some, double[] u, IntUnaryOperator offsets, Moment moment, double[] sides) {
        double[] values = new double[places.length];
        for (int k = 0; k < folded.size() && moment.terms() > 0; k++) {
            Folded term = folded.get(k);
            double factor = data.factor(term.amplitude, term.power, moment);
            for (int i = 0; i < values.length && factor != 0; i++) {
                values[i] += factor * term.ghosts[i];
            }
        }
        double[][] far = new double[fetches.size()][];
        Arrays.setAll(far, material -> fetches.get(material).far(u, offsets.applyAsInt(material)));
        geometry.workers().forEach(some.length, 12L * widest, (worker, from, to) -> {
            double[] known = new double[widest];
            for (int k = from; k < to; k++) {
                add(tiles[some[k]], u, offsets, far, sides, known, values);
            }
        });
        return values;
    }

    private static void add(
            Tile tile,
            double[] u,
            IntUnaryOperator offsets,
            double[][] far,
            double[] sides,
            double[] known,
            double[] values) {
        for (int k = 0, next = 0; k < tile.slots.length; k++) {
            int offset = offsets.applyAsInt(tile.materials[k]);
            double[] others = far[tile.materials[k]];
            for (int slot : tile.slots[k]) {
                known[next++] = slot >= 0 ? u[offset + slot] : others[~slot];
            }
        }
        addProducts(tile.onNodes, known, tile.ghosts, values);
        for (int i = 0; i < tile.rows.length && sides.length > 0; i++) {
            known[i] = sides[tile.rows[i]];
        }
        if (sides.length > 0) {
            addProducts(tile.onRows, known, tile.ghosts, values);
        }
    }

    /** Three rows at a time share each load of what is known. A spare one repeats the last. */
    private static void addProducts(double[][] rows, double[] known, int[] ghosts, double[] values) {
        for (int k = 0, last = rows.length - 1; k <= last; k += 3) {
            double[] a = rows[k];
            double[] b = rows[Math.min(k + 1, last)];
            double[] c = rows[Math.min(k + 2, last)];
            double first = 0;
            double second = 0;
            double third = 0;
            int i = 0;
            for (; i + 1 < a.length; i += 2) {
                first += a[i] * known[i] + a[i + 1] * known[i + 1];
                second += b[i] * known[i] + b[i + 1] * known[i + 1];
                third += c[i] * known[i] + c[i + 1] * known[i + 1];
            }
            if (i < a.length) {
                first += a[i] * known[i];
                second += b[i] * known[i];
                third += c[i] * known[i];
            }
            values[ghosts[k]] += first;
            if (k + 1 <= last) {
                values[ghosts[k + 1]] += second;
            }
            if (k + 2 <= last) {
                values[ghosts[k + 2]] += third;
            }
        }
    }

    /** Writes those that have places into the grid array that starts at an offset. */
    void store(double[] values, double[] u, int offset) {
        for (int k = 0; k < values.length; k++) {
            if (places[k] >= 0) {
                u[offset + places[k]] = values[k];
            }
        }
    }

    /** Gives the weights of one ghost times a factor: those of this rank's nodes by their places in a state, and those of the rows. */
    void visit(int ghost, double factor, IntUnaryOperator offsets, Kernel.Entries nodes, Kernel.Entries rows) {
        Tile tile = tiles[ghosts.all.get(ghost).tile()];
        int own = Arrays.binarySearch(tile.ghosts, ghost);
        for (int k = 0, next = 0; k < tile.slots.length; k++) {
            int offset = offsets.applyAsInt(tile.materials[k]);
            for (int slot : tile.slots[k]) {
                double weight = factor * tile.onNodes[own][next++];
                if (slot >= 0) {
                    nodes.add(offset + slot, weight);
                }
            }
        }
        for (int i = 0; i < tile.rows.length; i++) {
            rows.add(tile.rows[i], factor * tile.onRows[own][i]);
        }
    }
}
