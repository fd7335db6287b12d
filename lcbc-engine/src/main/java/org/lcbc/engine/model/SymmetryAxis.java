package org.lcbc.engine.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.expression.IntervalSampler;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Resolution;

/**
 * A face on which a radius is zero. The solution is even in the radius, so its slope vanishes there, and in the equation the slope
 * over the radius becomes the second derivative.
 *
 * @param coordinate the physical axis that is the radius
 * @param point of the face
 * @param reach the radius in the middle of the block, with its sign
 */
public record SymmetryAxis(Face face, int coordinate, double[] point, double reach) {
    /** Of the reach: a radius that counts as zero, and one at which a coefficient has its limit. */
    private static final double ZERO = 1e-13;

    private static final double TINY = 1e-10;

    /** Data may cancel like sin(x)/x, so their limit is extrapolated from this share of the reach and from twice that. */
    private static final double SMALL = 1e-3;

    /** The face on x = 0 if the domain has a symmetry; else one on which some equation has a term like u_x/x. */
    public static Optional<SymmetryAxis> find(Mapping mapping, List<Operator> operators, boolean symmetric) {
        int d = mapping.dimension();
        Block block = Block.only(mapping, List.of(), List.of());
        double[] middle = block.position(0.5, 0.5, 0.5);
        for (Face face : Face.all(d)) {
            List<double[]> points = Stream.of(0.37, 0.0, 0.81)
                    .map(share -> block.position(IntStream.range(0, d)
                            .mapToDouble(axis -> axis != face.axis() ? share : face.isHigh() ? 1 : 0)
                            .toArray()))
                    .toList();
            for (int coordinate = 0; coordinate < d; coordinate++) {
                int k = coordinate;
                if (!mapping.isPeriodic(face.axis())
                        && points.stream().allMatch(x -> Math.abs(x[k]) < ZERO * Math.abs(middle[k]))) {
                    SymmetryAxis axis = new SymmetryAxis(face, k, points.get(0), middle[k]);
                    if (symmetric ? k == 0 : operators.stream().anyMatch(axis::isSingularIn)) {
                        return Optional.of(axis);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Below a multiple of 1, solutions that are not even stay bounded too, so the face needs a condition. */
    private boolean isSingularIn(Operator operator) {
        Field whole = operator.applyTo(Field.unknown(), point.length).plus(operator.source());
        Field ratio = Symbolic.partial(whole, Symbol.unknown(coordinate))
                .dividedBy(diffusion(whole))
                .times(radius());
        // The derivative of a lambda would be sampled outside the domain.
        return new IntervalSampler(List.of(Symbolic.substitute(ratio, symbol -> Field.ONE)), Resolution.UNIT)
                        .isRigorous()
                && at(ratio, TINY) > 0.999
                && Math.abs(at(ratio, ZERO) / at(ratio, TINY) - 1) < 1e-3;
    }

    private Field radius() {
        return Field.coordinate(coordinate);
    }

    private Field diffusion(Field equation) {
        return Symbolic.partial(equation, Symbol.unknown(coordinate, coordinate));
    }

    /** A field at a share of the reach from the axis, with every symbol at 1. */
    private double at(Field field, double share) {
        double[] x = point.clone();
        x[coordinate] = share * reach;
        return Symbolic.substitute(field, symbol -> Field.ONE).value(x, 0.37);
    }

    /** A steady equation over the power of the radius with which its diffusion vanishes. */
    Field divided(Field equation) {
        double power =
                Math.rint(Math.log(at(diffusion(equation), 2 * TINY) / at(diffusion(equation), TINY)) / Math.log(2));
        return power > 0 ? equation.dividedBy(radius().pow(power)) : equation;
    }

    /** A term in the unknowns, with its limit on the axis. One that has none, like u/x^2, stays as it is and is refused later. */
    Field withLimit(Field terms) {
        if (Double.isFinite(at(terms, 0))) {
            return terms;
        }
        UnaryOperator<Field> level = field -> Symbolic.substitute(
                field,
                symbol -> symbol.spaceOrder() == 1 && symbol.order(coordinate) == 1 ? Field.ZERO : symbol.field());
        Field limit = level.apply(terms)
                .plus(level.apply(Symbolic.partial(terms, Symbol.unknown(coordinate)))
                        .times(radius())
                        .times(Symbol.unknown(coordinate, coordinate).field()));
        return Math.abs(at(limit, ZERO)) > 2 * Math.abs(at(limit, TINY))
                ? terms
                : offAxis(
                        beside(terms),
                        Symbolic.replaceKnown(limit, known -> isSingular(known) ? shifted(known, TINY) : known));
    }

    /** A field of a face for a body of revolution, whose volume has so many powers of the radius, with its limit on the axis. */
    public Field revolved(Field field, int multiple) {
        Field elsewhere = Symbolic.revolved(field, multiple);
        return elsewhere.equals(field) ? field : offAxis(elsewhere, Symbolic.revolved(field, multiple, true));
    }

    /** A field whose known parts are taken just beside the axis there, so that they are finite, and two that vanish have a ratio. */
    public Field beside(Field field) {
        return Symbolic.replaceKnown(field, known -> isSingular(known) ? offAxis(known, shifted(known, TINY)) : known);
    }

    /** Other known parts are left as they are, and so can be searched and spread like any data. */
    private boolean isSingular(Field known) {
        double onAxis = at(known, 0);
        return known.dependsOn(coordinate)
                && !(Math.abs(onAxis) > 0.75 * Math.abs(at(known, TINY)) && Double.isFinite(onAxis))
                && at(known, TINY) != 0;
    }

    /** Known data. If they have no value on the axis but a limit, they get that. */
    public Field completed(Field data) {
        if (Double.isFinite(at(data, 0))) {
            return data;
        }
        Map<Boolean, Field> byValue = Symbolic.summands(data).stream()
                .map(this::clearOfIt)
                .collect(Collectors.partitioningBy(
                        term -> Double.isFinite(at(term, 0)), Collectors.reducing(Field.ZERO, Field::plus)));
        Field lacking = byValue.getOrDefault(false, Field.ZERO);
        return byValue.getOrDefault(true, Field.ZERO).plus(lacking.isZero() ? lacking : extrapolated(lacking));
    }

    /** A term like step(x - 1)/x is zero all round the axis. It needs no limit, and stays a formula that can be searched. */
    private Field clearOfIt(Field term) {
        return Double.isFinite(at(term, 0)) || at(term, TINY) != 0 || at(term, SMALL) != 0
                ? term
                : moved(term, radius().dividedBy(Field.constant(reach)).max(Field.constant(TINY)));
    }

    private Field extrapolated(Field data) {
        double near = at(data, SMALL);
        double far = at(data, 2 * SMALL);
        boolean converges = Math.abs(far - near) <= 0.3 * Math.abs(at(data, 4 * SMALL) - far) + 1e-8 * Math.abs(near);
        return !converges
                ? data
                : offAxis(
                        data,
                        shifted(data, SMALL)
                                .times(4)
                                .minus(shifted(data, 2 * SMALL))
                                .times(1 / 3.0));
    }

    /** The switch is a lambda, so that no search for rough data takes it for a jump, or bounds the quotient beside it. */
    private Field offAxis(Field elsewhere, Field onAxis) {
        return Field.of(x -> x[coordinate] / reach - ZERO).select(elsewhere, onAxis);
    }

    /** Known data at a fixed share of the reach from the axis. */
    private Field shifted(Field known, double share) {
        return moved(known, Field.constant(share));
    }

    private Field moved(Field known, Field share) {
        return known.at(IntStream.range(0, point.length)
                .mapToObj(k -> k == coordinate ? share.times(reach) : Field.coordinate(k))
                .toList());
    }

    /** Whether known data are a multiple of the radius. */
    boolean vanishesOnIt(Field known) {
        return known.derivative(coordinate).constantValue().orElse(0) != 0
                && at(known, 0) == 0
                && !known.dependsOnTime()
                && IntStream.range(0, 3).noneMatch(k -> k != coordinate && known.dependsOn(k));
    }

    /** Whether a field grows like 1 / r or faster. */
    boolean divergesOnIt(Field field) {
        return Math.abs(at(field, SMALL * SMALL)) > 1.5 * Math.abs(at(field, 2 * SMALL * SMALL));
    }

    /** The power of the radius in the volume, as an equation's terms show it beside the axis: 1 for a cylinder, and 2 for a sphere. */
    public double power(Field equation) {
        Field ratio = Symbolic.partial(equation, Symbol.unknown(coordinate)).dividedBy(diffusion(equation));
        return Math.rint(1000 * at(ratio.times(radius()), TINY)) / 1000;
    }
}
