package org.lcbc.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.Ghosts;
import org.lcbc.engine.cut.Surroundings;
import org.lcbc.engine.cut.Terms;
import org.lcbc.engine.cut.View;
import org.lcbc.engine.cut.WallPoint;

/** Describes the neighbourhood of one tile to the fit. Each material that meets the tile's own there has a polynomial. */
final class TileFit {
    /** In cells: a node this near a wall grazes it. */
    private static final double GRAZING = 0.2;

    /** A condition at one of its points. */
    record Entry(WallRows rows, int point) {}

    /** Gives the conditions at a wall point of a material. */
    interface Conditions {
        List<Entry> at(int material, int point);
    }

    /** The material of each polynomial, and the places of its nodes. */
    final List<Integer> materials;

    final List<int[]> places = new ArrayList<>();

    /** The numbers of its rows. */
    final int[] rows;

    /** By ghost: the weights of the nodes of each polynomial in turn, and then of the rows. */
    final double[][] weights;

    /**
     * By polynomial: what its unknown is multiplied by, which is its conductivity over that of the first if that is less. So a good
     * conductor sees a given flux, and a poor one a given value, and the misfit of neither is magnified in the other.
     */
    private final double[] units;

    /** What each node and each row has been multiplied by. */
    private final DoubleStream.Builder nodeUnits = DoubleStream.builder();

    private final DoubleStream.Builder rowUnits = DoubleStream.builder();

    private final Conditions conditions;
    private final List<Surroundings.Known> nodes = new ArrayList<>();
    private final List<Surroundings.Linear> forms = new ArrayList<>();
    private final IntStream.Builder numbers = IntStream.builder();

    TileFit(CutRegion region, int tile, List<Ghosts.Ghost> ghosts, Conditions conditions) {
        this.conditions = conditions;

        double reach = region.tiles().reach(tile);
        View own = region.tiles().view(tile, reach);
        Map<Integer, View> views = new LinkedHashMap<>(Map.of(region.material, own));
        own.points().stream()
                .sorted(Comparator.comparingDouble(seen -> Canvas.dot(seen.offset(), seen.offset())))
                .map(seen -> region.points.get(seen.number()))
                .filter(point -> point.beyond() >= 0)
                .forEach(point -> views.computeIfAbsent(
                        point.beyond(),
                        other -> beyond(region, point, region.tiles().origin(tile), reach)));
        boolean compatible = own.points().stream().allMatch(seen -> hasCompatibility(region, seen.number()));
        int degree = 2 * region.canvas.grid.halo() + (compatible ? 1 : 0);
        materials = List.copyOf(views.keySet());
        units = materials.stream()
                .mapToDouble(material -> material == region.material ? 1 : conductivity(region, material, own))
                .toArray();
        views.forEach((material, view) -> add(region.cut.region(material), view));
        rows = numbers.build().toArray();
        weights = region.fit.weights(new Surroundings(
                region.canvas.dimension,
                degree,
                materials.size(),
                nodes,
                forms,
                compatible,
                region.tiles().room(tile),
                ghosts.stream()
                        .map(ghost -> Surroundings.Linear.of(ghost.offset(), 1))
                        .toList(),
                own.points().stream()
                        .filter(seen -> region.tiles().of(seen.number()) == tile)
                        .map(seen -> gauge(region, seen, degree))
                        .toList()));
        double[] factors =
                DoubleStream.concat(nodeUnits.build(), rowUnits.build()).toArray();
        for (double[] each : weights) {
            Arrays.setAll(each, k -> each[k] * factors[k]);
        }
    }

