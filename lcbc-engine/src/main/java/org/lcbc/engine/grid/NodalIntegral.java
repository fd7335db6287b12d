package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.Separation;
import org.lcbc.api.field.Symbol;
import org.lcbc.api.field.Symbolic;

/**
 * The integral of a field that holds unknowns, over a block or one face. Each cell integrates the polynomial through the nearest
 * nodes. Near a jump or a narrow feature of a known factor, that factor is integrated against the polynomial of the rest. Not thread-safe.
 */
public final class NodalIntegral {
    /** A part of the integrand, and the weight of each node in it at a time. */
    private record Term(NodalExpression expression, DoubleFunction<double[]> weights) {}

    private final Geometry geometry;
    private final Optional<Face> face;
    private final Optional<RoughCells.Criteria> criteria;
    private final int[] axes;
    private final Box nodes;
    private final Box cells;
    private final double[] plain;
    private final List<Term> terms = new ArrayList<>();

    /** Of a physical field. Without criteria all factors are sampled. */
    public NodalIntegral(
            Geometry geometry, Optional<Face> face, Field physical, Optional<RoughCells.Criteria> criteria) {
        this.geometry = geometry;
        this.face = face;
        this.criteria = criteria;
        Grid grid = geometry.grid();
        axes = IntStream.range(0, grid.dimension())
                .filter(axis -> face.stream().noneMatch(side -> side.axis() == axis))
                .toArray();
        nodes = new Box(
                new int[Math.max(1, axes.length)],
                axes.length == 0
                        ? new int[1]
                        : Arrays.stream(axes).map(grid::cells).toArray());
        cells = new Box(
                new int[nodes.dimension()],
                IntStream.range(0, nodes.dimension())
                        .map(k -> nodes.high(k) - 1)
                        .toArray());
        plain = product(Arrays.stream(axes)
                .mapToObj(axis -> Integrals.along(grid, axis))
                .toList());
        Chart chart = face.map(side -> geometry.chart().facing(side.axis(), side.isHigh()))
                .orElse(geometry.chart());
        Field element = face.map(side -> Integrals.area(geometry, side))
                .orElse(chart.jacobian().abs())
                .times(1.0 / Arrays.stream(axes).mapToDouble(grid::cells).reduce(1, (a, b) -> a * b));
        Field smooth = Field.ZERO;
        for (Map.Entry<Field, Field> term : Symbolic.terms(physical).entrySet()) {
            Field rest = chart.pull(term.getKey());
            Separation parts = Separation.of(chart.pull(term.getValue()));
            for (int k = 0; k < parts.shapes().size(); k++) {
                for (Field shape : Separation.summands(parts.shapes().get(k))) {
                    Field others = rest.times(parts.amplitudes().get(k));
                    if (roughCells(shape, 0).isEmpty()) {
                        smooth = smooth.plus(shape.times(others));
                    } else {
                        double[] weights = weights(shape, 0);
                        terms.add(new Term(new NodalExpression(geometry, face, others.times(element)), t -> weights));
                    }
                }
            }
            if (!parts.remainder().isZero()) {
                terms.add(new Term(
                        new NodalExpression(geometry, face, rest.times(element)), t -> weights(parts.remainder(), t)));
            }
        }
        terms.add(new Term(new NodalExpression(geometry, face, smooth.times(element)), t -> plain));
    }

    /** Given the filled grid array that each symbol is a derivative in space of. */
    public double value(Function<Symbol, double[]> arrays, double t) {
        double sum = 0;
        for (Term term : terms) {
            double[] values = term.expression.values(arrays, t);
            double[] weights = term.weights.apply(t);
            for (int i = 0; i < values.length; i++) {
                sum += weights[i] == 0 ? 0 : weights[i] * values[i];
            }
        }
        return sum;
    }

    private static double[] product(List<double[]> lines) {
        double[] all = {1};
        for (double[] line : lines) {
            double[] before = all;
            all = new double[before.length * line.length];
            Arrays.setAll(all, i -> before[i % before.length] * line[i / before.length]);
        }
        return all;
    }

