package org.lcbc.app.input;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Operator;
import org.lcbc.api.OperatorPlugin;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.app.input.formula.Formula;
import org.lcbc.app.input.formula.LinearForm;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.app.input.formula.Term;
import org.lcbc.engine.model.Law;

/** Reads one unknown's {@code equation}: a formula, an operator plugin with a kind, or a program's operator with a kind. */
final class EquationReader {
    private static final List<String> RESERVED = List.of("kind");

    private final Entry entry;
    private final @Nullable Formula formula;
    private final EquationKind kind;

    private final String name;

    EquationReader(Entry entry, String name, Entry top) {
        this.entry = entry;
        this.name = name;
        formula = entry.value() instanceof String text && Formula.isEquation(text)
                ? Formula.parse(text, entry.place())
                : null;
        kind = formula != null ? kindOf(formula, name) : declaredKind(entry, top);
    }

    /** The kind that all equations of a system share. */
    static EquationKind kind(List<EquationReader> equations) {
        EquationReader first = equations.get(0);
        for (EquationReader other : equations) {
            if (other.kind != first.kind) {
                throw other.entry.refuse("The equation of " + other.name + " is a " + other.kind
                        + " equation, and that of " + first.name + " a " + first.kind
                        + " equation. All must be of one order in time, and stand in the order of 'unknowns'.");
            }
        }
        return first.kind;
    }

    /** An operator, with the formula's own form if it has one. */
    record Equation(Operator operator, Optional<Law> law) {}

    Equation read(Choices choices, Values values, Scope scope) {
        if (formula == null) {
            Operator operator = Choices.supplied(Operator.class, entry, RESERVED)
                    .orElseGet(() -> choices.choose(OperatorPlugin.class, entry, RESERVED, scope, values)
                            .value());
            for (int axis = 0; axis < scope.dimension(); axis++) {
                operator = operator.plusDerivative(axis, scope.spreading().times(operator.secondDerivative(0, axis)));
            }
            return new Equation(operator, Optional.empty());
        }
        LinearForm form = scope.equation(formula);
        Field residual = form.field();
        return new Equation(
                form.isPlainEquation()
                        ? choices.general(OperatorPlugin.class, entry, scope.dimension(), fields(form))
                        : Operator.zero().plusSource(solvedForRate(law(residual))),
                Optional.of(law(residual)));
    }

    /** The operator with what its formula has inside div. */
    Operator withFlux(Operator operator, Scope fresh) {
        return formula == null ? operator : operator.withFlux(fresh.flux(formula));
    }

    private static Field solvedForRate(Law law) {
        return law.right().dividedBy(law.mass());
    }

    /** From m d^q u/dt^q + rest = 0 to the mass -m and the rest. */
    private Law law(Field residual) {
        if (kind == EquationKind.STEADY) {
            return new Law(Field.ONE, residual);
        }
        Symbol rate = kind == EquationKind.HEAT ? Symbol.unknown(3) : Symbol.unknown(3, 3);
        Field mass = Symbolic.partial(residual, rate);
        if (mass.isZero() || Symbolic.symbols(mass).contains(rate)) {
            throw entry.refuse("The equation must be linear in " + name + "_" + "t".repeat(kind.timeDerivatives())
                    + ", with a coefficient that is not zero. Solve it for that term.");
        }
        return new Law(
                mass.negate(),
                Symbolic.substitute(residual, symbol -> symbol.equals(rate) ? Field.ZERO : symbol.field()));
    }

    /** The operator with its source replaced by the one that makes given fields, by the unknowns' names, solve the equation. */
    Operator manufactured(Operator operator, Map<String, Field> solutions, int dimension) {
        Field exact = Objects.requireNonNull(solutions.get(name));
        Field rate = kind == EquationKind.STEADY ? Field.ZERO : exact;
        for (int n = 0; n < kind.timeDerivatives(); n++) {
            rate = rate.timeDerivative();
        }
        if (!operator.isPlain()) {
            Field unforced =
                    Symbolic.terms(operator.applyTo(Field.unknown(), dimension).plus(operator.source()))
                            .entrySet()
                            .stream()
                            .filter(term -> !term.getKey().isKnown())
                            .map(term -> term.getValue().times(term.getKey()))
                            .reduce(Field.ZERO, Field::plus);
            Field atExact =
                    Symbolic.substitute(unforced, symbol -> symbol.given(solutions.getOrDefault(symbol.name(), exact)));
            return Operator.zero().plusSource(unforced.plus(rate.minus(atExact)));
        }
        Operator result = Operator.zero().plusValue(operator.value());
        for (int i = 0; i < dimension; i++) {
            result = result.plusDerivative(i, operator.derivative(i));
            for (int j = i; j < dimension; j++) {
                result = result.plusSecondDerivative(
                        i, j, operator.secondDerivative(i, j).times(i == j ? 1 : 2));
            }
        }
        return result.plusSource(rate.minus(operator.applyTo(exact, dimension)));
    }

    /** From m d^q u/dt^q + rest = 0 to the general operator's arguments: Q u + f = -rest / m. */
    private Map<String, Field> fields(LinearForm form) {
        Field divisor = Field.ONE;
        if (kind != EquationKind.STEADY) {
            Term rate = kind == EquationKind.HEAT ? Term.U_T : Term.U_TT;
            divisor = form.coefficient(rate).negate();
            if (divisor.isZero()) {
                throw entry.refuse("The coefficient of " + rate + " is zero. Leave the term out for a steady problem.");
            }
        }
        Map<String, Field> fields = new HashMap<>();
        for (Term term : form.terms()) {
            String key = switch (term) {
                case KNOWN -> "f";
                case U -> "c0";
                case U_X -> "c1";
                case U_Y -> "c2";
                case U_Z -> "c3";
                case U_XX -> "c11";
                case U_XY -> "c12";
                case U_XZ -> "c13";
                case U_YY -> "c22";
                case U_YZ -> "c23";
                case U_ZZ -> "c33";
                case U_N, U_T, U_TT -> "";
            };
            boolean mixed = term == Term.U_XY || term == Term.U_XZ || term == Term.U_YZ;
            if (!key.isEmpty()) {
                fields.put(key, form.coefficient(term).dividedBy(divisor).times(mixed ? 0.5 : 1));
            }
        }
        return fields;
    }

    private static EquationKind kindOf(Formula formula, String name) {
        return formula.mentions(name + "_tt")
                ? EquationKind.WAVE
                : formula.mentions(name + "_t") ? EquationKind.HEAT : EquationKind.STEADY;
    }

    private static EquationKind declaredKind(Entry entry, Entry top) {
        Optional<Entry> kind = entry.asChoice().find("kind");
        if (kind.isEmpty() && top.find("time").isPresent()) {
            throw entry.refuse("There is a [time] table, but the equation has no kind. Write a formula with '=' and"
                    + " u_t or u_tt, or add kind = \"heat\" or \"wave\", as in"
                    + " equation = { type = \"laplacian\", kind = \"heat\" }.");
        }
        String word = kind.isEmpty() ? "steady" : kind.get().word(List.of("steady", "heat", "wave"));
        return EquationKind.valueOf(word.toUpperCase(Locale.ROOT));
    }
}
