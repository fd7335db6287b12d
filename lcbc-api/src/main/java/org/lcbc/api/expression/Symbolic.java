package org.lcbc.api.expression;

import static org.lcbc.api.expression.Trees.argumentsOf;
import static org.lcbc.api.expression.Trees.nodeOf;
import static org.lcbc.api.expression.Trees.variablesOf;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.field.Field;

/** Takes apart fields that hold {@link Symbol symbols}. A part without any is called known. */
public final class Symbolic {
    private static final int MOST_SUMMANDS = 32;

    private Symbolic() {}

    /** The terms of a field that is a sum, each with the constant factors and divisors that stand around the sum. */
    public static List<Field> summands(Field field) {
        return Algebra.walk(field, new FieldTable<>(), (node, parts) -> {
            List<Field> terms = List.of(node);
            if (nodeOf(node) == Node.Arithmetic.ADD) {
                terms = Stream.concat(parts.get(0).stream(), parts.get(1).stream())
                        .toList();
            } else if (nodeOf(node) == Node.Arithmetic.MULTIPLY
                    && variablesOf(argumentsOf(node).get(0)) == 0) {
                terms = parts.get(1).stream()
                        .map(argumentsOf(node).get(0)::times)
                        .toList();
            } else if (nodeOf(node) == Node.Arithmetic.DIVIDE
                    && variablesOf(argumentsOf(node).get(1)) == 0) {
                terms = parts.get(0).stream()
                        .map(term -> term.dividedBy(argumentsOf(node).get(1)))
                        .toList();
            }
            return terms.size() > 1 && terms.size() <= MOST_SUMMANDS ? terms : List.of(node);
        });
    }

    /** The symbols of a field, in a fixed order, without those inside its integrals. */
    public static List<Symbol> symbols(Field field) {
        Set<Symbol> found = new LinkedHashSet<>();
        Algebra.walk(
                field,
                Node.ANY_SYMBOL,
                new FieldTable<>(),
                (part, unused) -> nodeOf(part) instanceof Node.Leaf leaf && found.add(leaf.symbol()));
        return List.copyOf(found);
    }

    /** The field with each symbol replaced, inside its integrals too. */
    public static Field substitute(Field field, Function<Symbol, Field> meaning) {
        return substituteOutsideIntegrals(
                field,
                symbol -> meaning.apply(
                        symbol.kind() == Symbol.Kind.INTEGRAL
                                ? symbol.withIntegrand(substitute(symbol.integrand(), meaning))
                                : symbol));
    }

    /** The same with the integrands as they are. */
    public static Field substituteOutsideIntegrals(Field field, Function<Symbol, Field> meaning) {
        return Algebra.walk(field, Node.ANY_SYMBOL, new FieldTable<>(), (part, arguments) -> {
            if (nodeOf(part) instanceof Node.Leaf leaf) {
                return meaning.apply(leaf.symbol());
            }
            return part.isKnown() ? part : Algebra.make(nodeOf(part), arguments.toArray(new Field[0]));
        });
    }

    /** The derivative with respect to one symbol, with the others and all integrals held fixed. */
    public static Field partial(Field field, Symbol symbol) {
        return Algebra.walk(field, Node.ANY_SYMBOL, new FieldTable<>(), (part, slopes) -> {
            if (nodeOf(part) instanceof Node.Leaf leaf) {
                return leaf.symbol().equals(symbol) ? Field.ONE : Field.ZERO;
            }
            return slopes.stream().allMatch(Field::isZero) ? Field.ZERO : Algebra.chain(part, slopes);
        });
    }

    /** The field with each largest known part replaced, unless that is a constant. */
    public static Field replaceKnown(Field field, UnaryOperator<Field> replacement) {
        Map<Field, Field> replaced = new HashMap<>();
        UnaryOperator<Field> once =
                part -> part.constantValue().isPresent() ? part : replaced.computeIfAbsent(part, replacement);
        Field whole = Algebra.walk(new Algebra.Interner().intern(field), new FieldTable<>(), (part, arguments) -> {
            if (part.isKnown() || arguments.isEmpty()) {
                return part;
            }
            return Algebra.make(
                    nodeOf(part),
                    arguments.stream()
                            .map(each -> each.isKnown() ? once.apply(each) : each)
                            .toArray(Field[]::new));
        });
        return field.isKnown() ? once.apply(field) : whole;
    }