    private Window window(double t) {
        Window cube = Window.cube(geometry.dimension(), t);
        return face.map(cube::on).orElse(cube);
    }

    private BitSet roughCells(Field factor, double t) {
        if (criteria.isEmpty() || axes.length == 0) {
            return new BitSet();
        }
        Enclosure enclosure = new Enclosure(factor, geometry.resolution());
        return RoughCells.find(enclosure, enclosure.range(window(t)).size(), window(t), axes, cells, criteria.get());
    }

    /** The weights of the nodes, with a known factor in them. */
    private double[] weights(Field factor, double t) {
        double[] samples = geometry.sampler(List.of(factor))
                .values(face.map(geometry.nodes()::on).orElse(geometry.nodes()), t)[0];
        double[] weights = IntStream.range(0, plain.length)
                .mapToDouble(i -> plain[i] * samples[i])
                .toArray();
        BitSet rough = roughCells(factor, t);
        if (rough.isEmpty()) {
            return weights;
        }
        Grid grid = geometry.grid();
        Enclosure enclosure = new Enclosure(factor, geometry.resolution());
        CellQuadrature quadrature = new CellQuadrature(
                enclosure,
                enclosure.range(window(t)).size(),
                new FieldSampler(List.of(factor), geometry.resolution()),
                axes,
                2 * grid.halo(),
                new Cardinal(grid.halo()));
        BitSet searched = near(rough, 1);
        near(rough, 2 * grid.halo() + 1).stream().forEach(number -> {
            int[] cell = cells.point(number);
            List<Integrals.CellRule> rules = IntStream.range(0, axes.length)
                    .mapToObj(k -> Integrals.cell(grid, axes[k], cell[k], null))
                    .toList();
            double[] own = quadrature.means(
                    RoughCells.window(window(t), axes, cells, new Box(cell, cell)), !searched.get(number));
            for (int k = 0, stride = 1;
                    k < axes.length;
                    stride *= rules.get(k++).nodes().length) {
                own = onto(rules.get(k), own, stride);
            }
            double[] usual =
                    product(rules.stream().map(Integrals.CellRule::weights).toList());
            for (int m = 0; m < usual.length; m++) {
                int node = 0;
                for (int k = 0, rest = m, stride = 1;
                        k < axes.length;
                        rest /= rules.get(k).nodes().length, stride *= nodes.length(k++)) {
                    node += stride * rules.get(k).nodes()[rest % rules.get(k).nodes().length];
                }
                weights[node] += own[m] - usual[m] * samples[node];
            }
        });
        return weights;
    }

    /** Moves weights along one axis from a cell's centred nodes, of which some may be ghosts, to those of its rule. */
    private double[] onto(Integrals.CellRule rule, double[] centred, int stride) {
        int p = geometry.grid().halo();
        int width = rule.nodes().length;
        double[] moved = new double[centred.length / (2 * p) * width];
        for (int a = 0; a < 2 * p; a++) {
            double[] shares = Lagrange.derivatives(Lagrange.nodes(rule.offset(), 1, width), a + 1 - p)[0];
            for (int i = 0; i < moved.length; i++) {
                moved[i] +=
                        shares[i / stride % width] * centred[i % stride + stride * (a + 2 * p * (i / stride / width))];
            }
        }
        return moved;
    }

    /** The cells within some reach of others. */
    private BitSet near(BitSet some, int reach) {
        BitSet near = some;
        for (int k = 0, stride = 1; k < axes.length; stride *= cells.length(k++)) {
            BitSet wider = new BitSet();
            int n = cells.length(k);
            for (int number = near.nextSetBit(0); number >= 0; number = near.nextSetBit(number + 1)) {
                int at = number / stride % n;
                for (int i = at - reach; i <= at + reach; i++) {
                    wider.set(number
                            + stride
                                    * ((geometry.grid().isPeriodic(axes[k])
                                                    ? Math.floorMod(i, n)
                                                    : Math.max(0, Math.min(n - 1, i)))
                                            - at));
                }
            }
            near = wider;
        }
        return near;
    }
}
