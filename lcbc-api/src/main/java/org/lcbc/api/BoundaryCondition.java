package org.lcbc.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.status.Experimental;

/**
 * The condition B u = g on a face, in physical coordinates. Build a linear B of first order from {@link #zero()} and the
 * {@code plus} methods, and any other with {@link #of}. Coefficients and data may vary in space and in time, and may use
 * {@link Field#normal}. Immutable.
 *
 * <p>If B has a derivative in space, its part along the normal must not vanish anywhere that the condition covers.
 */
public final class BoundaryCondition {
    private static final BoundaryCondition ZERO = new BoundaryCondition(
            new Terms(Field.ZERO, Field.ZERO, Collections.nCopies(3, Field.ZERO), Field.ZERO),
            null,
            Map.of(),
            null,
            -1);

    private record Terms(Field value, Field normal, List<Field> gradient, Field others) {}

    private record Limit(Field region, BoundaryCondition elsewhere) {}

    private final Terms terms;
    private final @Nullable Field data;
    private final Map<String, Variable> variables;
    private final @Nullable Limit limit;
    private final int layer;

    private BoundaryCondition(
            Terms terms, @Nullable Field data, Map<String, Variable> variables, @Nullable Limit limit, int layer) {
        this.terms = terms;
        this.data = data;
        this.variables = variables;
        this.limit = limit;
        this.layer = layer;
    }

    /** No terms and no data. */
    public static BoundaryCondition zero() {
        return ZERO;
    }

    /**
     * B u is any expression of {@link Field#unknown()} and its derivatives up to the second, of variables, of integrals and
     * of values at other points. Follow this with {@link #equalTo}, whose argument may hold the same.
     */
    public static BoundaryCondition of(Field expression) {
        return ZERO.with(new Terms(Field.ZERO, Field.ZERO, ZERO.terms.gradient, expression));
    }

    /** u = g. */
    public static BoundaryCondition dirichlet(Field g) {
        return ZERO.plusValue(Field.ONE).equalTo(g);
    }

    /** u_n = g. */
    public static BoundaryCondition neumann(Field g) {
        return ZERO.plusNormalDerivative(Field.ONE).equalTo(g);
    }

    /**
     * No wall: the grid goes on for some cells, in which waves are absorbed. For 0 the framework chooses how many. The
     * mapping and the equation are then evaluated beyond the face.
     */
    public static BoundaryCondition open(int cells) {
        if (cells < 0) {
            throw new InputException("A layer cannot have " + cells + " cells. Give 0 or more.");
        }
        return new BoundaryCondition(neumann(Field.ZERO).terms, Field.ZERO, Map.of(), null, cells);
    }

    private BoundaryCondition with(Terms others) {
        return new BoundaryCondition(others, data, variables, limit, layer);
    }

    /** This with c u added to B. */
    public BoundaryCondition plusValue(Field c) {
        return with(new Terms(terms.value.plus(c), terms.normal, terms.gradient, terms.others));
    }

    /** This with c times the derivative along the outward unit normal added to B. */
    public BoundaryCondition plusNormalDerivative(Field c) {
        return with(new Terms(terms.value, terms.normal.plus(c), terms.gradient, terms.others));
    }

    /** This with c times the derivative along a physical axis added to B. */
    public BoundaryCondition plusDerivative(int axis, Field c) {
        List<Field> sum = new ArrayList<>(terms.gradient);
        sum.set(axis, sum.get(axis).plus(c));
        return with(new Terms(terms.value, terms.normal, sum, terms.others));
    }

    /** This with the data g. A condition without data takes them from the problem's exact solution. */
    public BoundaryCondition equalTo(Field g) {
        return new BoundaryCondition(terms, g, variables, limit, layer);
    }

    /**
     * This with a number of its own, {@link Field#variable}, that obeys an ordinary differential equation. The rate may hold
     * the time, variables, integrals and values at points. In a steady problem the rate is zero, and the initial value is a
     * first guess.
     */
    public BoundaryCondition withVariable(String name, double initial, Field rate) {
        if (!Double.isFinite(initial)) {
            throw new InputException("The variable '" + name + "' needs a finite initial value. Give it one.");
        }
        return with(Variable.number(name, Field.variable(name).timeDerivative().minus(rate))
                .startingAt(Field.constant(initial)));
    }

