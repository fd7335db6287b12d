package org.lcbc.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Field;

/**
 * The condition B u = g on a face, in physical coordinates: B is linear and of first order at most. Start from
 * {@link #zero()} and add terms. Coefficients may vary in space, and g also in time; both may use
 * {@link Field#normal}. Immutable.
 *
 * <p>If B has a derivative, its part along the normal must not vanish anywhere on the face.
 */
public final class BoundaryCondition {
    private static final BoundaryCondition ZERO =
            new BoundaryCondition(Field.ZERO, Field.ZERO, Collections.nCopies(3, Field.ZERO), null);

    private final Field value;
    private final Field normal;
    private final List<Field> gradient;
    private final @Nullable Field data;

    private BoundaryCondition(Field value, Field normal, List<Field> gradient, @Nullable Field data) {
        this.value = value;
        this.normal = normal;
        this.gradient = gradient;
        this.data = data;
    }

    /** No terms and no data. */
    public static BoundaryCondition zero() {
        return ZERO;
    }

    /** u = g. */
    public static BoundaryCondition dirichlet(Field g) {
        return ZERO.plusValue(Field.ONE).equalTo(g);
    }

    /** u_n = g. */
    public static BoundaryCondition neumann(Field g) {
        return ZERO.plusNormalDerivative(Field.ONE).equalTo(g);
    }

    /** This with c u added to B. */
    public BoundaryCondition plusValue(Field c) {
        return new BoundaryCondition(value.plus(c), normal, gradient, data);
    }

    /** This with c times the derivative along the outward unit normal added to B. */
    public BoundaryCondition plusNormalDerivative(Field c) {
        return new BoundaryCondition(value, normal.plus(c), gradient, data);
    }

    /** This with c times the derivative along a physical axis added to B. */
    public BoundaryCondition plusDerivative(int axis, Field c) {
        List<Field> sum = new ArrayList<>(gradient);
        sum.set(axis, sum.get(axis).plus(c));
        return new BoundaryCondition(value, normal, sum, data);
    }

    /** This with the data g. A condition without data takes them from the problem's exact solution. */
    public BoundaryCondition equalTo(Field g) {
        return new BoundaryCondition(value, normal, gradient, g);
    }

    /** The coefficient of u. */
    public Field value() {
        return value;
    }

    /** The whole coefficient of the derivative along a physical axis, the normal derivative's share included. */
    public Field derivative(int axis) {
        return gradient.get(axis).plus(normal.times(Field.normal(axis)));
    }

    /** The data g, if they were given. */
    public Optional<Field> data() {
        return Optional.ofNullable(data);
    }

    /** B u in the given dimension. */
    public Field applyTo(Field u, int dimension) {
        Field sum = value.times(u);
        for (int axis = 0; axis < dimension; axis++) {
            sum = sum.plus(derivative(axis).times(u.derivative(axis)));
        }
        return sum;
    }
}
