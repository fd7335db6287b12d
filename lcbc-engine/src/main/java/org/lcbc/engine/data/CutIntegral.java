package org.lcbc.engine.data;

import java.util.function.Function;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.CutPoints;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Side;
import org.lcbc.engine.quadrature.WallQuadrature;

/** The integral over a side that the fit closes. Local polynomials give the unknowns at its points. Not thread-safe. */
public final class CutIntegral implements Integral {
    private final CutPoints points;
    private final double[] areas;
    private final Evaluator evaluator;

    /** Of a physical field. */
    public CutIntegral(Geometry geometry, Side side, Field physical) {
        WallQuadrature quadrature = WallQuadrature.of(geometry, side);
        points = quadrature.on(geometry, true);
        areas = quadrature.points().stream()
                .mapToDouble(WallQuadrature.Point::area)
                .toArray();
        evaluator = DerivedField.evaluator(
                MappedProblem.byIndex(geometry.chart().pull(geometry.projected(side, physical)), geometry.grid()),
                geometry,
                points);
    }

    @Override
    public double value(Function<Symbol, double[]> arrays, double t) {
        double[] values = evaluator
                .evaluate(
                        Moment.at(t),
                        evaluator.symbols().stream()
                                .map(symbol -> points.read(symbol, arrays.apply(symbol), 0))
                                .toArray(double[][]::new),
                        false)[0];
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += areas[i] * values[i];
        }
        return points.geometry.partition().sum(sum);
    }
}