    /** What the second difference at the node of a wall point reads beyond it. */
    private static Surroundings.Linear gauge(CutRegion region, View.Seen seen, int degree) {
        WallPoint point = region.points.get(seen.number());
        int p = region.canvas.grid.halo();
        Terms terms = Terms.of(region.canvas.dimension, degree);
        double[] weights = Lagrange.centred(2, p);
        double[] form = new double[terms.size];
        for (int k = 1; k <= p; k++) {
            double[] step = new double[3];
            step[point.toward().axis()] = k * point.sign();
            terms.add(weights[p + k], Symbol.unknown(), step, form);
        }
        return Surroundings.Linear.of(
                Canvas.moved(
                        seen.offset(),
                        1,
                        region.canvas.offset(Canvas.point(region.canvas.node(point.place())), point.at())),
                form);
    }

    private double conductivity(CutRegion region, int material, View view) {
        double[] slopes = new double[2];
        view.points().stream()
                .filter(seen -> region.points.get(seen.number()).beyond() == material)
                .limit(1)
                .flatMap(seen -> conditions.at(region.material, seen.number()).stream())
                .forEach(entry -> Arrays.setAll(slopes, side -> slopes[side] + entry.rows.slope(entry.point, side)));
        return slopes[0] > 0 && slopes[1] > 0 ? Math.min(1, slopes[1] / slopes[0]) : 1;
    }

    private static View beyond(CutRegion region, WallPoint point, double[] centre, double reach) {
        CutRegion other = region.cut.region(point.beyond());
        int seed = other.anchor(point.at(), Canvas.moved(new double[3], -1, point.normal()));
        return seed < 0 ? new View(List.of(), List.of()) : View.of(other, seed, centre, reach);
    }

    private boolean hasCompatibility(CutRegion region, int point) {
        return conditions.at(region.material, point).stream()
                .allMatch(entry -> entry.rows.powers > 1 && entry.rows.scales[entry.point][1][0] != 0);
    }

    /** An interface enters once, from the earlier of its two polynomials. */
    private void add(CutRegion region, View view) {
        int polynomial = materials.indexOf(region.material);
        places.add(view.nodes().stream().mapToInt(View.Seen::number).toArray());
        view.nodes()
                .forEach(seen ->
                        nodes.add(new Surroundings.Known(seen.offset(), polynomial, grazes(region, seen.number()))));
        view.nodes().forEach(any -> nodeUnits.add(units[polynomial]));
        for (View.Seen seen : view.points()) {
            int beyond = region.points.get(seen.number()).beyond();
            int other = materials.indexOf(beyond);
            for (Entry entry : beyond < 0 || other > polynomial
                    ? conditions.at(region.material, seen.number())
                    : List.<Entry>of()) {
                for (int power = 0;
                        power < entry.rows.powers && entry.rows.scales[entry.point][power][0] != 0;
                        power++) {
                    double share = entry.rows.share(entry.point, 0) / units[polynomial];
                    double unit = 1
                            / (beyond < 0 ? share : Math.hypot(share, entry.rows.share(entry.point, 1) / units[other]));
                    double[][] factors = new double[Math.max(polynomial, other) + 1][0];
                    factors[polynomial] = entry.rows.scaled(entry.point, power, 0, unit / units[polynomial]);
                    if (beyond >= 0) {
                        factors[other] = entry.rows.scaled(entry.point, power, 1, unit / units[other]);
                    }
                    rowUnits.add(unit);
                    forms.add(new Surroundings.Linear(seen.offset(), factors));
                    numbers.add(entry.rows.number(entry.point, power));
                }
            }
        }
    }

    private boolean grazes(CutRegion region, int place) {
        return region.isAtWall(place)
                && region.pointsOf(place).anyMatch(number -> {
                    WallPoint point = region.points.get(number);
                    double[] way = region.canvas.offset(point.at(), Canvas.point(region.canvas.node(place)));
                    return Math.abs(Canvas.dot(way, region.canvas.indexNormal(point.normal(), point.at()))) < GRAZING
                            && !hasCompatibility(region, number)
                            && conditions.at(region.material, number).stream()
                                    .noneMatch(entry -> entry.rows.row.isImplied());
                });
    }
}
