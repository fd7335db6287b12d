package org.lcbc.api.expression;

import static org.lcbc.api.expression.Trees.argumentsOf;
import static org.lcbc.api.expression.Trees.nodeOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.field.Field;

/** Finds the parts of a field from which narrow features and singularities come. */
public final class Subexpressions {
    /** A part of a field that is a nonlinear function of one argument. In the {@code function}, x stands for that. */
    public record Composition(Field function, Field argument) {}

    private Subexpressions() {}

    private static List<Field> all(Field field) {
        Algebra.Interner interner = new Algebra.Interner();
        interner.intern(field);
        return interner.nodes();
    }

    /** Whether a node can change far faster than its arguments do. Sums, products and whole powers cannot. */
    private static boolean mayBeNarrow(Field part) {
        Node node = nodeOf(part);
        return node instanceof Node.Call
                || node instanceof Node.Table
                || node == Node.Arithmetic.SELECT
                || (node instanceof Node.Power power && power.exponent() < 0)
                || (node == Node.Arithmetic.DIVIDE
                        && argumentsOf(part).get(1).constantValue().isEmpty());
    }

    /**
     * The known parts in which a narrow feature can arise. Each shows it at full height, however small it is beside the other terms.
     * A power of a distance, such as 1 / x, has no width of its own and is not among them.
     */
    public static List<Field> narrowParts(Field field) {
        return all(field).stream()
                .filter(part ->
                        part.isKnown() && !part.dependsOnNormal() && mayBeNarrow(part) && !isPowerOfDistance(part))
                .toList();
    }

    /**
     * Whether a field is built from parts that pass a test. Only parts with nothing narrow inside are put to it, since samples can
     * judge those.
     */
    public static boolean isBuiltFrom(Field field, Predicate<Field> test) {
        return Algebra.<Boolean>walk(
                new Algebra.Interner().intern(field),
                new FieldTable<>(),
                (part, inner) -> (!inner.isEmpty() && !inner.contains(false))
                        || (argumentsOf(part).stream()
                                        .flatMap(each -> all(each).stream())
                                        .noneMatch(Subexpressions::mayBeNarrow)
                                && test.test(part)));
    }

    /** What makes a part narrow: the denominator of a quotient, whose numerator has narrow parts of its own or none; or else all of it. */
    public static Field origin(Field part) {
        return nodeOf(part) == Node.Arithmetic.DIVIDE ? argumentsOf(part).get(1) : part;
    }

    /** Whether a part is a function that grows without bound, and not a table or a choice, whose values may be large in their units. */
    public static boolean mayOverflow(Field part) {
        return nodeOf(part) instanceof Node.Call;
    }

    /** Whether a part is a choice or a table of straight lines. */
    public static boolean mayHaveKinks(Field part) {
        return nodeOf(part) == Node.Arithmetic.SELECT || (nodeOf(part) instanceof Node.Table table && table.kinks());
    }

    private static boolean isPowerOfDistance(Field part) {
        Field base = argumentsOf(part).get(argumentsOf(part).size() - 1);
        return (nodeOf(part) instanceof Node.Power
                        || nodeOf(part) == Node.Arithmetic.DIVIDE
                        || nodeOf(part).equals(new Node.Call(Elementary.LOG)))
                && all(base).stream().noneMatch(Subexpressions::mayBeNarrow)
                && IntStream.range(0, 3)
                        .allMatch(axis -> base.derivative(axis).constantValue().isPresent());
    }

