package org.lcbc.api.field;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lcbc.api.status.Experimental;

/**
 * A field as a short sum of products shape(x) amplitude(t), plus a remainder that does not separate. The shapes are
 * evaluated once, so only the remainder costs formula evaluations at every point and step.
 */
@Experimental
public final class Separation {
    private static final int MOST_TERMS = 8;
    private static final int MOST_SUMMANDS = 32;

    /** From amplitude to shape. */
    private final Map<Field, Field> terms = new LinkedHashMap<>();

    private Field remainder = Field.ZERO;

    private Separation() {}

    /** Separates sums, products, quotients by a product, and the sine and cosine of a(x) + b(t). */
    public static Separation of(Field field) {
        Algebra.Interner interner = new Algebra.Interner();
        return Algebra.walk(field, new IdentityHashMap<>(), (node, parts) -> {
            Separation result = new Separation();
            if (!result.split(node, parts, interner) || result.terms.size() > MOST_TERMS) {
                result = new Separation();
                if (node.variables == 1 << Node.TIME) {
                    result.add(interner.intern(node), Field.ONE);
                } else {
                    result.remainder = node;
                }
            }
            return result;
        });
    }

    /** The terms of a field that is a sum, each with the constant factors and divisors that stand around the sum. */
    public static List<Field> summands(Field field) {
        return Algebra.walk(field, new IdentityHashMap<>(), (node, parts) -> {
            List<Field> terms = List.of(node);
            if (node.node == Node.Arithmetic.ADD) {
                terms = Stream.concat(parts.get(0).stream(), parts.get(1).stream())
                        .toList();
            } else if (node.node == Node.Arithmetic.MULTIPLY && node.arguments.get(0).variables == 0) {
                terms = parts.get(1).stream().map(node.arguments.get(0)::times).toList();
            } else if (node.node == Node.Arithmetic.DIVIDE && node.arguments.get(1).variables == 0) {
                terms = parts.get(0).stream()
                        .map(term -> term.dividedBy(node.arguments.get(1)))
                        .toList();
            }
            return terms.size() > 1 && terms.size() <= MOST_SUMMANDS ? terms : List.of(node);
        });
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
        if (!field.dependsOnTime()) {
            add(Field.ONE, field);
            return true;
        }
        boolean onlyTime = field.variables == 1 << Node.TIME;
        if (field.node == Node.Arithmetic.ADD && !onlyTime) {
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
        if (field.node == Node.Arithmetic.MULTIPLY) {
            left.forEach((a, s) -> right.forEach((b, r) -> add(product(a, b, interner), s.times(r))));
            return true;
        }
        if (field.node == Node.Arithmetic.DIVIDE && right.size() == 1) {
            left.forEach((a, s) -> right.forEach(
                    (b, r) -> add(b.dependsOnTime() ? interner.intern(a.dividedBy(b)) : a, s.dividedBy(r))));
            return true;
        }
        return !onlyTime && field.node instanceof Node.Call call && splitAngle(call.function(), left, interner);
    }

    private static Field product(Field a, Field b, Algebra.Interner interner) {
        return !a.dependsOnTime() ? b : !b.dependsOnTime() ? a : interner.intern(a.times(b));
    }

    private boolean splitAngle(Elementary function, Map<Field, Field> angle, Algebra.Interner interner) {
        if (function != Elementary.SIN && function != Elementary.COS) {
            return false;
        }
        Field space = Field.ZERO;
        Field time = Field.ZERO;
        for (Map.Entry<Field, Field> term : angle.entrySet()) {
            if (!term.getKey().dependsOnTime()) {
                space = space.plus(term.getValue());
            } else if (term.getValue().variables == 0) {
                time = time.plus(term.getKey().times(term.getValue()));
            } else {
                return false;
            }
        }
        boolean sine = function == Elementary.SIN;
        add(interner.intern(time.cos()), sine ? space.sin() : space.cos());
        add(interner.intern(time.sin()), sine ? space.cos() : space.sin().negate());
        return true;
    }
}
