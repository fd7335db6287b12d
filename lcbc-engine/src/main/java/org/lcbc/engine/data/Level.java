package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Subexpressions;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Resolution;
import org.lcbc.engine.grid.Bands;
import org.lcbc.engine.grid.Enclosure;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Pieces;
import org.lcbc.engine.grid.Window;

/**
 * A quantity made of the solution, such as u or u - T(x), together with the functions of it that some expressions hold. Those may be
 * narrow at some of its values, so they are searched over the range that it takes. Not thread-safe.
 */
public final class Level {
    /** In units of a quarter to a half of it, how far beyond the values' interval bands are sought. A turn at its very end would seem narrower than it is. */
    private static final int AROUND_BANDS = 8;

    /** In unit coordinates. */
    public final Field quantity;

    public final Optional<Face> face;
    private final Geometry geometry;
    private final List<Enclosure> functions;
    private final DerivedField atNodes;

    /** By the interval that was searched. */
    private final Map<List<Double>, List<Bands.Band>> bands = new HashMap<>();

    private final Map<List<Double>, double[]> cuts = new HashMap<>();

    private Level(Geometry geometry, Optional<Face> face, Field quantity, List<Field> functions) {
        this.geometry = geometry;
        this.face = face;
        this.quantity = quantity;
        this.functions = functions.stream()
                .map(function -> new Enclosure(function, Resolution.UNIT))
                .toList();
        atNodes = new DerivedField(geometry, face, quantity);
    }

    /** Those of some physical fields, on a block or one face of it. A quantity must hold only symbols that can be read. */
    public static List<Level> in(Geometry geometry, Optional<Face> face, Field physical, Predicate<Symbol> readable) {
        Map<Field, List<Field>> found = new LinkedHashMap<>();
        Subexpressions.compositions(physical)
                .forEach(each -> found.computeIfAbsent(each.argument(), any -> new ArrayList<>())
                        .add(each.function()));
        found.keySet().removeIf(quantity -> !Symbolic.symbols(quantity).stream().allMatch(readable));
        return found.entrySet().stream()
                .map(each -> new Level(geometry, face, geometry.chart(face).pull(each.getKey()), each.getValue()))
                .toList();
    }

    /** A new array of it at this rank's nodes, given the filled grid array that each symbol is a derivative in space of. */
    public double[] values(Function<Symbol, double[]> arrays, double t) {
        return atNodes.values(arrays, t).clone();
    }

    /** The peaks and troughs of its functions near the values that all ranks have. */
    public List<Bands.Band> bands(double[]... values) {
        return bands.computeIfAbsent(
                around(AROUND_BANDS, values),
                ends -> functions.stream()
                        .flatMap(function -> Bands.of(function, line(ends), 0).stream())
                        .toList());
    }

    /** The values, in rising order, between which all its functions are smooth. One at which a function jumps is there twice. */
    double[] cuts(double[] values) {
        return cuts.computeIfAbsent(around(1, values), ends -> {
            Window line = line(ends);
            double tiny = Math.max(1e-11 * line.width(0), 8 * Math.ulp(line.middle(0)));
            NavigableSet<Double> all = new TreeSet<>();
            for (Enclosure function : functions) {
                double range = function.range(line).size();
                List<Bands.Band> peaks = Bands.of(function, line, 0);
                for (Bands.Band band : peaks) {
                    range = Math.max(
                            range,
                            Math.abs(function.at(line.at(0, band.middle())) - function.at(line.at(0, band.from()))));
                }
                for (double cut : new Pieces(function, range, new int[] {0}).cuts(line, 0)) {
                    all.add(cut);
                    if (Math.abs(function.at(line.at(0, cut + tiny)) - function.at(line.at(0, cut - tiny)))
                            > 1e-6 * range) {
                        all.add(Math.nextUp(cut));
                    }
                }
            }
            return all.stream().mapToDouble(Double::doubleValue).toArray();
        });
    }

    private static Window line(List<Double> ends) {
        return Window.cube(1, 0).with(0, ends.get(0), ends.get(1));
    }

    /** An interval of whole multiples of a power of two, so that it seldom changes, and never depends on earlier values. */
    private List<Double> around(int margin, double[]... values) {
        double[] extremes = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (double[] some : values) {
            for (double value : some) {
                extremes[0] = Double.isFinite(value) ? Math.max(extremes[0], -value) : extremes[0];
                extremes[1] = Double.isFinite(value) ? Math.max(extremes[1], value) : extremes[1];
            }
        }
        double[] all = geometry.partition().group().max(extremes);
        if (!(all[0] + all[1] > 0)) {
            return List.of(0.0, 0.0);
        }
        double unit = Math.scalb(0.5, Math.getExponent(all[0] + all[1]));
        return List.of(-unit * (Math.ceil(all[0] / unit) + margin), unit * (Math.ceil(all[1] / unit) + margin));
    }

    /** Whether a change from one value to another starts in a band or crosses it, and is larger than so many of its widths. */
    public static boolean passesOver(double from, double to, Bands.Band band, double widths) {
        return Math.abs(to - from) > widths * band.width()
                && ((from - band.middle()) * (to - band.middle()) <= 0 || (from > band.from() && from < band.to()));
    }
}
