package org.lcbc.app.input.formula;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;
import org.lcbc.app.assembly.Spelling;

/**
 * The names that a user defines, in any order, and the limits on expanding them. One instance serves one problem. Not
 * thread-safe.
 */
public final class Parameters {
    static final int MOST_OPERATIONS = 200_000;
    static final int MOST_DEPTH = 400;

    private record Definition(String place, Function<Scope, Field> meaning) {}

    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Boolean> variables = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final List<String> expanding = new ArrayList<>();
    private final Unknowns unknowns;
    private final Special special;
    private int operations;
    private int depth;

    /** Makes the functions that plugins provide. */
    public interface Special {
        /** The function of an order and an argument, for a formula at a place. */
        Field apply(String name, double order, Field argument, String place);
    }

    public Parameters(Unknowns unknowns, Special special) {
        this.unknowns = unknowns;
        this.special = special;
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    Special special() {
        return special;
    }

    /**
     * Defines a name.
     *
     * @param meaning its value in the scope of the formula that uses it; called once per scope at most
     */
    public void define(String name, String place, Function<Scope, Field> meaning) {
        if (isBuiltIn(name) && !name.equals("e")) {
            throw new InputException(place + ": The name " + Spelling.quote(name)
                    + " clashes with an unknown or a built-in variable, constant or function. Rename the parameter.");
        }
        if (!Lexer.isName(name)) {
            throw new InputException(place + ": A formula could not use the name " + Spelling.quote(name)
                    + ". Start with a letter, and go on with letters, digits and _.");
        }
        definitions.put(name, new Definition(place, meaning));
    }

    /** Makes a name that of a variable, or of a {@code field} on a wall. */
    public void declare(String name, boolean field) {
        variables.put(name, field);
    }

    public boolean isVariable(String name) {
        return variables.containsKey(name);
    }

    Set<String> variables() {
        return variables.keySet();
    }

    boolean isField(String variable) {
        return variables.getOrDefault(variable, false);
    }

    /** Whether a name is built in or defined. */
    public boolean knows(String name) {
        return isBuiltIn(name) || definitions.containsKey(name);
    }

    /** Expands the parameters that no formula has used, so that their faults come to light too. */
    public void checkUnused() {
        Scope anywhere = Scope.anywhere(this);
        for (String name : definitions.keySet()) {
            if (!used.contains(name)) {
                anywhere.parameter(name);
            }
        }
    }

    /** Whether a formula read so far has used a parameter. */
    public boolean isUsed(String name) {
        return used.contains(name);
    }

    Set<String> names() {
        return definitions.keySet();
    }

    String place(String name) {
        return Objects.requireNonNull(definitions.get(name)).place();
    }

    Field expand(String name, Scope scope) {
        int first = expanding.indexOf(name);
        if (first >= 0) {
            throw new InputException(place(name) + ": The parameters form a cycle: "
                    + String.join(" -> ", expanding.subList(first, expanding.size())) + " -> " + name
                    + ". Give one of them a value that does not need the others.");
        }
        used.add(name);
        expanding.add(name);
        enter(place(name));
        try {
            return Objects.requireNonNull(definitions.get(name)).meaning().apply(scope);
        } finally {
            leave();
            expanding.remove(expanding.size() - 1);
        }
    }

    /** Counts one operation, one level further down. */
    void enter(String place) {
        if (++operations > MOST_OPERATIONS) {
            throw new InputException(place + ": The problem's formulas expand to more than " + MOST_OPERATIONS
                    + " operations. Shorten them, or write a field plugin.");
        }
        if (depth == MOST_DEPTH) {
            throw new InputException(place + ": Formulas and the parameters in them are nested more than " + MOST_DEPTH
                    + " deep. Shorten the chain of parameters.");
        }
        depth++;
    }

    void leave() {
        depth--;
    }

    private boolean isBuiltIn(String name) {
        return isReserved(name) || unknowns.owner(name) != null;
    }

    static boolean isReserved(String name) {
        return List.of("x", "y", "z", "t", "pi", "π", "e", "n_x", "n_y", "n_z").contains(name)
                || Functions.exists(name);
    }
}
