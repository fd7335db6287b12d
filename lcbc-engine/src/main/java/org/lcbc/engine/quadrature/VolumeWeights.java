package org.lcbc.engine.quadrature;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.Reading;
import org.lcbc.engine.cut.Surroundings;
import org.lcbc.engine.cut.Terms;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Integrals;
import org.lcbc.engine.grid.NodalValues;

/**
 * The weight of each node of a region in an integral over it, in units of a cell. A cell far from the walls integrates the polynomial through
 * the box of nodes around it. Any other integrates that of the nearest tile, over as much of it as lies in the region.
 */
public final class VolumeWeights {
    /** So many cut cells are integrated before their moments are added up. */
    private static final int BATCH = 2048;

    private final CutRegion region;
    private final Canvas canvas;
    private final Grid grid;
    private final Terms terms;

    /** By axis and cell. */
    private final Integrals.CellRule[][] rules;

    /** By tile: the integrals of its polynomial's terms. */
    private final double[][] moments;

    private VolumeWeights(CutRegion region) {
        this.region = region;
        canvas = region.canvas;
        grid = canvas.grid;
        terms = Terms.of(canvas.dimension, 2 * grid.halo());
        moments = new double[region.tiles().count()][terms.size];
        rules = new Integrals.CellRule[canvas.dimension][];
        for (int axis = 0; axis < rules.length; axis++) {
            rules[axis] = new Integrals.CellRule[grid.cells(axis)];
            for (int i = 0; i < grid.cells(axis); i++) {
                rules[axis][i] = Integrals.cell(grid, axis, i, i == 0 ? null : rules[axis][i - 1]);
            }
        }
    }

    /** An array of the canvas's grid, which must not be changed. */
    public static double[] of(CutRegion region) {
        return region.kept(() -> new VolumeWeights(region).weights(), "volume");
    }

    /** The weights of this rank's nodes of a geometry in their order, if shapes are drawn on it. They vanish beyond the stated domain. */
    public static Optional<double[]> of(Geometry geometry) {
        return geometry.region().map(region -> {
            double[] stated = of(region);
            double[] weights = new double[geometry.grid().size()];
            Box own = geometry.places().ownNodes();
            for (int row = 0; row < own.rows(); row++) {
                int from = own.rowStart(row, region.canvas.grid);
                System.arraycopy(stated, from, weights, geometry.places().own(from), own.length(0));
            }
            return NodalValues.of(geometry, weights).values();
        });
    }

    /** The same as {@link Integrals#of} on any geometry. */
    public static double integral(Geometry geometry, double[] u, int offset, Field measure) {
        return of(geometry)
                .map(weights -> {
                    double[] values = NodalValues.of(
                                    geometry,
                                    Arrays.copyOfRange(
                                            u, offset, offset + geometry.grid().size()))
                            .values();
                    double[] element = geometry.sampler(List.of(Integrals.element(geometry, Optional.empty())
                                    .times(geometry.chart().pull(measure))))
                            .values(geometry.ownNodes(), 0)[0];
                    return geometry.partition()
                            .sum(IntStream.range(0, values.length)
                                    .mapToDouble(i -> weights[i] * element[i] * values[i])
                                    .sum());
                })
                .orElseGet(() -> Integrals.of(geometry, u, offset, measure));
    }

    private double[] weights() {
        double[] weights = new double[grid.size()];
        Arrays.setAll(weights, place -> region.isWhole(place) ? 1 : 0);
        for (int axis = 0; axis < canvas.dimension; axis++) {
            weights = along(axis, weights, true);
        }
        Box cells = new Box(
                new int[canvas.dimension],
                IntStream.range(0, canvas.dimension)
                        .map(axis -> grid.cells(axis) - 1)
                        .toArray());
        for (int row = 0; row < cells.rows(); row++) {
            for (int place = cells.rowStart(row, grid), end = place + cells.length(0); place < end; place++) {
                if (region.cut.isCut(place)) {
                    weights[place] = 0;
                } else if (weights[place] == 0 && region.holds(place)) {
                    addWhole(place);
                }
            }
        }
        for (int axis = 0; axis < canvas.dimension; axis++) {
            weights = along(axis, weights, false);
        }
        addCut();
        Reading[] readings = new Reading[moments.length];
        region.workers.forEach(readings.length, 1_000_000, (worker, from, to) -> {
            for (int tile = from; tile < to; tile++) {
                readings[tile] = Reading.of(
                        region,
                        tile,
                        terms.degree,
                        false,
                        List.of(Surroundings.Linear.of(new double[3], moments[tile])));
            }
        });
        for (Reading reading : readings) {
            for (int i = 0; i < reading.places().length; i++) {
                weights[reading.places()[i]] += reading.weights()[0][i];
            }
        }
        return weights;
    }