    /**
     * The field as a sum of terms, each with its known coefficient. The known part of the sum is that of the term
     * {@link Field#ONE}. A choice between two branches on a known condition goes into the coefficients.
     */
    public static Map<Field, Field> terms(Field field) {
        Algebra.Interner interner = new Algebra.Interner();
        return Algebra.walk(field, Node.ANY_SYMBOL, new FieldTable<>(), (part, parts) -> terms(part, parts, interner));
    }

    /** The field with the own unknown replaced by a known field. */
    public static Field given(Field field, Field u) {
        return substitute(field, symbol -> symbol.name().isEmpty() ? symbol.given(u) : symbol.field());
    }

    /** The field at a fixed time. The derivative of a lambda keeps its own. */
    public static Field atTime(Field field, double time) {
        return Algebra.walk(field, new FieldTable<>(), (part, arguments) -> {
            if (nodeOf(part) instanceof Node.Variable variable && variable.index() == Node.TIME) {
                return Field.constant(time);
            }
            return arguments.isEmpty() || !part.dependsOnTime()
                    ? part
                    : Algebra.make(nodeOf(part), arguments.toArray(new Field[0]));
        });
    }

    /** The field at so much later a time. */
    public static Field later(Field field, double by) {
        Field time = Field.time().plus(by);
        return Algebra.walk(field, new FieldTable<>(), (part, arguments) -> {
            if (nodeOf(part) instanceof Node.Variable variable && variable.index() == Node.TIME) {
                return time;
            }
            if (nodeOf(part) instanceof Node.Estimate estimate) {
                return Trees.field(new Node.Estimate(later(estimate.of(), by), estimate.orders()));
            }
            if (nodeOf(part) instanceof Node.Leaf leaf && leaf.symbol().kind() == Symbol.Kind.INTEGRAL) {
                return leaf.symbol()
                        .withIntegrand(later(leaf.symbol().integrand(), by))
                        .field();
            }
            return arguments.isEmpty() ? part : Algebra.make(nodeOf(part), arguments.toArray(new Field[0]));
        });
    }

    /** The function of a field that is known only by its values, and that takes the position as it is. */
    public static Optional<Field.SpaceTimeFunction> function(Field field) {
        return nodeOf(field) instanceof Node.Opaque opaque
                        && IntStream.range(0, Node.TIME)
                                .allMatch(k -> nodeOf(argumentsOf(field).get(k)).equals(nodeOf(Field.coordinate(k))))
                ? Optional.of(opaque.function())
                : Optional.empty();
    }

    /** Receives an argument of a {@link Field#ofTable table}, with the range that the table covers. */
    public interface TableArguments {
        /** Called for each axis of each table. */
        void accept(String name, Field argument, double low, double high);
    }

    /** Visits the tables of a field, those in its integrals too. */
    public static void visitTables(Field field, TableArguments visitor) {
        Algebra.walk(field, new FieldTable<>(), (part, unused) -> {
            if (nodeOf(part) instanceof Node.Leaf leaf && leaf.symbol().kind() == Symbol.Kind.INTEGRAL) {
                visitTables(leaf.symbol().integrand(), visitor);
            }
            for (int axis = 0;
                    nodeOf(part) instanceof Node.Table table
                            && !table.name().isEmpty()
                            && axis < argumentsOf(part).size();
                    axis++) {
                visitor.accept(
                        table.name(),
                        argumentsOf(part).get(axis).minus(table.moved()),
                        table.spline().low(axis) - table.moved(),
                        table.spline().high(axis) - table.moved());
            }
            return part;
        });
    }

    /** Whether two fields are the same expression. A lambda may answer differently each time, so one that holds any equals none. */
    public static boolean areSame(Field a, Field b) {
        Algebra.Interner interner = new Algebra.Interner();
        return interner.intern(a).equals(interner.intern(b))
                && interner.nodes().stream()
                        .noneMatch(part -> nodeOf(part) instanceof Node.Opaque
                                || nodeOf(part) instanceof Node.Estimate
                                || nodeOf(part) instanceof Node.Analytic);
    }

