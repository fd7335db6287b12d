package org.lcbc.app.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.app.input.formula.Formula;
import org.lcbc.app.input.formula.LinearForm;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.app.input.formula.Term;

/** Reads the [boundary] table into one condition for each face that is not periodic. */
final class BoundaryReader {
    private final Choices choices;
    private final Values values;

    private final Mapping mapping;

    private final Scope scope;

    BoundaryReader(Choices choices, Values values, Mapping mapping) {
        this.choices = choices;
        this.values = values;

        this.mapping = mapping;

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
                conditions.put(face, condition(own.get()));
            } else if (shared.isPresent()) {
                conditions.put(face, shared.get());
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
        if (entry.value() instanceof String text && Formula.isEquation(text)) {
            LinearForm form = scope.condition(Formula.parse(text, entry.place()));
            Map<String, Field> fields = Map.of(
                    "a", form.coefficient(Term.U),
                    "b", form.coefficient(Term.U_N),
                    "bx", form.coefficient(Term.U_X),
                    "by", form.coefficient(Term.U_Y),
                    "bz", form.coefficient(Term.U_Z),
                    "value", form.coefficient(Term.KNOWN).negate());
            return choices.general(BoundaryPlugin.class, entry, scope.dimension(), fields);
        }
        if (entry.value() instanceof Number || entry.value() instanceof Field) {
            throw entry.expected("a condition, such as \"u = 0\" or \"u_n = 0\"");
        }
        return Choices.supplied(BoundaryCondition.class, entry, List.of())
                .orElseGet(() -> choices.choose(BoundaryPlugin.class, entry, List.of(), scope, values)
                        .value());
    }
}
