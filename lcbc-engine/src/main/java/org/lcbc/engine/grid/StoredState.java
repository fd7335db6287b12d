package org.lcbc.engine.grid;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;
import org.lcbc.engine.model.Figures;

/**
 * A solution apart from its solver, which a run can start from on any grid.
 *
 * @param time the problem's own
 * @param values a grid array for each unknown of each block in turn
 * @param velocities the same for u_t; empty if that is not known
 * @param variables those of the walls, by their names
 * @param files those that it was read from
 */
public record StoredState(
        double time,
        List<String> unknowns,
        List<String> blocks,
        List<Geometry> geometries,
        List<double[]> values,
        List<double[]> velocities,
        Map<String, Double> variables,
        List<Path> files) {
    /** Of the domain's size. A stored grid gives its curved walls only to the order of the scheme. */
    private static final double SLACK = 5e-4;

    /** The search for a point ends with one from the nearest of so many along each axis. No grid has nodes midway between them. */
    private static final double STARTS = 1e5 * Math.PI;

    /** An unknown or its velocity as a function of position. On an interface it takes the side of the named block. */
    public Field field(int unknown, int derivative, String block) {
        List<double[]> arrays = derivative == 0 ? values : velocities;
        ThreadLocal<Cursor> cursors = ThreadLocal.withInitial(() -> new Cursor(geometries, blocks.indexOf(block)));
        return Field.of(x -> {
            Probe probe = cursors.get().find(Arrays.copyOf(x, geometries.get(0).dimension()));
            return probe.read(arrays.get(probe.block * unknowns.size() + unknown));
        });
    }

    /** Finds one point after another. Each is most likely near the last. */
    private static final class Cursor {
        private final List<Locator> locators;
        private final double[][] units;
        private final int preferred;
        private int last;

        Cursor(List<Geometry> blocks, int preferred) {
            this.preferred = preferred;
            locators = IntStream.range(0, blocks.size())
                    .mapToObj(k -> new Locator(blocks.get(k), k))
                    .toList();
            units = new double[blocks.size()][4];
            Arrays.stream(units).forEach(unit -> Arrays.fill(unit, 0, 3, 0.5));
        }

        Probe find(double[] x) {
            int[] order = IntStream.concat(IntStream.of(preferred, last), IntStream.range(0, units.length))
                    .filter(k -> k >= 0)
                    .distinct()
                    .toArray();
            Probe best = null;
            for (int turn = 0; turn < 2 * order.length && (best == null || !best.isInside()); turn++) {
                int k = order[turn % order.length];
                Probe found = (turn < order.length
                                ? locators.get(k).near(x, units[k])
                                : locators.get(k).probe(x, units[k], SLACK))
                        .orElse(null);
                best = found != null && (best == null || found.miss < best.miss) ? found : best;
            }
            if (best == null) {
                throw new InputException(
                        "The earlier solution is asked for at " + Figures.point(x)
                                + ", which is outside its domain. Keep the new domain, and the layer of any open face, within it.");
            }
            last = best.block;
            // The last bits must not depend on the point before, which differs with the threads and the ranks.
            double[] rounded = Arrays.stream(units[last])
                    .map(r -> Math.rint(r * STARTS) / STARTS)
                    .toArray();
            return locators.get(last).near(x, rounded).orElse(best);
        }
    }
}
