package org.lcbc.app.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.app.input.formula.Formula;
import org.lcbc.app.input.formula.LinearForm;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.app.input.formula.Term;

/** Reads the [boundary] table into one condition, with data, for each face that is not periodic. */
final class BoundaryReader {
    private final Choices choices;
    private final Values values;
    private final EquationKind kind;
    private final Mapping mapping;
    private final Optional<Field> exact;
    private final Scope scope;

    BoundaryReader(Choices choices, Values values, EquationKind kind, Mapping mapping, Optional<Field> exact) {
        this.choices = choices;
        this.values = values;
        this.kind = kind;
        this.mapping = mapping;
        this.exact = exact;
        scope = Scope.boundary(values.parameters(), mapping.dimension());
    }

    Map<Face, BoundaryCondition> conditions(Entry table) {
        Keys.only(table, Keys.BOUNDARY);
        Optional<BoundaryCondition> shared = table.find("all").map(this::condition);
        Map<Face, BoundaryCondition> conditions = new LinkedHashMap<>();
        List<String> bare = new ArrayList<>();
        for (Face face : Face.all(3)) {
            Optional<Entry> own = table.find(face.toString());
            boolean exists = face.axis() < mapping.dimension();
            if (!exists || mapping.isPeriodic(face.axis())) {
                if (own.isPresent()) {
                    throw own.get()
                            .refuse(
                                    exists
                                            ? "The face " + face
                                                    + " is on a periodic axis, so it takes no condition. Remove this one."
                                            : "A domain of dimension " + mapping.dimension() + " has no face " + face
                                                    + ". Its faces are " + Face.all(mapping.dimension()) + ".");
                }
            } else if (own.isPresent()) {
                conditions.put(face, withData(condition(own.get()), own.get()));
            } else if (shared.isPresent()) {
                conditions.put(face, withData(shared.get(), table.table("all")));
            } else {
                bare.add(face.toString());
            }
        }
        if (!bare.isEmpty()) {
            throw table.refuse("There is no condition on " + String.join(", ", bare) + ". Add one, as in " + bare.get(0)
                    + " = \"u = 0\", or cover every face not named with all = \"u_n = 0\".");
        }
        return Collections.unmodifiableMap(conditions);
    }

    private BoundaryCondition condition(Entry entry) {
        BoundaryCondition condition;
        if (entry.value() instanceof String text && Formula.isEquation(text)) {
            LinearForm form = scope.condition(Formula.parse(text, entry.place()));
            Map<String, Field> fields = Map.of(
                    "a", form.coefficient(Term.U),
                    "b", form.coefficient(Term.U_N),
                    "bx", form.coefficient(Term.U_X),
                    "by", form.coefficient(Term.U_Y),
                    "bz", form.coefficient(Term.U_Z),
                    "value", form.coefficient(Term.KNOWN).negate());
            condition = choices.general(BoundaryPlugin.class, entry, scope.dimension(), fields);
        } else if (entry.value() instanceof Number || entry.value() instanceof Field) {
            throw entry.expected("a condition, such as \"u = 0\" or \"u_n = 0\"");
        } else {
            condition = Choices.supplied(BoundaryCondition.class, entry, List.of())
                    .orElseGet(() -> choices.choose(BoundaryPlugin.class, entry, List.of(), scope, values)
                            .value());
        }
        Dependence.checkCoefficient(condition.value(), "u", entry);
        boolean empty = condition.value().isZero();
        for (int axis = 0; axis < scope.dimension(); axis++) {
            Dependence.checkCoefficient(condition.derivative(axis), "the derivative", entry);
            empty &= condition.derivative(axis).isZero();
        }
        if (empty) {
            throw entry.refuse("Every coefficient of the condition is zero. Give u or u_n one that is not.");
        }
        return condition;
    }

    private BoundaryCondition withData(BoundaryCondition condition, Entry entry) {
        if (condition.data().isPresent()) {
            Dependence.checkSteady(condition.data().get(), kind, entry);
            return condition;
        }
        if (exact.isEmpty()) {
            throw entry.refuse("The condition has no value, and there is no exact solution to take it from."
                    + " Give one, as in { type = \"dirichlet\", value = 0 } or \"u = 0\".");
        }
        return condition.equalTo(condition.applyTo(exact.get(), scope.dimension()));
    }
}