    /** Whether a field holds a step or a floor of some symbol. */
    public static boolean jumps(Field field) {
        return Algebra.<Boolean>walk(
                field,
                new FieldTable<>(),
                (part, inside) -> inside.contains(true)
                        || (nodeOf(part) instanceof Node.Call call
                                && call.function() == Elementary.FLOOR
                                && !part.isKnown())
                        || (nodeOf(part) == Node.Arithmetic.SELECT
                                && !part.isKnown()
                                && argumentsOf(part).get(1).isKnown()
                                && argumentsOf(part).get(2).isKnown()));
    }

    /** The field with some of its {@link IntervalSampler#switches switches} fixed as they are at a point. Only known ones that are constant in time are offered. */
    public static Field settle(Field field, double[] point, Predicate<Field> which) {
        return Algebra.walk(field, new FieldTable<>(), (part, arguments) -> {
            if (nodeOf(part) instanceof Node.Leaf leaf && leaf.symbol().kind() == Symbol.Kind.INTEGRAL) {
                return leaf.symbol()
                        .withIntegrand(settle(leaf.symbol().integrand(), point, which))
                        .field();
            }
            if (arguments.isEmpty()) {
                return part;
            }
            Field[] settled = arguments.toArray(new Field[0]);
            Field first = settled[0];
            boolean floor = nodeOf(part) instanceof Node.Call call && call.function() == Elementary.FLOOR;
            if ((floor || nodeOf(part) == Node.Arithmetic.SELECT)
                    && first.isKnown()
                    && !first.dependsOnTime()
                    && !first.dependsOnNormal()
                    && which.test(floor ? first.times(Math.PI).sin() : first)) {
                settled[0] = Field.constant(first.value(point, 0));
            }
            return Algebra.make(nodeOf(part), settled);
        });
    }

    /** A field of a face for a body of revolution about x = 0, where the divergence along the face gains a multiple of its x part over x. */
    public static Field revolved(Field field, int multiple) {
        return revolved(field, multiple, false);
    }

    /** The same, or its limit {@code onAxis}. */
    public static Field revolved(Field field, int multiple, boolean onAxis) {
        return multiple == 0
                ? field
                : Algebra.walk(field, new FieldTable<>(), (part, arguments) -> {
                    if (nodeOf(part) instanceof Node.Leaf leaf && leaf.symbol().kind() == Symbol.Kind.INTEGRAL) {
                        return leaf.symbol()
                                .withIntegrand(revolved(leaf.symbol().integrand(), multiple, onAxis))
                                .field();
                    }
                    Field same = arguments.equals(argumentsOf(part))
                            ? part
                            : Algebra.make(nodeOf(part), arguments.toArray(new Field[0]));
                    boolean divergence = nodeOf(part).equals(new Node.Tangential(0))
                            && List.of(nodeOf(part), nodeOf(Field.normal(0)))
                                    .contains(nodeOf(argumentsOf(part).get(0)));
                    return !divergence
                            ? same
                            : onAxis
                                    ? same.times(1 + multiple)
                                    : same.plus(arguments.get(0).times(multiple).dividedBy(Field.coordinate(0)));
                });
    }

    /** The symbol that a field is, if it is nothing else. */
    public static Optional<Symbol> bare(Field field) {
        return nodeOf(field) instanceof Node.Leaf leaf ? Optional.of(leaf.symbol()) : Optional.empty();
    }