    /** This with any variable of its own: a number or a field on its face, with a rate or a constraint. */
    public BoundaryCondition with(Variable variable) {
        if (variables.containsKey(variable.name())) {
            throw new InputException(
                    "The variable '" + variable.name() + "' is declared twice. Give each a name of its own.");
        }
        Map<String, Variable> more = new LinkedHashMap<>(variables);
        more.put(variable.name(), variable);
        return new BoundaryCondition(terms, data, more, limit, layer);
    }

    /**
     * This where a function of position and time is zero or more, and another condition on the rest of the face. The other
     * methods of the result speak of its first part.
     */
    public BoundaryCondition where(Field region, BoundaryCondition elsewhere) {
        return new BoundaryCondition(
                terms,
                data,
                variables,
                limit == null
                        ? new Limit(region, elsewhere)
                        : new Limit(region.min(limit.region), limit.elsewhere.where(region, elsewhere)),
                layer);
    }

    /** The coefficient of u, apart from what {@link #of} was given. */
    public Field value() {
        return terms.value;
    }

    /** The same for the derivative along a physical axis, the normal derivative's share included. */
    public Field derivative(int axis) {
        return terms.gradient.get(axis).plus(terms.normal.times(Field.normal(axis)));
    }

    /** The data g, if they were given. */
    public Optional<Field> data() {
        return Optional.ofNullable(data);
    }

    /** Whether {@link #value}, {@link #derivative} and {@link #data} say it all, and only the data depend on time. */
    public boolean isPlain() {
        return terms.others.isZero()
                && variables.isEmpty()
                && limit == null
                && layer < 0
                && (data == null || data.isKnown())
                && Stream.concat(Stream.of(terms.value, terms.normal), terms.gradient.stream())
                        .allMatch(c -> c.isKnown() && !c.dependsOnTime());
    }

    /** B u in the given dimension. */
    public Field applyTo(Field u, int dimension) {
        Field sum = terms.value.times(u);
        for (int axis = 0; axis < dimension; axis++) {
            sum = sum.plus(derivative(axis).times(u.derivative(axis)));
        }
        return !u.isKnown() ? sum.plus(terms.others) : Symbolic.given(sum.plus(terms.others), u);
    }

    /** The conditions that share the face, each on its own. The first whose {@link #regions region} holds a point applies. */
    @Experimental
    public List<BoundaryCondition> parts() {
        return Stream.concat(
                        Stream.of(new BoundaryCondition(terms, data, variables, null, layer)),
                        limit == null ? Stream.empty() : limit.elsewhere.parts().stream())
                .toList();
    }

    /** The region of each part. That of the last is everything. */
    @Experimental
    public List<Field> regions() {
        return limit == null
                ? List.of(Field.ONE)
                : Stream.concat(Stream.of(limit.region), limit.elsewhere.regions().stream())
                        .toList();
    }

    /** All its variables. */
    public List<Variable> declared() {
        return List.copyOf(variables.values());
    }

    /** The names of those that {@link #withVariable} could have declared. */
    @Experimental
    public List<String> variables() {
        return variables.values().stream()
                .filter(each -> !each.isField()
                        && each.sharedName().isEmpty()
                        && each.initial().size() == 1
                        && Symbolic.partial(each.equation(), rateOf(each.name()))
                                        .constantValue()
                                        .orElse(0)
                                == 1)
                .map(Variable::name)
                .toList();
    }

    private static Symbol rateOf(String variable) {
        return Symbolic.bare(Field.variable(variable).timeDerivative()).orElseThrow();
    }

    /** The initial value of one of those. */
    @Experimental
    public double initial(String variable) {
        return Objects.requireNonNull(variables.get(variable), variable)
                .initial()
                .get(0)
                .value(new double[3], 0);
    }

    /** Its rate. */
    @Experimental
    public Field rate(String variable) {
        Field equation =
                Objects.requireNonNull(variables.get(variable), variable).equation();
        return Symbolic.substitute(equation, symbol -> symbol.equals(rateOf(variable)) ? Field.ZERO : symbol.field())
                .negate();
    }

    /** The cells that {@link #open} was given. */
    @Experimental
    public OptionalInt layer() {
        return layer < 0 ? OptionalInt.empty() : OptionalInt.of(layer);
    }
}
