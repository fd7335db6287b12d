package org.lcbc.api.expression;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Field;

/**
 * A part of a field that stands for something that only the solve knows. Plugins make them with
 * {@link Field#unknown} and its neighbours. Immutable.
 */
public final class Symbol {
    /** What a symbol stands for.  */
    public enum Kind {
        /** An unknown, or a derivative of it. */
        UNKNOWN,
        /** A number that a wall or the problem owns, or a time derivative of it. */
        VARIABLE,
        /** A field on a wall, or a derivative of it in time or along the wall. */
        FIELD,
        /** An integral over the places in its name, or else over the face of its condition. */
        INTEGRAL,
        /** An integral that validation has given a name, or a time derivative of it. */
        TOTAL,
        /** An unknown or a physical derivative of it, at a fixed point. */
        POINT,
        /** The same at a point that depends on position. */
        LINK,
        /** The equation's coefficient of the second derivative that its orders name. */
        DIFFUSIVITY,
        /** The value of an unknown on the other side of an interface, or a time derivative of it. */
        BEYOND,
        /** The source of the equation, as the nodes have it. */
        SOURCE,
        /** The share of a node's surroundings that one piece of a wall covers. */
        SHARE,
        /** A known part of an expression, which is evaluated apart. */
        KNOWN
    }

    private static final List<Integer> PLAIN = List.of(0, 0, 0, 0);

    private static final Symbol OWN = of(Kind.UNKNOWN, "");

    private final Kind kind;
    private final List<Integer> orders;

    private final String name;

    /** The integrand, the point, or the number of a share or of a known part. */
    private final Object subject;

    private final int hash;
    private final int spaceOrder;

    /** By variable, its derivatives so far. Threads may each make their own, which are equal. */
    private final @Nullable Symbol[] raised = new Symbol[4];

    private Symbol(Kind kind, String name, List<Integer> orders, Object subject) {
        this.name = name;
        this.kind = kind;
        this.orders = orders;
        this.subject = subject;
        hash = Objects.hash(kind.name(), name, orders, subject);
        spaceOrder = order(0) + order(1) + order(2);
    }

    public static Symbol of(Kind kind, String name, Object subject) {
        return new Symbol(kind, name, PLAIN, subject);
    }

    public static Symbol of(Kind kind, String name) {
        return of(kind, name, "");
    }

    /** The own unknown, differentiated along some axes; 3 is the time. */
    public static Symbol unknown(int... variables) {
        Symbol symbol = OWN;
        for (int variable : variables) {
            symbol = symbol.raised(variable);
        }
        return symbol;
    }

    public Symbol withIntegrand(Field other) {
        return of(kind, name, other);
    }

    public Symbol raised(int variable) {
        Symbol known = raised[variable];
        if (known == null) {
            known = new Symbol(kind, name, Algebra.raise(orders, variable), subject);
            raised[variable] = known;
        }
        return known;
    }

    /** Its derivative along an axis, or in time for 3. */
    Field derivative(int variable) {
        if (kind == Kind.INTEGRAL) {
            Field rate = variable == Node.TIME ? integrand().timeDerivative() : Field.ZERO;
            return rate.isZero() ? rate : withIntegrand(rate).field();
        }
        if (kind == Kind.LINK && variable != Node.TIME) {
            Field sum = Field.ZERO;
            for (int axis = 0; axis < coordinates().size(); axis++) {
                sum = sum.plus(
                        raised(axis).field().times(coordinates().get(axis).derivative(variable)));
            }
            return sum;
        }
        if (kind == Kind.DIFFUSIVITY && variable != Node.TIME) {
            throw new IllegalArgumentException(
                    "Field.diffusivity cannot be differentiated in space. Keep it outside the derivative.");
        }
        boolean varies = switch (kind) {
            case UNKNOWN, FIELD -> true;
            case VARIABLE, TOTAL, POINT, LINK, BEYOND -> variable == Node.TIME;
            default -> false;
        };
        return varies ? raised(variable).field() : Field.ZERO;
    }

