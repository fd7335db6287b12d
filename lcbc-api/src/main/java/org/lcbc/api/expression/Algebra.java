package org.lcbc.api.expression;

import static org.lcbc.api.expression.Trees.argumentsOf;
import static org.lcbc.api.expression.Trees.nodeOf;
import static org.lcbc.api.expression.Trees.variablesOf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Field;

/** Builds, simplifies and differentiates the expressions behind fields. No walk recurses, so depth is no danger. */
public final class Algebra {
    private Algebra() {}

    /** A node with constants folded and the identities of 0 and 1 applied. A constant factor comes first. */
    public static Field make(Node node, Field... arguments) {
        Field a = arguments[0];
        if (node == Node.Arithmetic.SELECT) {
            if (nodeOf(a) instanceof Node.Constant c) {
                return Double.isNaN(c.value()) ? a : arguments[c.value() >= 0 ? 1 : 2];
            }
            return arguments[1].isZero() && arguments[2].isZero() ? Field.ZERO : Trees.field(node, arguments);
        }
        Field b = arguments[arguments.length - 1];
        boolean constant = true;
        for (Field argument : arguments) {
            constant &= nodeOf(argument) instanceof Node.Constant;
        }
        if (constant) {
            return node instanceof Node.Tangential ? Field.ZERO : Field.constant(fold(node, arguments));
        }
        if (node == Node.Arithmetic.ADD && (a.isZero() || b.isZero())) {
            return a.isZero() ? b : a;
        }
        if (node == Node.Arithmetic.DIVIDE && (a.isZero() || number(b) == 1)) {
            return a;
        }
        if (node == Node.Arithmetic.MULTIPLY) {
            return nodeOf(b) instanceof Node.Constant ? product(b, a) : product(a, b);
        }
        if (node instanceof Node.Power power) {
            double n = power.exponent();
            if (n == 0 || n == 1) {
                return n == 0 ? Field.ONE : a;
            }
            if (n == 2 || n == 3 || n == 4) {
                Field square = a.times(a);
                return n == 2 ? square : square.times(n == 3 ? a : square);
            }
        }
        return Trees.field(node, arguments);
    }

    private static Field product(Field a, Field b) {
        if (a.isZero() || number(a) == 1) {
            return a.isZero() ? a : b;
        }
        if (nodeOf(a) instanceof Node.Constant
                && nodeOf(b) == Node.Arithmetic.MULTIPLY
                && nodeOf(argumentsOf(b).get(0)) instanceof Node.Constant) {
            return argumentsOf(b).get(1).times(a.times(argumentsOf(b).get(0)));
        }
        return Trees.field(Node.Arithmetic.MULTIPLY, a, b);
    }

    private static double fold(Node node, Field[] arguments) {
        double[][] values = new double[arguments.length][];
        Arrays.setAll(values, i -> new double[] {number(arguments[i])});
        double[] result = new double[1];
        Values.apply(node, values, result, 1);
        return result[0];
    }

    private static double number(Field field) {
        return nodeOf(field) instanceof Node.Constant c ? c.value() : Double.NaN;
    }

    /** Visits every node under the root once, arguments first, and remembers the results in {@code done}. */
    public static <T> T walk(Field root, FieldTable<T> done, BiFunction<Field, List<T>, T> visit) {
        return walk(root, -1, done, visit);
    }

    /** The same, but a node that depends on none of the variables whose bits are given is visited as if it had no arguments. */
    static <T> T walk(Field root, int variables, FieldTable<T> done, BiFunction<Field, List<T>, T> visit) {
        Deque<Field> stack = new ArrayDeque<>();
        T result = done.get(root);
        if (result == null) {
            stack.push(root);
        }
        while (!stack.isEmpty()) {
            Field top = stack.getFirst();
            List<Field> arguments =
                    variables == -1 || (variablesOf(top) & variables) != 0 ? argumentsOf(top) : List.of();
            int waiting = stack.size();
            for (int k = 0; k < arguments.size(); k++) {
                if (done.get(arguments.get(k)) == null) {
                    stack.push(arguments.get(k));
                }
            }
            if (stack.size() == waiting && done.get(stack.pop()) == null) {
                result = visit.apply(top, results(arguments, done));
                done.put(top, result);
            }
        }
        return Objects.requireNonNull(result);
    }

    private static <T> List<T> results(List<Field> arguments, FieldTable<T> done) {
        List<T> results = new ArrayList<>(arguments.size());
        for (int k = 0; k < arguments.size(); k++) {
            results.add(Objects.requireNonNull(done.get(arguments.get(k))));
        }
        return results;
    }

    /** Makes equal subexpressions one object. */
    public static final class Interner {
        private final FieldTable<Field> done = new FieldTable<>();
        private final Map<Key, Field> unique = new HashMap<>();
        private final List<Field> nodes = new ArrayList<>();

