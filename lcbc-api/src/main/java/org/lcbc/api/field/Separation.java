package org.lcbc.api.field;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lcbc.api.expression.Algebra;
import org.lcbc.api.expression.Elementary;
import org.lcbc.api.expression.FieldTable;
import org.lcbc.api.expression.Node;
import org.lcbc.api.status.Experimental;

/**
 * A field as a short sum of products shape(x) amplitude(t), plus a remainder that does not separate. The shapes are
 * evaluated once, so only the remainder costs formula evaluations at every point and step.
 */
@Experimental
public final class Separation {
    private static final int MOST_TERMS = 8;

    /** From amplitude to shape. */
    private final Map<Field, Field> terms = new LinkedHashMap<>();

    private Field remainder = Field.ZERO;

    /** The bit of the variable that only amplitudes hold, and the bits of those that both factors may. */
    private final int own;

    private final int shared;

    private Separation(int own, int shared) {
        this.own = own;
        this.shared = shared;
    }

    /** Separates sums, products, quotients by a product, and the sine and cosine of a(x) + b(t). */
    public static Separation of(Field field) {
        return of(field, 1 << Node.TIME, 0);
    }

    /**
     * Separates the first coordinate from the others, with time in both factors: the amplitudes are what varies along a row of the grid.
     * It also splits exp(a + b), whose factors may overflow. It multiplies out no product of two sums, whose terms could cancel.
     */
    public static Separation alongRows(Field field) {
        return of(field, 1, 1 << Node.TIME);
    }

    private static Separation of(Field field, int own, int shared) {
        Algebra.Interner interner = new Algebra.Interner();
        return Algebra.walk(field, new FieldTable<>(), (node, parts) -> {
            Separation result = new Separation(own, shared);
            if (!result.split(node, parts, interner) || result.terms.size() > MOST_TERMS) {
                result = new Separation(own, shared);
                if (result.isAmplitude(node)) {
                    result.add(interner.intern(node), Field.ONE);
                } else {
                    result.remainder = node;
                }
            }
            return result;
        });
    }

    private boolean varies(Field field) {
        return (field.variables & own) != 0;
    }

    private boolean isAmplitude(Field field) {
        return (field.variables & ~shared) == own;
    }

    /** The factors that depend on position alone. */
    public List<Field> shapes() {
        return List.copyOf(terms.values());
    }

    /** The factors that depend on time alone, in the order of the shapes. */
    public List<Field> amplitudes() {
        return List.copyOf(terms.keySet());
    }

    /** What is left; often zero. */
    public Field remainder() {
        return remainder;
    }

    private void add(Field amplitude, Field shape) {
        if (!shape.isZero()) {
            terms.merge(amplitude, shape, Field::plus);
        }
    }

    private boolean split(Field field, List<Separation> parts, Algebra.Interner interner) {
        if (!varies(field)) {
            add(Field.ONE, field);
            return true;
        }
        boolean whole = isAmplitude(field);
        if (whole && shared != 0) {
            return false;
        }
        if (field.node == Node.Arithmetic.ADD && !whole) {
            for (Separation part : parts) {
                part.terms.forEach(this::add);
                remainder = remainder.plus(part.remainder);
            }
            return true;
        }
        if (parts.isEmpty() || parts.stream().anyMatch(part -> !part.remainder.isZero())) {
            return false;
        }
        Map<Field, Field> left = parts.get(0).terms;
        Map<Field, Field> right = parts.get(parts.size() - 1).terms;
        if (field.node == Node.Arithmetic.MULTIPLY && (shared == 0 || left.size() == 1 || right.size() == 1)) {
            left.forEach((a, s) -> right.forEach((b, r) -> add(product(a, b, interner), s.times(r))));
            return true;
        }
        if (field.node == Node.Arithmetic.DIVIDE && right.size() == 1) {
            left.forEach((a, s) ->
                    right.forEach((b, r) -> add(varies(b) ? interner.intern(a.dividedBy(b)) : a, s.dividedBy(r))));
            return true;
        }
        return !whole && field.node instanceof Node.Call call && splitAngle(call.function(), left, interner);
    }

    private Field product(Field a, Field b, Algebra.Interner interner) {
        return !varies(a) ? b : !varies(b) ? a : interner.intern(a.times(b));
    }

    private boolean splitAngle(Elementary function, Map<Field, Field> angle, Algebra.Interner interner) {
        if (function != Elementary.SIN && function != Elementary.COS && (function != Elementary.EXP || shared == 0)) {
            return false;
        }
        Field space = Field.ZERO;
        Field time = Field.ZERO;
        for (Map.Entry<Field, Field> term : angle.entrySet()) {
            if (!varies(term.getKey())) {
                space = space.plus(term.getValue());
            } else if ((term.getValue().variables & ~shared) == 0) {
                time = time.plus(term.getKey().times(term.getValue()));
            } else {
                return false;
            }
        }
        if (function == Elementary.EXP) {
            add(interner.intern(time.exp()), space.exp());
            return true;
        }
        boolean sine = function == Elementary.SIN;
        add(interner.intern(time.cos()), sine ? space.sin() : space.cos());
        add(interner.intern(time.sin()), sine ? space.cos() : space.sin().negate());
        return true;
    }
}