    /** Along one axis: the {@code least} of the nodes that each cell reads; or else what the cells give to each node. */
    private double[] along(int axis, double[] from, boolean least) {
        double[] to = new double[from.length];
        Box starts = Box.nodes(grid).with(axis, 0, 0);
        int stride = grid.stride(axis);
        for (int line = 0; line < starts.size(); line++) {
            int start = grid.index(starts.point(line));
            for (int i = 0; i < grid.cells(axis); i++) {
                int[] nodes = rules[axis][i].nodes();
                int cell = start + i * stride;
                if (least) {
                    int j = 0;
                    while (j < nodes.length && from[start + nodes[j] * stride] > 0) {
                        j++;
                    }
                    to[cell] = j == nodes.length ? 1 : 0;
                }
                for (int j = 0; !least && from[cell] != 0 && j < nodes.length; j++) {
                    to[start + nodes[j] * stride] += from[cell] * rules[axis][i].weights()[j];
                }
            }
        }
        return to;
    }

    /** A cell that is whole, but near a wall. */
    private void addWhole(int place) {
        int tile = region.tiles().serving(place);
        double[] offset =
                canvas.offset(Canvas.point(canvas.node(place)), region.tiles().origin(tile));
        double[][] byExponent = new double[canvas.dimension][];
        Arrays.setAll(byExponent, axis -> integrals(offset[axis], offset[axis] + 1, 1));
        terms.add(byExponent, moments[tile]);
    }

    private double[] integrals(double from, double to, double factor) {
        double[] integrals = new double[terms.degree + 1];
        double low = from;
        double high = to;
        for (int k = 0; k < integrals.length; k++, low *= from, high *= to) {
            integrals[k] = factor * (high - low) / (k + 1);
        }
        return integrals;
    }

    /** They are added in order, so that no number of threads changes a bit. */
    private void addCut() {
        int[] cut = region.cut.cutCells();
        CellSweep.Rules shared = CellSweep.Rules.of(canvas, cut.length);
        for (int first = 0; first < cut.length; first += BATCH) {
            int[] batch = Arrays.copyOfRange(cut, first, Math.min(cut.length, first + BATCH));
            List<TreeMap<Integer, double[]>> found = Arrays.stream(batch)
                    .mapToObj(any -> new TreeMap<Integer, double[]>())
                    .toList();
            region.workers.forEach(batch.length, 100_000, (worker, from, to) -> {
                for (int k = from; k < to; k++) {
                    integrate(canvas.node(batch[k]), shared, found.get(k));
                }
            });
            found.forEach(cell -> cell.forEach(
                    (tile, more) -> Arrays.setAll(moments[tile], term -> moments[tile][term] + more[term])));
        }
    }

    private void integrate(int[] cell, CellSweep.Rules shared, Map<Integer, double[]> byTile) {
        CellSweep sweep = CellSweep.through(canvas, shared, cell);
        List<CellSweep.Ray> rays = sweep.filling();
        CellTiles tiles = new CellTiles(region, cell, sweep.isTwoSided());
        for (CellSweep.Ray ray : rays) {
            ray.segments(cell, region.material, (middle, length) -> {
                int tile = tiles.at(middle);
                if (tile >= 0) {
                    double[] offset = canvas.offset(middle, region.tiles().origin(tile));
                    double[][] byExponent = new double[cell.length][];
                    Arrays.setAll(
                            byExponent,
                            axis -> axis == ray.axis()
                                    ? integrals(offset[axis] - length / 2, offset[axis] + length / 2, ray.weight())
                                    : powers(offset[axis]));
                    terms.add(byExponent, byTile.computeIfAbsent(tile, any -> new double[terms.size]));
                }
            });
        }
    }

    private double[] powers(double x) {
        double[] powers = new double[terms.degree + 1];
        powers[0] = 1;
        for (int k = 1; k < powers.length; k++) {
            powers[k] = x * powers[k - 1];
        }
        return powers;
    }
}
