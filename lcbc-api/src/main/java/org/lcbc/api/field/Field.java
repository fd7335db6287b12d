package org.lcbc.api.field;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.expression.Algebra;
import org.lcbc.api.expression.Elementary;
import org.lcbc.api.expression.Node;
import org.lcbc.api.expression.Spline;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.expression.Trees;
import org.lcbc.api.status.Experimental;

/**
 * An immutable real function of position and time.
 *
 * <p>A field built from the methods here is an expression: the framework differentiates it exactly, sees what it
 * depends on, and evaluates it a row at a time. {@link #of(SpaceFunction)} wraps a plain lambda instead, whose
 * derivatives come from interpolation inside the domain, still at the order of the scheme.
 *
 * <p>In a mapping the coordinates are those of the unit cube. Everywhere else they are physical.
 */
public final class Field {
    /** The constant 0. */
    public static final Field ZERO = new Field(new Node.Constant(0));

    /** The constant 1. */
    public static final Field ONE = new Field(new Node.Constant(1));

    static {
        Trees.grant(new Trees.Access() {
            @Override
            public Node node(Field field) {
                return field.node;
            }

            @Override
            public List<Field> arguments(Field field) {
                return field.arguments;
            }

            @Override
            public int variables(Field field) {
                return field.variables;
            }

            @Override
            public Field field(Node node, Field... arguments) {
                return new Field(node, arguments);
            }
        });
    }

    /** A function of position. It may be called from several threads at once. */
    @FunctionalInterface
    public interface SpaceFunction {
        /** The value at x, which has three entries, zero beyond the dimension. The array is reused. */
        double at(double[] x);
    }

    /** A function of position and time. It may be called from several threads at once, and a little past the end. */
    @FunctionalInterface
    public interface SpaceTimeFunction {
        /** The value at x, which has three entries, zero beyond the dimension. The array is reused. */
        double at(double[] x, double t);
    }

    /** A function written in Taylor arithmetic. It may be called from several threads at once. */
    @FunctionalInterface
    public interface SeriesFunction {
        /** The function's series, in the variables and to the degree of its arguments. */
        Taylor apply(List<Taylor> arguments);
    }

    final Node node;
    final List<Field> arguments;

    /** Bit v is set if the field depends on variable v. */
    final int variables;

    /** By variable, the derivatives that have been asked for. Threads that race here only find one twice. */
    private @Nullable Field @Nullable [] slopes;

    private final int hash = ThreadLocalRandom.current().nextInt();

    Field(Node node, Field... arguments) {
        this.node = node;
        this.arguments = List.of(arguments);
        int used = node instanceof Node.Variable v ? 1 << v.index() : 0;
        if (node instanceof Node.Estimate estimate) {
            used = estimate.of().variables;
        }
        if (node instanceof Node.Leaf) {
            used = Node.ANY_SYMBOL;
        } else if (node instanceof Node.Tangential) {
            used = Node.ANY_NORMAL;
        }
        for (Field argument : arguments) {
            used |= argument.variables;
        }
        this.variables = used;
    }

    /** A constant. */
    public static Field constant(double value) {
        return value == 0 ? ZERO : new Field(new Node.Constant(value));
    }

    /** The coordinate along axis 0, 1 or 2. */
    public static Field coordinate(int axis) {
        return new Field(new Node.Variable(Objects.checkIndex(axis, 3)));
    }

    /** The time. */
    public static Field time() {
        return new Field(new Node.Variable(Node.TIME));
    }

    /** A component of the outward unit normal. It has a meaning only in a boundary condition. */
    public static Field normal(int axis) {
        return new Field(new Node.Variable(Node.NORMAL + Objects.checkIndex(axis, 3)));
    }

    /** The unknown that an equation or a condition is for. Both may be nonlinear in it and its derivatives. */
    public static Field unknown() {
        return Symbol.unknown().field();
    }

    /** An unknown of a system, by its name. */
    public static Field unknown(String name) {
        return Symbol.of(Symbol.Kind.UNKNOWN, name).field();
    }

    /** In a boundary condition, its unknown at a fixed physical point, as a sensor reads it. */
    public static Field unknownAt(double... point) {
        return unknownAt("", point);
    }

    /** The same for an unknown of a system. */
    public static Field unknownAt(String name, double... point) {
        return Symbol.of(Symbol.Kind.POINT, name, Arrays.stream(point).boxed().toList())
                .field();
    }