    /**
     * The parts that can be narrow in the solution, each as a function of the innermost expression that it is one of. So
     * exp(-((u - a(x)) / 0.1)^2) is a Gaussian of u - a(x).
     */
    public static List<Composition> compositions(Field field) {
        Set<Field> narrow = new HashSet<>();
        List<Composition> found = new ArrayList<>();
        Algebra.<Composition>walk(new Algebra.Interner().intern(field), new FieldTable<>(), (part, inner) -> {
            List<Field> arguments = inner.stream()
                    .map(Composition::argument)
                    .filter(each -> !each.isZero())
                    .distinct()
                    .toList();
            if (part.constantValue().isPresent()) {
                return new Composition(part, Field.ZERO);
            }
            if (part.isKnown() || arguments.size() != 1 || nodeOf(part) instanceof Node.Tangential) {
                return new Composition(Field.coordinate(0), part);
            }
            Composition whole = new Composition(
                    Algebra.make(
                            nodeOf(part),
                            inner.stream().map(Composition::function).toArray(Field[]::new)),
                    arguments.get(0));
            if (mayBeNarrow(part) || argumentsOf(part).stream().anyMatch(narrow::contains)) {
                narrow.add(part);
                // A sum or a product with a constant has the same features.
                if (mayBeNarrow(part) || inner.stream().noneMatch(each -> each.argument.isZero())) {
                    found.add(whole);
                }
            }
            return whole;
        });
        return found;
    }

    /** The expressions in the solution that a field raises to the fourth power. */
    public static List<Field> fourthPowers(Field field) {
        return all(field).stream()
                .filter(part -> !part.isKnown())
                .flatMap(part -> root(part).flatMap(Subexpressions::root).stream())
                .toList();
    }

    private static Optional<Field> root(Field square) {
        List<Field> factors = argumentsOf(square);
        return nodeOf(square) == Node.Arithmetic.MULTIPLY && factors.get(0).equals(factors.get(1))
                ? Optional.of(factors.get(0))
                : Optional.empty();
    }

    private static boolean isDelta(Field part) {
        return nodeOf(part) instanceof Node.Call call && call.function() == Elementary.DELTA;
    }

    public static boolean hasDelta(Field field) {
        return Algebra.<Boolean>walk(
                field,
                new FieldTable<>(),
                (part, inside) -> inside.contains(true)
                        || isDelta(part)
                        || (nodeOf(part) instanceof Node.Leaf leaf
                                && leaf.symbol().kind() == Symbol.Kind.INTEGRAL
                                && hasDelta(leaf.symbol().integrand())));
    }

    /** Whether each delta is only added, or multiplied by what does not hold it. */
    public static boolean isLinearInDeltas(Field field) {
        return all(field).stream().allMatch(part -> {
            List<Field> arguments = argumentsOf(part);
            Node node = nodeOf(part);
            if (node == Node.Arithmetic.MULTIPLY && arguments.stream().allMatch(Subexpressions::hasDelta)) {
                return Collections.disjoint(deltas(arguments.get(0)), deltas(arguments.get(1)));
            }
            return node == Node.Arithmetic.ADD
                    || node == Node.Arithmetic.MULTIPLY
                    || (node == Node.Arithmetic.DIVIDE
                                    ? arguments.subList(1, 2)
                                    : node == Node.Arithmetic.SELECT ? arguments.subList(0, 1) : arguments)
                            .stream().noneMatch(Subexpressions::hasDelta);
        });
    }

    private static List<Field> deltas(Field interned) {
        return all(interned).stream().filter(Subexpressions::isDelta).toList();
    }

    /** The field with each distinct delta replaced by a function of its argument. */
    public static Field replaceDeltas(Field field, UnaryOperator<Field> replacement) {
        return Algebra.walk(new Algebra.Interner().intern(field), new FieldTable<>(), (part, arguments) -> {
            if (nodeOf(part) instanceof Node.Leaf leaf && leaf.symbol().kind() == Symbol.Kind.INTEGRAL) {
                return leaf.symbol()
                        .withIntegrand(replaceDeltas(leaf.symbol().integrand(), replacement))
                        .field();
            }
            return isDelta(part)
                    ? replacement.apply(arguments.get(0))
                    : arguments.equals(argumentsOf(part))
                            ? part
                            : Algebra.make(nodeOf(part), arguments.toArray(new Field[0]));
        });
    }
}
