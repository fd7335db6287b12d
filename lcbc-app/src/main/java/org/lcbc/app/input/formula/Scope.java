package org.lcbc.app.input.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.app.assembly.Spelling;

/** The variables that formulas may use in one part of a problem. Parameters are read in it too. Not thread-safe. */
public final class Scope {
    private static final List<String> PHYSICAL = List.of("x", "y", "z");
    private static final List<String> UNIT = List.of("r", "s", "w");
    private static final List<String> NORMAL = List.of("n_x", "n_y", "n_z");

    final Parameters parameters;
    private final int dimension;
    private final Map<String, Field> variables = new LinkedHashMap<>();
    private final Map<String, Field> expanded = new HashMap<>();
    private final Set<String> mentioned = new HashSet<>();

    final Unknowns unknowns;
    private boolean anywhere;
    private boolean senses;
    private int symmetry;

    /** In the equation of a variable: what an integral covers. Without a place that is its own wall. */
    @Nullable
    List<String> places;

    /** While the flux is sought: what the first div of the unknown holds, once that is found. */
    @Nullable
    List<Field> divided;

    private Scope(Parameters parameters, int dimension, int own) {
        unknowns = parameters.unknowns().about(own);
        this.parameters = parameters;
        this.dimension = dimension;
    }

    /** No variables: where a number is wanted. */
    public static Scope constant(Parameters parameters) {
        return new Scope(parameters, 0, 0);
    }

    /** The unit coordinates r, s and w of a mapping. No parameter may then have one of these names. */
    public static Scope unit(Parameters parameters) {
        Scope scope = new Scope(parameters, 0, 0);
        for (int axis = 0; axis < 3; axis++) {
            String name = UNIT.get(axis);
            if (parameters.names().contains(name)) {
                throw new InputException(parameters.place(name) + ": The name '" + name
                        + "' clashes with a unit coordinate of this domain's formulas. Rename the parameter.");
            }
            scope.variables.put(name, Field.coordinate(axis));
        }
        return scope;
    }

    /** The physical coordinates, the time and the unknowns, in a formula for one of those. */
    public static Scope physical(Parameters parameters, int dimension, int own) {
        Scope scope = new Scope(parameters, dimension, own);
        for (int axis = 0; axis < dimension; axis++) {
            scope.variables.put(PHYSICAL.get(axis), Field.coordinate(axis));
        }
        scope.variables.put("t", Field.time());
        return scope;
    }

    /** The same with the outward normal. */
    public static Scope boundary(Parameters parameters, int dimension, int own) {
        Scope scope = physical(parameters, dimension, own);
        for (int axis = 0; axis < dimension; axis++) {
            scope.variables.put(NORMAL.get(axis), Field.normal(axis));
        }
        return scope;
    }

    /** For a condition on the whole solution: the unknowns at points, and some named figures. */
    public static Scope ofFigures(Parameters parameters, int dimension, Map<String, Field> figures) {
        Scope scope = physical(parameters, dimension, 0);
        figures.forEach(scope.variables::putIfAbsent);
        scope.senses = true;
        return scope;
    }

    /** Every variable there is, for checking a formula whose use is unknown. */
    static Scope anywhere(Parameters parameters) {
        Scope scope = boundary(parameters, 3, 0);
        scope.anywhere = true;
        for (int axis = 0; axis < 3; axis++) {
            if (!parameters.names().contains(UNIT.get(axis))) {
                scope.variables.put(UNIT.get(axis), Field.coordinate(axis));
            }
        }
        return scope;
    }

    /** This scope, in which x is the radius of a body whose volume has so many powers of it. */
    public Scope revolved(int power) {
        symmetry = power;
        return this;
    }

    /** This scope, as that of a variable: it may read the unknowns at points, and integrate over some places. */
    public Scope integratingOver(List<String> over) {
        places = over;
        senses = true;
        return this;
    }

    /** What the x part of a vector is multiplied by in its divergence. */
    public Field spreading() {
        return Field.constant(symmetry).dividedBy(Field.coordinate(0));
    }