    /** A number that a boundary condition declares, or else the problem's variable of that name. */
    public static Field variable(String name) {
        return Symbol.of(Symbol.Kind.VARIABLE, name).field();
    }

    /** The same for a field on the wall. Its derivatives in space are those along the wall. */
    public static Field wallField(String name) {
        return Symbol.of(Symbol.Kind.FIELD, name).field();
    }

    /**
     * In a boundary condition, an entry of the equation's symmetric matrix of second-order coefficients. For
     * u_tt = c^2 laplacian(u) the diagonal is c^2.
     */
    public static Field diffusivity(int axis, int other) {
        return Symbol.of(Symbol.Kind.DIFFUSIVITY, "")
                .raised(Objects.checkIndex(axis, 3))
                .raised(Objects.checkIndex(other, 3))
                .field();
    }

    /** The sum of a face's principal curvatures: 1 / R on the rim of a disc, and -1 / R around a hole. */
    public static Field curvature() {
        return overAxes(axis -> normal(axis).surfaceDerivative(axis));
    }

    private static Field overAxes(IntFunction<Field> term) {
        return IntStream.range(0, 3).mapToObj(term).reduce(ZERO, Field::plus);
    }

    /** A smooth function of position, known only by its values. */
    public static Field of(SpaceFunction function) {
        return new Field(new Node.Opaque((x, t) -> function.at(x)), coordinate(0), coordinate(1), coordinate(2), ZERO);
    }

    /** A smooth function of position and time, known only by its values. */
    public static Field of(SpaceTimeFunction function) {
        return new Field(new Node.Opaque(function), coordinate(0), coordinate(1), coordinate(2), time());
    }

    /** A special function of one to four fields, with exact derivatives. */
    public static Field ofSeries(SeriesFunction function, Field... arguments) {
        if (arguments.length < 1 || arguments.length > 4) {
            throw new IllegalArgumentException("A series function takes 1 to 4 arguments, not " + arguments.length);
        }
        return Algebra.make(new Node.Analytic(function, Collections.nCopies(arguments.length, 0)), arguments);
    }

    /**
     * Interpolates values on a grid of one to three coordinates, which then stand for x, y and z as far as they go; {@link #at} gives
     * them other arguments. A problem that asks for it outside the grid is refused.
     *
     * @param name what messages call it
     * @param values with the first axis fastest
     * @param degree that of the spline: 1 for straight lines, whose kinks the framework then sees, or 3, 5 and so on
     */
    @Experimental
    public static Field ofTable(String name, List<double[]> coordinates, double[] values, int degree) {
        if (coordinates.isEmpty()
                || coordinates.size() > 3
                || degree < 1
                || degree % 2 == 0
                || values.length
                        != coordinates.stream().mapToLong(line -> line.length).reduce(1, (a, b) -> a * b)
                || !coordinates.stream().allMatch(Field::rises)) {
            throw new IllegalArgumentException(
                    "A table takes 1 to 3 axes of two or more rising coordinates, a value for each point, and an odd degree");
        }
        return new Field(
                new Node.Table(Spline.through(coordinates, values, degree), name, degree == 1),
                IntStream.range(0, coordinates.size())
                        .mapToObj(Field::coordinate)
                        .toArray(Field[]::new));
    }

    /**
     * Like {@link #ofTable} with one axis, by a cubic with a continuous slope that stays between each two neighbouring values.
     *
     * @param name what messages call it
     */
    @Experimental
    public static Field ofMonotoneTable(String name, double[] coordinates, double[] values) {
        if (values.length != coordinates.length || !rises(coordinates)) {
            throw new IllegalArgumentException(
                    "A monotone table takes two or more rising coordinates, and a value for each");
        }
        return new Field(new Node.Table(Spline.monotone(coordinates, values), name, false), coordinate(0));
    }

    private static boolean rises(double[] line) {
        return line.length > 1 && IntStream.range(1, line.length).allMatch(i -> line[i] > line[i - 1]);
    }

    /** This plus another field. */
    public Field plus(Field other) {
        return Algebra.make(Node.Arithmetic.ADD, this, other);
    }

    /** This plus a number. */
    public Field plus(double number) {
        return plus(constant(number));
    }