        /** A node with its arguments, which are unique already. */
        private static final class Key {
            final Object node;
            final List<Field> arguments;

            Key(Object node, List<Field> arguments) {
                this.node = node;
                this.arguments = arguments;
            }

            @Override
            public boolean equals(@Nullable Object other) {
                return other instanceof Key key && node.equals(key.node) && areSame(arguments, key.arguments);
            }

            @Override
            public int hashCode() {
                int hash = node.hashCode();
                for (int k = 0; k < arguments.size(); k++) {
                    hash = 31 * hash + arguments.get(k).hashCode();
                }
                return hash;
            }
        }

        private static boolean areSame(List<Field> some, List<Field> others) {
            boolean same = some.size() == others.size();
            for (int k = 0; same && k < some.size(); k++) {
                same = some.get(k).equals(others.get(k));
            }
            return same;
        }

        public Field intern(Field root) {
            return walk(root, done, this::unique);
        }

        private Field unique(Field field, List<Field> arguments) {
            Node node = nodeOf(field);
            Key key = new Key(node.identity(), arguments);
            Field known = unique.get(key);
            if (known == null) {
                known = areSame(arguments, argumentsOf(field))
                        ? field
                        : Trees.field(node, arguments.toArray(new Field[0]));
                unique.put(key, known);
                nodes.add(known);
            }
            return known;
        }

        /** Every distinct node so far, arguments before their users. */
        List<Field> nodes() {
            return List.copyOf(nodes);
        }
    }

    public static Field derivative(Field root, int variable) {
        int variables = (1 << variable) | Node.ANY_SYMBOL;
        Field result = walk(
                root,
                variables,
                new FieldTable<>(),
                (field, slopes) -> (variablesOf(field) & variables) == 0 ? Field.ZERO : rule(field, slopes, variable));
        return new Interner().intern(result);
    }

    private static Field rule(Field field, List<Field> slopes, int variable) {
        Node node = nodeOf(field);
        if (node instanceof Node.Variable) {
            return Field.ONE;
        }
        if (node instanceof Node.Opaque) {
            return Trees.field(new Node.Estimate(field, raise(List.of(0, 0, 0, 0), variable)));
        }
        if (node instanceof Node.Estimate estimate) {
            return Trees.field(new Node.Estimate(estimate.of(), raise(estimate.orders(), variable)));
        }
        if (node instanceof Node.Leaf leaf) {
            return leaf.symbol().derivative(variable);
        }
        if (node instanceof Node.Tangential && variable != Node.TIME) {
            throw new IllegalArgumentException(
                    "A derivative along a face has none away from it. Use surfaceDerivative again.");
        }
        return chain(field, slopes);
    }

    /** The derivative of a node with arguments, from those of its arguments. */
    static Field chain(Field field, List<Field> slopes) {
        Node node = nodeOf(field);
        if (node instanceof Node.Tangential) {
            return make(node, slopes.get(0));
        }
        if (node instanceof Node.Analytic analytic) {
            Field sum = Field.ZERO;
            for (int i = 0; i < slopes.size(); i++) {
                Node partial = new Node.Analytic(analytic.function(), raise(analytic.orders(), i));
                sum = sum.plus(Trees.field(partial, argumentsOf(field).toArray(new Field[0]))
                        .times(slopes.get(i)));
            }
            return sum;
        }
        if (node instanceof Node.Table table) {
            Field sum = Field.ZERO;
            for (int i = 0; i < slopes.size(); i++) {
                if (table.spline().degree(i) > 0 && !slopes.get(i).isZero()) {
                    Node partial =
                            new Node.Table(table.spline().derivative(i), table.name(), table.kinks(), table.moved());
                    sum = sum.plus(Trees.field(partial, argumentsOf(field).toArray(new Field[0]))
                            .times(slopes.get(i)));
                }
            }
            return sum;
        }
        Field a = argumentsOf(field).get(0);
        Field da = slopes.get(0);
        if (node instanceof Node.Call call) {
            return call.function().slope(a, field).times(da);
        }
        if (node instanceof Node.Power power) {
            return a.pow(power.exponent() - 1).times(da).times(power.exponent());
        }
        Field b = argumentsOf(field).get(1);
        Field db = slopes.get(1);
        return switch ((Node.Arithmetic) node) {
            case ADD -> da.plus(db);
            case MULTIPLY -> da.times(b).plus(a.times(db));
            case DIVIDE -> da.minus(field.times(db)).dividedBy(b);
            case ATAN2 -> da.times(b).minus(a.times(db)).dividedBy(a.pow(2).plus(b.pow(2)));
            case SELECT -> a.select(db, slopes.get(2));
        };
    }

    static List<Integer> raise(List<Integer> orders, int index) {
        List<Integer> raised = new ArrayList<>(orders);
        raised.set(index, raised.get(index) + 1);
        return List.copyOf(raised);
    }
}
