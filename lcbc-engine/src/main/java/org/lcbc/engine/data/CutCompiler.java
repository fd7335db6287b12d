package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.NumericalException;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.grid.CutPoints;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.CutCondition;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.quadrature.WallQuadrature;

/** Makes the {@link CutRow rows} and the formulas of one part's cut walls. Their data are sampled at the wall points. */
final class CutCompiler {
    private final MappedProblem problem;
    private final Geometry geometry;
    private final Roughness sampled;
    private final Links links;
    private final Journal journal;

    /** The known parts of all that it has made. */
    final List<SeparatedData> data = new ArrayList<>();

    private final List<Geometry> blocks;

    CutCompiler(MappedProblem problem, List<Geometry> blocks, Roughness roughness, Links links, Journal journal) {
        this.blocks = blocks;
        this.problem = problem;
        this.links = links;
        this.journal = journal;
        geometry = problem.geometry();
        sampled = roughness.sampled();
    }

    List<CutRow> rows() {
        List<CutRow> rows = new ArrayList<>();
        for (CutCondition condition : problem.cutConditions()) {
            CutRegion region = geometry.region().orElseThrow();
            int[] all = IntStream.range(0, region.points.size())
                    .filter(k -> condition.covers(region.points.get(k)))
                    .toArray();
            double[] covered =
                    points(all, condition).sampler(condition.indicator()).apply(0);
            int[] numbers = IntStream.range(0, all.length)
                    .filter(i -> covered[i] > 0)
                    .map(i -> all[i])
                    .toArray();
            if (numbers.length > 0) {
                CutPoints points = points(numbers, condition);
                condition.residuals().forEach(residual -> rows.add(row(condition, residual, numbers, points)));
            }
        }
        return rows;
    }

    private CutPoints points(int[] numbers, CutCondition condition) {
        return CutPoints.of(geometry, numbers, condition.beyond() < 0 ? geometry : blocks.get(condition.beyond()));
    }

    private CutRow row(CutCondition condition, CutCondition.Residual residual, int[] numbers, CutPoints points) {
        List<Symbol> symbols = residual.symbols();
        double[][] factors = residual.slopes().stream()
                .map(slope -> points.sampler(slope).apply(0))
                .toArray(double[][]::new);
        Field rest = Field.ZERO;
        boolean linear = true;
        for (Map.Entry<Field, Field> term : Symbolic.terms(residual.value()).entrySet()) {
            if (Symbolic.symbols(term.getKey()).stream().noneMatch(symbols::contains)) {
                rest = rest.minus(term.getKey().times(term.getValue()));
            } else {
                linear &= Symbolic.bare(term.getKey()).isPresent()
                        && !term.getValue().dependsOnTime();
            }
        }
        CutRegion region = geometry.region().orElseThrow();
        double[][] normals = Arrays.stream(numbers)
                .mapToObj(region.points::get)
                .map(point -> region.canvas.indexNormal(point.normal(), point.at()))
                .toArray(double[][]::new);
        for (int i = 0; i < numbers.length; i++) {
            check(condition, symbols, factors, normals[i], points, i, linear);
        }
        if (linear && rest.isKnown()) {
            return new CutRow(
                    condition,
                    condition.residuals().indexOf(residual),
                    numbers,
                    points,
                    symbols,
                    factors,
                    Optional.of(separated(rest, new NonFinite(problem, condition.key(), "the value", journal))),
                    new NodalFunction.Constant(new double[0]));
        }
        NodalFunction datum = linear
                ? formula(rest, points, condition.key())
                : new NonlinearDatum(
                        formula(residual.value(), points, condition.key()),
                        symbols,
                        factors,
                        normals,
                        i -> new NumericalException("The condition of "
                                + problem.part().place(condition.key()) + " has no solution at "
                                + geometry.describe(points.point(i, 0))
                                + " near the present state. Check its signs, or give another [initial] state."));
        return new CutRow(
                condition,
                condition.residuals().indexOf(residual),
                numbers,
                points,
                symbols,
                factors,
                Optional.empty(),
                datum);
    }

    /** A nonlinear condition whose slopes say nothing at the start gets a row of its kind. */
    private void check(
            CutCondition condition,
            List<Symbol> symbols,
            double[][] factors,
            double[] normal,
            CutPoints points,
            int i,
            boolean linear) {
        double size =
                Arrays.stream(factors).mapToDouble(each -> Math.abs(each[i])).sum();
        if (size > 0 && Double.isFinite(size)) {
            return;
        }
        if (linear) {
            throw problem.part()
                    .refuse(
                            condition.key(),
                            (size == 0
                                            ? "Every coefficient of the condition is zero at "
                                            : "A coefficient is not finite at ")
                                    + geometry.describe(points.point(i, 0))
                                    + ". Give u or u_n a finite one that is not zero, on the whole wall.");
        }
        boolean sloped = symbols.stream().anyMatch(symbol -> symbol.spaceOrder() == 1);
        for (int k = 0; k < factors.length; k++) {
            Symbol symbol = symbols.get(k);
            factors[k][i] = !sloped
                    ? 1
                    : symbol.spaceOrder() == 1
                            ? (symbol.isOwn() ? 1 : -1) * normal[symbol.order(1) + 2 * symbol.order(2)]
                            : 0;
        }
    }

    private SeparatedData separated(Field known, NonFinite nonFinite) {
        SeparatedData parts = SeparatedData.of(known, null, nonFinite, sampled);
        data.add(parts);
        return parts;
    }

    /** A field, which has a value at each wall point of its side. */
    WallEquations.Term field(Auxiliary field) {
        CutPoints points = CutPoints.on(geometry, field.side().orElseThrow());
        NonFinite nonFinite = new NonFinite(problem, field.key(), "the initial value", journal);
        double[] start = new NodalCoefficient(
                        SeparatedData.of(Symbolic.atTime(field.initial().get(0), 0), null, nonFinite, sampled),
                        Field.ONE,
                        points,
                        nonFinite)
                .at(Moment.at(0));
        return new WallEquations.Term(
                field,
                formula(field.law(), points, field.key()),
                new double[] {1},
                start.clone(),
                Map.of(),
                Optional.of(points));
    }

    /** What one side adds to an integral that a formula reads. */
    WallEquations.Term integral(Auxiliary integral) {
        WallQuadrature quadrature = WallQuadrature.of(geometry, integral.side().orElseThrow());
        CutPoints points = quadrature.on(geometry, false);
        double[] weights =
                points.sampler(geometry.chart().pull(problem.model().measure())).apply(0);
        Arrays.setAll(weights, i -> weights[i] * quadrature.points().get(i).area());
        return new WallEquations.Term(
                integral,
                formula(integral.law(), points, integral.key()),
                weights,
                new double[0],
                Map.of(),
                Optional.of(points));
    }

    private NodalFunction formula(Field field, CutPoints points, String key) {
        Symbolic.symbols(field).stream()
                .filter(Symbol::readsElsewhere)
                .forEach(symbol -> links.add(Optional.of(points), symbol, key));
        NonFinite nonFinite = new NonFinite(problem, key, "a term", journal);
        Expression expression = new Expression(
                field,
                symbol -> Optional.empty(),
                (known, indicator, isData) ->
                        new NodalCoefficient(separated(known, nonFinite), Field.ONE, points, nonFinite));
        return Evaluator.onList(expression, geometry, points.size(), any -> false);
    }
}