    /** This minus another field. */
    public Field minus(Field other) {
        return plus(other.negate());
    }

    /** This minus a number. */
    public Field minus(double number) {
        return plus(-number);
    }

    /** This times another field. */
    public Field times(Field other) {
        return Algebra.make(Node.Arithmetic.MULTIPLY, this, other);
    }

    /** This times a number. */
    public Field times(double number) {
        return times(constant(number));
    }

    /** This divided by another field. */
    public Field dividedBy(Field other) {
        return Algebra.make(Node.Arithmetic.DIVIDE, this, other);
    }

    /** Minus this. */
    public Field negate() {
        return times(-1);
    }

    /** This to a constant power. */
    public Field pow(double exponent) {
        return Algebra.make(new Node.Power(exponent), this);
    }

    /** This to a power. Unless the exponent is constant, the base must be positive. */
    public Field pow(Field exponent) {
        return exponent.node instanceof Node.Constant c
                ? pow(c.value())
                : log().times(exponent).exp();
    }

    /** The square root. */
    public Field sqrt() {
        return pow(0.5);
    }

    /** The exponential. */
    public Field exp() {
        return call(Elementary.EXP);
    }

    /** The natural logarithm. */
    public Field log() {
        return call(Elementary.LOG);
    }

    /** The sine. */
    public Field sin() {
        return call(Elementary.SIN);
    }

    /** The cosine. */
    public Field cos() {
        return call(Elementary.COS);
    }

    /** The tangent. */
    public Field tan() {
        return call(Elementary.TAN);
    }

    /** The inverse sine. */
    public Field asin() {
        return call(Elementary.ASIN);
    }

    /** The inverse cosine. */
    public Field acos() {
        return call(Elementary.ACOS);
    }

    /** The inverse tangent. */
    public Field atan() {
        return call(Elementary.ATAN);
    }

    /** The angle of the point (x, this), from -pi to pi. */
    public Field atan2(Field x) {
        return Algebra.make(Node.Arithmetic.ATAN2, this, x);
    }

    /** The hyperbolic sine. */
    public Field sinh() {
        return call(Elementary.SINH);
    }

    /** The hyperbolic cosine. */
    public Field cosh() {
        return call(Elementary.COSH);
    }

    /** The hyperbolic tangent. */
    public Field tanh() {
        return call(Elementary.TANH);
    }

    /** The inverse hyperbolic sine. */
    public Field asinh() {
        return call(Elementary.ASINH);
    }

    /** The inverse hyperbolic cosine. */
    public Field acosh() {
        return call(Elementary.ACOSH);
    }

    /** The inverse hyperbolic tangent. */
    public Field atanh() {
        return call(Elementary.ATANH);
    }

    /** The error function. */
    public Field erf() {
        return call(Elementary.ERF);
    }

    /** One minus the error function, accurate in the tail. */
    public Field erfc() {
        return call(Elementary.ERFC);
    }

    /** The largest whole number that is not above this. Its derivative counts as zero. */
    public Field floor() {
        return call(Elementary.FLOOR);
    }

    /** The first field where this is zero or more, and the second elsewhere. Derivatives ignore the jump. */
    public Field select(Field whereNotNegative, Field whereNegative) {
        return Algebra.make(Node.Arithmetic.SELECT, this, whereNotNegative, whereNegative);
    }

    /** The absolute value. */
    public Field abs() {
        return select(this, negate());
    }

    /** One where this is zero or more, and zero elsewhere. */
    public Field step() {
        return select(ONE, ZERO);
    }

    /**
     * Dirac's delta of this, for a source, a wall's data, an initial state or an integrand. It counts in full at the edge of the domain
     * and at the start. On the axis of a body of revolution, the integral of delta(x) over the body's section is 1.
     */
    public Field delta() {
        return call(Elementary.DELTA);
    }

    /** The smaller of this and another field. */
    public Field min(Field other) {
        return minus(other).select(other, this);
    }

    /** The larger of this and another field. */
    public Field max(Field other) {
        return minus(other).select(this, other);
    }

    /** The partial derivative along an axis. */
    public Field derivative(int axis) {
        return slope(Objects.checkIndex(axis, 3));
    }

    /** The partial derivative in time. */
    public Field timeDerivative() {
        return slope(Node.TIME);
    }

