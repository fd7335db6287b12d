package org.lcbc.api.field;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.lcbc.api.expression.Algebra;
import org.lcbc.api.expression.FieldTable;
import org.lcbc.api.expression.Node;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.status.Experimental;

/** A change of coordinates x = G(r): it rewrites fields of x as fields of r. Not thread-safe. */
@Experimental
public final class Chart {
    private final List<Field> coordinates;
    private final List<Field> normal;

    /** The axis that ends at the face; -1 if there is no face. */
    private final int across;

    private final FieldTable<Field> pulled = new FieldTable<>();

    private Chart(List<Field> coordinates, List<Field> normal, int across) {
        this.across = across;
        this.coordinates = List.copyOf(coordinates);
        this.normal = normal;
    }

    /** The chart with these physical coordinates, as fields of r. */
    public static Chart of(List<Field> coordinates) {
        return new Chart(coordinates, List.of(Field.normal(0), Field.normal(1), Field.normal(2)), -1);
    }

    /** The same chart, in which {@link Field#normal} is the unit vector toward rising or falling r along an axis. */
    public Chart facing(int axis, boolean rising) {
        List<Field> gradient = new ArrayList<>();
        Field square = Field.ZERO;
        for (int i = 0; i < coordinates.size(); i++) {
            gradient.add(metric(axis, i));
            square = square.plus(gradient.get(i).pow(2));
        }
        Field length = square.sqrt().times(rising ? 1 : -1);
        gradient.replaceAll(component -> component.dividedBy(length));
        return new Chart(coordinates, gradient, axis);
    }

    /** The Jacobian determinant of G. */
    public Field jacobian() {
        Field sum = Field.ZERO;
        for (int k = 0; k < coordinates.size(); k++) {
            sum = sum.plus(slope(0, k).times(cofactor(0, k)));
        }
        return sum;
    }

    /** The derivative of r_k with respect to x_i, as a field of r. */
    public Field metric(int k, int i) {
        return cofactor(i, k).dividedBy(jacobian());
    }

    /** The derivative with respect to x_i of a field of r. */
    public Field derivative(Field field, int i) {
        Field sum = Field.ZERO;
        for (int k = 0; k < coordinates.size() && i < coordinates.size(); k++) {
            sum = sum.plus(metric(k, i).times(field.derivative(k)));
        }
        return sum;
    }

    /** A field of x as a field of r. Derivatives of the unknown become those with respect to r. */
    public Field pull(Field field) {
        return Algebra.walk(field, pulled, this::substitute);
    }

    private Field substitute(Field field, List<Field> arguments) {
        if (field.node instanceof Node.Variable v && v.index() != Node.TIME) {
            List<Field> values = v.index() < Node.TIME ? coordinates : normal;
            int axis = v.index() % Node.NORMAL;
            return axis < values.size() ? values.get(axis) : Field.ZERO;
        }
        if (field.node instanceof Node.Estimate estimate) {
            return differentiate(pull(estimate.of()), estimate.orders()::get);
        }
        if (field.node instanceof Node.Leaf leaf) {
            return substitute(leaf.symbol());
        }
        if (field.node instanceof Node.Tangential tangential && across >= 0) {
            return surfaceDerivative(arguments.get(0), tangential.axis());
        }
        return arguments.isEmpty() ? field : Algebra.make(field.node, arguments.toArray(new Field[0]));
    }

    private Field substitute(Symbol symbol) {
        return switch (symbol.kind()) {
            case UNKNOWN -> differentiate(Field.unknown(symbol.name()), symbol::order);
            case FIELD -> across < 0 ? symbol.field() : alongFace(symbol);
            case INTEGRAL -> symbol.name().isEmpty() ? pull(symbol.integrand()).integral() : symbol.field();
            case LINK ->
                symbol.at(symbol.coordinates().stream().map(this::pull).toList())
                        .field();
            default -> symbol.field();
        };
    }

    private Field alongFace(Symbol symbol) {
        Field result = Field.wallField(symbol.name());
        for (int v = 0; v <= Node.TIME; v++) {
            for (int n = 0; n < symbol.order(v); n++) {
                result = v == Node.TIME ? result.timeDerivative() : surfaceDerivative(result, v);
            }
        }
        return result;
    }

    private Field differentiate(Field field, IntUnaryOperator orders) {
        Field result = field;
        for (int v = 0; v <= Node.TIME; v++) {
            for (int n = 0; n < orders.applyAsInt(v); n++) {
                result = v == Node.TIME ? result.timeDerivative() : derivative(result, v);
            }
        }
        return result;
    }

    /** The gradient of r_across is normal to the face, so the projection leaves only the other axes. */
    private Field surfaceDerivative(Field field, int i) {
        Field sum = Field.ZERO;
        for (int k = 0; k < coordinates.size() && i < coordinates.size(); k++) {
            Field projected = metric(k, i);
            for (int j = 0; j < coordinates.size(); j++) {
                projected = projected.minus(normal.get(i).times(normal.get(j)).times(metric(k, j)));
            }
            sum = k == across ? sum : sum.plus(projected.times(field.derivative(k)));
        }
        return sum;
    }

    private Field slope(int i, int k) {
        return coordinates.get(i).derivative(k);
    }

    private Field cofactor(int i, int k) {
        return switch (coordinates.size()) {
            case 1 -> Field.ONE;
            case 2 -> slope(1 - i, 1 - k).times(i == k ? 1 : -1);
            default ->
                slope((i + 1) % 3, (k + 1) % 3)
                        .times(slope((i + 2) % 3, (k + 2) % 3))
                        .minus(slope((i + 1) % 3, (k + 2) % 3).times(slope((i + 2) % 3, (k + 1) % 3)));
        };
    }
}