    private static Map<Field, Field> terms(Field field, List<Map<Field, Field>> parts, Algebra.Interner interner) {
        if (field.isKnown()) {
            return field.isZero() ? Map.of() : Map.of(Field.ONE, field);
        }
        Map<Field, Field> sum = new LinkedHashMap<>();
        List<Field> arguments = argumentsOf(field);
        if (nodeOf(field) == Node.Arithmetic.ADD) {
            parts.forEach(part -> part.forEach((term, factor) -> sum.merge(term, factor, Field::plus)));
        } else if (nodeOf(field) == Node.Arithmetic.MULTIPLY
                && arguments.stream().anyMatch(Field::isKnown)) {
            int known = arguments.get(0).isKnown() ? 0 : 1;
            parts.get(1 - known).forEach((term, factor) -> sum.put(term, factor.times(arguments.get(known))));
        } else if (nodeOf(field) == Node.Arithmetic.DIVIDE && arguments.get(1).isKnown()) {
            parts.get(0).forEach((term, factor) -> sum.put(term, factor.dividedBy(arguments.get(1))));
        } else if (nodeOf(field) == Node.Arithmetic.SELECT && arguments.get(0).isKnown()) {
            Stream.concat(parts.get(1).keySet().stream(), parts.get(2).keySet().stream())
                    .forEach(term -> sum.put(
                            term,
                            arguments
                                    .get(0)
                                    .select(
                                            parts.get(1).getOrDefault(term, Field.ZERO),
                                            parts.get(2).getOrDefault(term, Field.ZERO))));
        } else {
            sum.put(interner.intern(field), Field.ONE);
        }
        sum.values().removeIf(Field::isZero);
        return sum;
    }

    /** The field with other fields in the place of the normal's components. */
    public static Field withNormal(Field field, IntFunction<Field> normal) {
        return Algebra.walk(field, new FieldTable<>(), (part, arguments) -> {
            if (nodeOf(part) instanceof Node.Variable variable && variable.index() >= Node.NORMAL) {
                return normal.apply(variable.index() - Node.NORMAL);
            }
            return arguments.isEmpty() || !part.dependsOnNormal()
                    ? part
                    : Algebra.make(nodeOf(part), arguments.toArray(new Field[0]));
        });
    }

    /** Gives the derivative of one component of a wall's normal along an axis. */
    public interface Bending {
        Field of(int component, int axis);
    }

    /** A physical field of a wall of some dimension, with its derivatives along the wall written out as projections of the gradient. */
    public static Field projected(Field field, int dimension, Bending bending) {
        // The normal stands as a field on the wall meanwhile, so that it has derivatives.
        IntFunction<Field> normal = axis -> axis < dimension ? Field.wallField(" " + axis) : Field.ZERO;
        Field written = Algebra.walk(field, new FieldTable<>(), (part, arguments) -> {
            if (nodeOf(part) instanceof Node.Variable variable && variable.index() >= Node.NORMAL) {
                return normal.apply(variable.index() - Node.NORMAL);
            }
            if (nodeOf(part) instanceof Node.Tangential along) {
                return projection(arguments.get(0), along.axis(), dimension, normal);
            }
            Optional<Symbol> onWall = bare(part).filter(symbol -> symbol.kind() == Symbol.Kind.FIELD);
            if (onWall.isPresent()) {
                Field result = Field.wallField(onWall.get().name());
                for (int v = 0; v <= Node.TIME; v++) {
                    for (int n = 0; n < onWall.get().order(v); n++) {
                        result = v == Node.TIME ? result.timeDerivative() : projection(result, v, dimension, normal);
                    }
                }
                return result;
            }
            return arguments.isEmpty() || !part.dependsOnNormal()
                    ? part
                    : Algebra.make(nodeOf(part), arguments.toArray(new Field[0]));
        });
        return substituteOutsideIntegrals(written, symbol -> {
            if (!symbol.name().startsWith(" ")) {
                return symbol.field();
            }
            int component = symbol.name().charAt(1) - '0';
            return symbol.order(Node.TIME) > 0 || symbol.spaceOrder() > 1
                    ? Field.ZERO
                    : symbol.spaceOrder() == 0
                            ? Field.normal(component)
                            : bending.of(component, symbol.order(1) + 2 * symbol.order(2));
        });
    }

    private static Field projection(Field field, int along, int dimension, IntFunction<Field> normal) {
        Field across = IntStream.range(0, dimension)
                .mapToObj(axis -> normal.apply(axis).times(field.derivative(axis)))
                .reduce(Field.ZERO, Field::plus);
        return along < dimension
                ? field.derivative(along).minus(normal.apply(along).times(across))
                : Field.ZERO;
    }
}