    private Field slope(int variable) {
        @Nullable Field[] known = slopes == null ? new Field[Node.TIME + 1] : slopes;
        Field slope = known[variable];
        if (slope == null) {
            slope = Algebra.derivative(this, variable);
            known[variable] = slope;
            slopes = known;
        }
        return slope;
    }

    /** On a face, the derivative along the outward normal. */
    public Field normalDerivative() {
        return overAxes(axis -> normal(axis).times(derivative(axis)));
    }

    /** On a face, one component of the part of the gradient that lies in the face. */
    public Field surfaceDerivative(int axis) {
        return Algebra.make(new Node.Tangential(Objects.checkIndex(axis, 3)), this);
    }

    /** On a face, the Laplace-Beltrami operator: in 2D, the second derivative by arc length. */
    public Field surfaceLaplacian() {
        return overAxes(axis -> surfaceDerivative(axis).surfaceDerivative(axis));
    }

    /** The integral over the face, or the part of it, that a boundary condition covers. In 1D it is the value there. */
    public Field integral() {
        return isZero() ? ZERO : Symbol.of(Symbol.Kind.INTEGRAL, "", this).field();
    }

    /**
     * The integral over places as a problem file names them: "domain", "boundary", a face, a block, or a block's face such as "hot.right".
     */
    public Field integralOver(String... places) {
        if (places.length == 0 || Arrays.stream(places).anyMatch(place -> place.isEmpty() || place.contains(","))) {
            throw new IllegalArgumentException("An integral needs one or more places, each by its name");
        }
        return Symbol.integral(this, List.of(places)).field();
    }

    /**
     * This field with its coordinates replaced by the given fields, and by zero beyond them. In a boundary condition, an unknown and its
     * derivatives are then read at that point, which may depend on position alone. The normal stays that of the condition's own face.
     *
     * @throws UnsupportedOperationException if it holds a field on a wall, which is known only at the point where it stands
     */
    public Field at(List<Field> coordinates) {
        if (isKnown()) {
            return Chart.of(coordinates).pull(this);
        }
        List<Field> here = IntStream.range(0, coordinates.size())
                .mapToObj(Field::coordinate)
                .toList();
        return Chart.of(coordinates).pull(Symbolic.substituteOutsideIntegrals(this, symbol -> {
            if (symbol.kind() == Symbol.Kind.FIELD) {
                throw new UnsupportedOperationException(
                        "Field.at cannot move a field on a wall to another point. Move the unknown, or take an integral.");
            }
            // The derivatives along axes that the point lacks belong to no domain of its dimension.
            boolean beyond = IntStream.range(here.size(), 3).anyMatch(axis -> symbol.order(axis) > 0);
            return symbol.kind() != Symbol.Kind.UNKNOWN
                    ? symbol.field()
                    : beyond ? ZERO : symbol.at(here).field();
        }));
    }

    /** Whether the expression holds the coordinate along an axis. */
    public boolean dependsOn(int axis) {
        return (variables & (1 << Objects.checkIndex(axis, 3))) != 0;
    }

    /** Whether the expression holds the time. */
    public boolean dependsOnTime() {
        return (variables & (1 << Node.TIME)) != 0;
    }

    /** Whether the expression holds a component of the normal. */
    public boolean dependsOnNormal() {
        return (variables & Node.ANY_NORMAL) != 0;
    }

    /** Whether the expression is free of the unknown, and of all else that only the solve knows. */
    public boolean isKnown() {
        return (variables & Node.ANY_SYMBOL) == 0;
    }

    /** The value, if the expression is a constant. */
    public OptionalDouble constantValue() {
        return node instanceof Node.Constant c ? OptionalDouble.of(c.value()) : OptionalDouble.empty();
    }

    /** Whether the expression is the constant 0. */
    public boolean isZero() {
        return node instanceof Node.Constant c && c.value() == 0;
    }

    /** The value at one point and time. This is convenient and slow: it compiles the field on every call. */
    public double value(double[] x, double t) {
        if (node instanceof Node.Constant constant) {
            return constant.value();
        }
        double[] point = Arrays.copyOf(x, 4);
        point[Node.TIME] = t;
        return new FieldSampler(List.of(this), Resolution.UNIT, 1).at(point)[0];
    }

    private Field call(Elementary function) {
        return Algebra.make(new Node.Call(function), this);
    }

    /** A field equals only itself. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
