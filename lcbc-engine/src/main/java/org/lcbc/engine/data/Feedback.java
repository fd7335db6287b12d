package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.engine.grid.Bands;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.NodalCondition;

/**
 * What keeps the condition at one end of an interval from being affine, as a function g(u, t) of the value there: radiation, say, or a heat
 * transfer coefficient from a log. It holds that wall's data too. The rest of the problem sees it as an input. Not thread-safe.
 */
public final class Feedback {
    /** The most points in one evaluation. */
    public static final int POINTS = 8;

    /** The number of its part. */
    public final int part;

    public final Face face;

    final NodalCondition condition;
    private final List<Level> levels;
    private final FieldSampler sampler;

    private Feedback(MappedProblem problem, Face face, NodalCondition condition, Field function) {
        this.face = face;
        this.condition = condition;
        part = problem.part().number();
        levels = problem.part().conditions().entrySet().stream()
                .filter(each -> each.getKey().equals(face))
                .flatMap(each -> each.getValue().parts().stream())
                .flatMap(piece -> Level.in(
                        problem.geometry(),
                        Optional.of(face),
                        piece.applyTo(Field.unknown(), 1),
                        Symbol.unknown()::equals)
                        .stream())
                .toList();
        sampler = new FieldSampler(
                Stream.concat(
                                Stream.of(function, Symbolic.partial(function, Symbol.unknown())),
                                levels.stream().map(level -> level.quantity))
                        .toList(),
                problem.geometry().resolution(),
                POINTS);
    }

    /** Those of a part, which has none if it is affine. Empty if anything else in it is not. */
    public static Optional<List<Feedback>> of(MappedProblem problem, ProblemData data) {
        List<Feedback> all = new ArrayList<>();
        WallEquations equations = data.equations();
        boolean possible = data.remainder().map(Expression::isAffine).orElse(true) && equations.areAuxiliariesAffine();
        for (WallEquations.OnWall wall : equations.walls()) {
            if (!wall.isAffine()) {
                Optional<Feedback> found = Optional.ofNullable(
                                problem.nodalConditions().get(wall.face()))
                        .filter(condition -> problem.grid().dimension() == 1
                                && wall.joint().isEmpty()
                                && condition.dirichlet().isEmpty())
                        .flatMap(condition -> function(condition)
                                .map(function -> new Feedback(problem, wall.face(), condition, function)));
                found.ifPresent(all::add);
                possible &= found.isPresent();
            }
        }
        return possible ? Optional.of(all) : Optional.empty();
    }

    /** Empty if it would read more than u, or jump with it. */
    private static Optional<Field> function(NodalCondition condition) {
        Field sum = Field.ZERO;
        for (Map.Entry<Field, Field> term : Symbolic.terms(condition.flux()).entrySet()) {
            if (term.getValue().dependsOnTime()
                    || !(term.getKey().isKnown() || Symbolic.bare(term.getKey()).isPresent())) {
                if (Symbolic.jumps(term.getKey())) {
                    return Optional.empty();
                }
                sum = sum.plus(term.getKey().times(term.getValue()));
            }
        }
        return Optional.of(sum).filter(function -> Symbolic.symbols(function).equals(List.of(Symbol.unknown())));
    }

    /** Evaluates it at some values and times. */
    public void evaluate(double[] values, double[] times) {
        Arrays.fill(sampler.input(0), face.isHigh() ? 1 : 0);
        System.arraycopy(values, 0, sampler.input(Symbol.unknown()), 0, values.length);
        System.arraycopy(times, 0, sampler.input(Window.TIME), 0, values.length);
        sampler.evaluate(values.length);
    }

    /** At one of the points that were evaluated last. */
    public double value(int point) {
        return sampler.output(0)[point];
    }

    /** The derivative by u there. One that is not finite counts as zero. */
    public double slope(int point) {
        double slope = sampler.output(1)[point];
        return Double.isFinite(slope) ? slope : 0;
    }

    public double at(double value, double time) {
        evaluate(new double[] {value}, new double[] {time});
        return value(0);
    }

    /** Whether the way from the first of those points to another covers more than so many widths of a narrow feature in u. */
    public boolean passesOverBand(int point, double widths) {
        for (int k = 0; k < levels.size(); k++) {
            double from = sampler.output(2 + k)[0];
            double to = sampler.output(2 + k)[point];
            for (Bands.Band band : levels.get(k).bands(new double[] {from, to})) {
                if (Level.passesOver(from, to, band, widths)) {
                    return true;
                }
            }
        }
        return false;
    }
}