    /**
     * What an equation has inside its first div, and its other second derivatives brought under that; empty if it has no div. Nothing
     * else can be read in this scope afterwards.
     */
    public List<Field> flux(Formula formula) {
        List<Field> flux = new ArrayList<>();
        divided = flux;
        Field residual = equation(formula).field();
        Field outside =
                Symbolic.partial(residual, Symbolic.bare(Evaluation.DIVERGENCE).orElseThrow());
        for (int i = 0; i < flux.size(); i++) {
            for (int j = 0; j < flux.size(); j++) {
                Field other = Symbolic.partial(residual, Symbol.unknown(i, j)).times(i == j ? 1 : 0.5);
                flux.set(
                        i,
                        flux.get(i)
                                .plus(other.dividedBy(outside)
                                        .times(Symbol.unknown(j).field())));
            }
        }
        return flux;
    }

    boolean isOnFace() {
        return variables.containsKey("n_x");
    }

    /** Whether a formula may read an unknown at a point. */
    boolean senses() {
        return senses || isOnFace();
    }

    boolean isAnywhere() {
        return anywhere;
    }

    /** The number of physical axes; 0 if there are none here. */
    public int dimension() {
        return dimension;
    }

    /** Whether a formula read so far has used a variable. */
    public boolean hasUsed(String variable) {
        return mentioned.contains(variable);
    }

    /** The value of an expression. Where there are coordinates, it may hold the unknowns. */
    public Field field(Formula formula) {
        return new Evaluation(formula, this).expression();
    }

    /** A field that is positive where some comparisons hold, and negative elsewhere. */
    public Field region(Formula formula) {
        return field(formula).minus(0.5);
    }

    /** An equation as a form that is zero. The side with the highest derivative in space keeps its sign. */
    public LinearForm equation(Formula formula) {
        return new Evaluation(formula, this).balance();
    }

    /** A boundary condition as a form that is zero. The side with the highest derivative keeps its sign. */
    public LinearForm condition(Formula formula) {
        return new Evaluation(formula, this).balance();
    }

    /** The meaning of a name other than the unknown, if it has one here. */
    @Nullable
    Field resolve(String name) {
        if (variables.containsKey(name)) {
            mentioned.add(name);
            return variables.get(name);
        }
        if (parameters.names().contains(name)) {
            return parameter(name);
        }
        return name.equals("pi") ? Field.constant(Math.PI) : name.equals("e") ? Field.constant(Math.E) : null;
    }

    Field parameter(String name) {
        Field value = expanded.get(name);
        if (value == null) {
            value = parameters.expand(name, this);
            expanded.put(name, value);
        }
        return value;
    }

    /** Why a name has no meaning here, and what to do. */
    String explain(String name) {
        String quoted = Spelling.quote(name);
        if (Functions.exists(name) || Functions.BESSEL.contains(name)) {
            return quoted + " is a function. Give its argument in brackets: " + name + "(...).";
        }
        boolean physical = PHYSICAL.contains(name) || NORMAL.contains(name) || name.equals("t");
        if (physical && variables.isEmpty()) {
            return "A constant is needed, and " + quoted + " varies. Use numbers and constant parameters.";
        }
        if (physical && dimension == 0) {
            return "A domain's formulas cannot use " + quoted + ". Write them in the unit coordinates r, s and w.";
        }
        if (NORMAL.contains(name) && !variables.containsKey("n_x")) {
            return "The normal " + quoted + " exists only in a boundary condition. Use it under [boundary].";
        }
        if (physical) {
            return beyondDimension(name);
        }
        List<String> known = new ArrayList<>(parameters.names());
        known.addAll(variables.keySet());
        known.addAll(parameters.variables());
        known.addAll(List.of("pi", "e"));
        unknowns.names()
                .forEach(unknown -> Stream.of("", "_t", "_tt", "_n", "_x", "_y", "_xx", "_xy", "_yy")
                        .forEach(suffix -> known.add(unknown + suffix)));
        return "Unknown name " + quoted + "." + Spelling.hint(name, known) + " Define it under [parameters]"
                + (variables.isEmpty() ? "." : ", or use " + String.join(", ", variables.keySet()) + ".");
    }

    String beyondDimension(String name) {
        return "There is no '" + name + "' in a domain of dimension " + dimension + ". Use only "
                + String.join(" and ", PHYSICAL.subList(0, dimension)) + ", or change the domain.";
    }
}
