package org.lcbc.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.status.Experimental;

/**
 * The right side Q u + f of an equation, in physical coordinates: Q is of second order, and f is the source. Start from
 * {@link #zero()} and add terms. Coefficients and source may vary in space and time. They may also hold
 * {@link Field#unknown()} and its first derivatives, those of a system's other unknowns, and for a wave their rates. Immutable.
 */
public final class Operator {
    private static final int FIRST = 9;
    private static final int VALUE = 12;
    private static final int SOURCE = 13;
    private static final Operator ZERO = new Operator(Collections.nCopies(SOURCE + 1, Field.ZERO), List.of());

    private final List<Field> terms;

    /** What stands inside div; empty if there is none. */
    private final List<Field> flux;

    private Operator(List<Field> terms, List<Field> flux) {
        this.flux = flux;
        this.terms = terms;
    }

    /** No terms. */
    public static Operator zero() {
        return ZERO;
    }

    /** This plus k times the Laplacian of u, in any dimension. */
    public Operator plusLaplacian(Field k) {
        return plusSecondDerivative(0, 0, k).plusSecondDerivative(1, 1, k).plusSecondDerivative(2, 2, k);
    }

    /** This plus div(k grad u), in any dimension. */
    public Operator plusDiffusion(Field k) {
        Operator sum = plusLaplacian(k);
        for (int axis = 0; axis < 3; axis++) {
            sum = sum.plusDerivative(axis, k.derivative(axis));
        }
        return sum.withFlux(IntStream.range(0, 3)
                .mapToObj(axis -> k.times(Field.unknown().derivative(axis))
                        .plus(axis < flux.size() ? flux.get(axis) : Field.ZERO))
                .toList());
    }

    /** This, stating what stands inside its div: a field of {@link Field#unknown()} for each axis. No term changes. */
    @Experimental
    public Operator withFlux(List<Field> components) {
        return new Operator(terms, List.copyOf(components));
    }

    /**
     * The vector whose normal part is continuous between blocks. It is k grad u for {@link #plusDiffusion}, whatever the operator is
     * multiplied by later. If it is empty, the gradient stands for it.
     */
    @Experimental
    public List<Field> flux() {
        return flux;
    }

    /** This plus c times the derivative of u along two axes. */
    public Operator plusSecondDerivative(int axis, int other, Field c) {
        return plus(pair(axis, other), axis == other ? c : c.times(0.5));
    }

    /** This plus c times the derivative of u along an axis. */
    public Operator plusDerivative(int axis, Field c) {
        return plus(FIRST + Objects.checkIndex(axis, 3), c);
    }

    /** This plus c u. */
    public Operator plusValue(Field c) {
        return plus(VALUE, c);
    }

    /** This plus a source. */
    public Operator plusSource(Field f) {
        return plus(SOURCE, f);
    }

    /** Every term, the source included, times a factor. */
    public Operator times(Field factor) {
        return new Operator(terms.stream().map(factor::times).toList(), flux);
    }

    /** An entry of the symmetric matrix of second-order coefficients; so u_xy has twice the entry (0, 1). */
    public Field secondDerivative(int axis, int other) {
        return terms.get(pair(axis, other));
    }

    /** The coefficient of the derivative along an axis. */
    public Field derivative(int axis) {
        return terms.get(FIRST + Objects.checkIndex(axis, 3));
    }

    /** The coefficient of u. */
    public Field value() {
        return terms.get(VALUE);
    }

    /** The source f. */
    public Field source() {
        return terms.get(SOURCE);
    }

    /** Q u, without the source, in the given dimension. */
    public Field applyTo(Field u, int dimension) {
        Field sum = value().times(u);
        for (int i = 0; i < dimension; i++) {
            Field slope = u.derivative(i);
            sum = sum.plus(derivative(i).times(slope));
            for (int j = i; j < dimension; j++) {
                sum = sum.plus(secondDerivative(i, j).times(i == j ? 1 : 2).times(slope.derivative(j)));
            }
        }
        return u.isKnown() ? Symbolic.given(sum, u) : sum;
    }

    /** Whether it is linear, and only its source depends on time. */
    public boolean isPlain() {
        return terms.stream().allMatch(Field::isKnown)
                && terms.subList(0, SOURCE).stream().noneMatch(Field::dependsOnTime);
    }

    private static int pair(int axis, int other) {
        Objects.checkIndex(axis, 3);
        Objects.checkIndex(other, 3);
        return 3 * Math.min(axis, other) + Math.max(axis, other);
    }

    private Operator plus(int term, Field c) {
        List<Field> sum = new ArrayList<>(terms);
        sum.set(term, sum.get(term).plus(c));
        return new Operator(sum, flux);
    }
}
