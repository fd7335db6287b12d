package org.lcbc.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcbc.api.field.Field;

/**
 * An unknown that a boundary condition {@link BoundaryCondition#with owns}: one number, or a value at each point of its face. Immutable.
 *
 * <p>Its equation is an expression that vanishes. If that holds its first or second time derivative, it must be linear in the highest,
 * which a steady problem sets to zero. Otherwise it is a constraint.
 */
public final class Variable {
    private final String name;
    private final boolean field;
    private final Field equation;
    private final List<Field> initial;
    private final Optional<String> sharedName;
    private final Map<Face, Field> ends;

    private Variable(
            String name,
            boolean field,
            Field equation,
            List<Field> initial,
            Optional<String> sharedName,
            Map<Face, Field> ends) {
        this.name = name;
        this.field = field;
        this.equation = equation;
        this.initial = initial;
        this.sharedName = sharedName;
        this.ends = ends;
    }

    /** A number, which expressions know as {@link Field#variable}. Its equation may hold time, variables, integrals and values at fixed points. */
    public static Variable number(String name, Field equation) {
        return new Variable(checked(name), false, equation, List.of(), Optional.empty(), Map.of());
    }

    /**
     * A value at each point of the face, which expressions know as {@link Field#wallField}. Its equation may hold all that a condition may,
     * and the derivatives of such fields along the face. Nothing diffuses out of an end that is not {@link #heldAt held}.
     */
    public static Variable field(String name, Field equation) {
        return new Variable(checked(name), true, equation, List.of(), Optional.empty(), Map.of());
    }

    private static String checked(String name) {
        if (!name.matches("[A-Za-z]\\w*")) {
            throw new InputException("'" + name
                    + "' cannot name a variable. Start with a letter, and go on with letters, digits and _.");
        }
        return name;
    }

    /** This with its value at the start. For a constraint, and in a steady problem, that is a first guess, and is 0 unless given. */
    public Variable startingAt(Field value) {
        return new Variable(name, field, equation, List.of(value), sharedName, ends);
    }

    /** The same for an equation of second order in time, whose rate is otherwise 0 at the start. */
    public Variable startingAt(Field value, Field rate) {
        return new Variable(name, field, equation, List.of(value, rate), sharedName, ends);
    }

    /**
     * This as the problem's variable of a name, which any formula may use. All conditions that share a name have one variable. For a number
     * they must state one equation and one start, and each {@link Field#integral} in it is the sum of what they state for their own faces.
     */
    public Variable sharedAs(String problemWide) {
        return new Variable(name, field, equation, initial, Optional.of(checked(problemWide)), ends);
    }

    /** This field with a given value where its face meets another. */
    public Variable heldAt(Face other, Field value) {
        if (!field) {
            throw new InputException("The variable '" + name + "' is one number, so it has no ends. Make it a field.");
        }
        Map<Face, Field> more = new LinkedHashMap<>(ends);
        more.put(other, value);
        return new Variable(name, true, equation, initial, sharedName, Collections.unmodifiableMap(more));
    }

    /** The name by which its condition knows it. */
    public String name() {
        return name;
    }

    /** Whether it has a value at each point of the face. */
    public boolean isField() {
        return field;
    }

    /** The expression that vanishes. */
    public Field equation() {
        return equation;
    }

    /** The value and the rate at the start, as far as they were given. */
    public List<Field> initial() {
        return initial;
    }

    /** What {@link #sharedAs} was given. */
    public Optional<String> sharedName() {
        return sharedName;
    }

    /** What {@link #heldAt} was given. */
    public Map<Face, Field> ends() {
        return ends;
    }
}