    /** The same derivative of its unknown, read at the point with some coordinates. */
    public Symbol at(List<Field> coordinates) {
        return coordinates.stream().allMatch(x -> x.constantValue().isPresent())
                ? new Symbol(
                        Kind.POINT,
                        name,
                        orders,
                        coordinates.stream()
                                .map(x -> x.constantValue().getAsDouble())
                                .toList())
                : new Symbol(Kind.LINK, name, orders, List.copyOf(coordinates));
    }

    /** The same without its derivatives in time. */
    public Symbol atRest() {
        return order(Node.TIME) == 0 ? this : new Symbol(kind, name, List.of(order(0), order(1), order(2), 0), subject);
    }

    /** Whether it is an unknown or a derivative of one, here or at another point. */
    public boolean readsUnknown() {
        return kind == Kind.UNKNOWN || readsElsewhere();
    }

    /** Whether it reads an unknown at another point. */
    public boolean readsElsewhere() {
        return kind == Kind.POINT || kind == Kind.LINK;
    }

    /** Whether it is a variable: a number, or a field on a wall. */
    public boolean isVariable() {
        return kind == Kind.VARIABLE || kind == Kind.FIELD;
    }

    /** Whether it is one number for all places. */
    public boolean isUniform() {
        return kind == Kind.VARIABLE || kind == Kind.INTEGRAL || kind == Kind.TOTAL || kind == Kind.POINT;
    }

    /** What it stands for. */
    public Kind kind() {
        return kind;
    }

    /** The number of derivatives along an axis, or in time for 3. */
    public int order(int variable) {
        return orders.get(variable);
    }

    /** The number of derivatives in space. */
    public int spaceOrder() {
        return spaceOrder;
    }

    /** The same derivative of another field. */
    public Field appliedTo(Field field) {
        Field result = field;
        for (int variable = 0; variable <= Node.TIME; variable++) {
            for (int n = 0; n < order(variable); n++) {
                result = Algebra.derivative(result, variable);
            }
        }
        return result;
    }

    /** What it is if its unknown is a given field. A symbol that this does not decide stays as it is. */
    public Field given(Field u) {
        if (readsElsewhere()) {
            return appliedTo(u).at(coordinates());
        }
        return kind == Kind.UNKNOWN ? appliedTo(u) : field();
    }

    /** The name of a variable, or of an unknown; empty for the one that the equation or condition is for. */
    public String name() {
        return name;
    }

    /** The same under another name. */
    public Symbol named(String other) {
        return new Symbol(kind, other, orders, subject);
    }

    /** Whether it is the own unknown, or a derivative of that. */
    public boolean isOwn() {
        return kind == Kind.UNKNOWN && name.isEmpty();
    }

    /** What an integral integrates. */
    public Field integrand() {
        return (Field) subject;
    }

    /** A new array of the physical coordinates of a point. */
    public double[] point() {
        return ((List<?>) subject).stream().mapToDouble(x -> (Double) x).toArray();
    }

    /** Those of any point that an unknown is read at. */
    public List<Field> coordinates() {
        return ((List<?>) subject)
                .stream()
                        .map(x -> x instanceof Field field ? field : Field.constant((Double) x))
                        .toList();
    }

    /** An integral over some places. */
    public static Symbol integral(Field integrand, List<String> places) {
        return of(Kind.INTEGRAL, String.join(",", places), integrand);
    }

    /** Those that an integral names. */
    public List<String> places() {
        return List.of(name.split(",", -1));
    }

    /** The field that is this symbol alone. */
    public Field field() {
        return Trees.field(new Node.Leaf(this));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symbol that
                && hash == that.hash
                && kind == that.kind
                && name.equals(that.name)
                && orders.equals(that.orders)
                && subject.equals(that.subject);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
