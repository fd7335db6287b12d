package org.lcbc.app.input;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Operator;
import org.lcbc.api.OperatorPlugin;
import org.lcbc.api.field.Field;
import org.lcbc.app.input.formula.Formula;
import org.lcbc.app.input.formula.LinearForm;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.app.input.formula.Term;

/** Reads {@code equation}: a formula, an operator plugin with a kind, or a program's operator with a kind. */
final class EquationReader {
    private static final List<String> RESERVED = List.of("kind");

    private final Entry entry;
    private final @Nullable Formula formula;
    private final EquationKind kind;

    EquationReader(Entry top) {
        entry = top.require("equation", "equation = \"laplacian(u) = 0\", above the first [table]");
        formula = entry.value() instanceof String text && Formula.isEquation(text)
                ? Formula.parse(text, entry.place())
                : null;
        kind = formula != null ? kindOf(formula, entry) : declaredKind(entry, top);
    }

    EquationKind kind() {
        return kind;
    }

    Operator operator(Choices choices, Values values, Scope scope) {
        return formula != null
                ? choices.general(OperatorPlugin.class, entry, scope.dimension(), fields(scope.equation(formula)))
                : Choices.supplied(Operator.class, entry, RESERVED)
                        .orElseGet(() -> choices.choose(OperatorPlugin.class, entry, RESERVED, scope, values)
                                .value());
    }

    /** The operator with its source replaced by the one that makes a field solve the equation. */
    Operator manufactured(Operator operator, Field exact, int dimension) {
        Field rate = kind == EquationKind.STEADY ? Field.ZERO : exact;
        for (int n = 0; n < kind.timeDerivatives(); n++) {
            rate = rate.timeDerivative();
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
            String name = switch (term) {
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
            if (!name.isEmpty()) {
                fields.put(name, form.coefficient(term).dividedBy(divisor).times(mixed ? 0.5 : 1));
            }
        }
        return fields;
    }

    private static EquationKind kindOf(Formula formula, Entry entry) {
        boolean heat = formula.mentions(Term.U_T);
        boolean wave = formula.mentions(Term.U_TT);
        if (heat && wave) {
            throw entry.refuse("An equation with both u_t and u_tt is not supported. Keep one of them.");
        }
        return heat ? EquationKind.HEAT : wave ? EquationKind.WAVE : EquationKind.STEADY;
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
