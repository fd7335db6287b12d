package org.lcbc.engine.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcbc.api.expression.Symbol;

/**
 * The means to read a grid array near a wall, where no box of nodes lies in the region: a polynomial that is fitted to the values which its
 * centre can see. It knows no condition.
 *
 * @param places those of the values
 * @param weights by target, the weight of each
 */
public record Reading(int[] places, double[][] weights) {
    /** Ghosts further out know less than the nodes do. */
    private static final int LAYERS = 2;

    /** A fit reaches so many cells more than its degree. */
    private static final double BEYOND_DEGREE = 1.5;

    /** At a tip a probe looks further, for so many nodes a term, up to so many times as far. */
    private static final double NODES_A_TERM = 2;

    private static final int FURTHEST = 4;

    /** Of a polynomial about any centre, which looks out from the node at a place, and reads nodes alone. */
    public static Reading of(
            CutRegion region, int seed, double[] centre, int degree, List<Surroundings.Linear> targets) {
        int tile = region.tiles().near(seed);
        double wanted = tile >= 0 && region.tiles().isCramped(tile)
                ? NODES_A_TERM * Terms.of(region.canvas.dimension, degree).size
                : 0;
        double reach = degree + BEYOND_DEGREE;
        List<View.Seen> nodes = View.of(region, seed, centre, reach).nodes();
        while (nodes.size() < wanted && reach < FURTHEST * degree) {
            reach++;
            nodes = View.of(region, seed, centre, reach).nodes();
        }
        return of(region, nodes, degree, targets);
    }

    private static Reading of(CutRegion region, List<View.Seen> values, int degree, List<Surroundings.Linear> targets) {
        return new Reading(
                values.stream().mapToInt(View.Seen::number).toArray(),
                region.fit.weights(Surroundings.ofValues(
                        region.canvas.dimension, degree, values.stream().map(View.Seen::offset), targets)));
    }

    /** The same about the centre of a tile. The ghosts of a filled array tell it of the walls' conditions. */
    public static Reading of(
            CutRegion region, int tile, int degree, boolean withGhosts, List<Surroundings.Linear> targets) {
        return of(region, seen(region, tile, degree, withGhosts), degree, targets);
    }

    /** The places that it would read. */
    static IntStream places(CutRegion region, int tile, int degree, boolean withGhosts) {
        return seen(region, tile, degree, withGhosts).stream().mapToInt(View.Seen::number);
    }

    private static List<View.Seen> seen(CutRegion region, int tile, int degree, boolean withGhosts) {
        View view = region.tiles().view(tile, degree + BEYOND_DEGREE);
        List<View.Seen> values = new ArrayList<>(view.nodes());
        if (withGhosts) {
            addGhosts(region, view, values);
        }
        return values;
    }

    /** The targets that are a polynomial's coefficients. */
    public static List<Surroundings.Linear> coefficients(Terms terms) {
        return IntStream.range(0, terms.size)
                .mapToObj(term -> {
                    double[] form = new double[term + 1];
                    form[term] = 1;
                    return Surroundings.Linear.of(new double[3], form);
                })
                .toList();
    }

    private static void addGhosts(CutRegion region, View view, List<View.Seen> values) {
        Canvas canvas = region.canvas;
        Ghosts ghosts = Ghosts.of(region);
        Set<Integer> taken = new HashSet<>();
        for (View.Seen seen : view.points()) {
            WallPoint point = region.points.get(seen.number());
            int[] node = canvas.node(point.place());
            double[] offset = Canvas.moved(seen.offset(), 1, canvas.offset(Canvas.point(node), point.at()));
            for (int layer = 0; layer < Math.min(LAYERS, canvas.grid.halo()); layer++) {
                node[point.toward().axis()] += point.sign();
                offset[point.toward().axis()] += point.sign();
                int place = canvas.place(node);
                if (ghosts.serves(seen.number(), place) && taken.add(place)) {
                    values.add(new View.Seen(place, offset.clone()));
                }
            }
        }
    }

    /** The targets' values, given that at each place. */
    public double[] values(IntToDoubleFunction array) {
        double[] known = Arrays.stream(places).mapToDouble(array).toArray();
        double[] values = new double[weights.length];
        Arrays.setAll(values, k -> dot(weights[k], known));
        return values;
    }

    /** Where the targets are the coefficients: the weights of a derivative by the index, at an offset from the centre. */
    public double[] weights(Terms terms, Symbol derivative, double[] offset) {
        double[] factors = new double[terms.size];
        terms.add(1, derivative, offset, factors);
        double[] sums = new double[places.length];
        for (int term = 0; term < factors.length; term++) {
            for (int i = 0; i < sums.length && factors[term] != 0; i++) {
                sums[i] += factors[term] * weights[term][i];
            }
        }
        return sums;
    }

    /** Four sums in turn keep the processor busy. */
    public static double dot(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k + 3 < a.length; k += 4) {
            s0 += a[k] * b[k];
            s1 += a[k + 1] * b[k + 1];
            s2 += a[k + 2] * b[k + 2];
            s3 += a[k + 3] * b[k + 3];
        }
        for (; k < a.length; k++) {
            s0 += a[k] * b[k];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
