package org.lcbc.engine.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Capabilities;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;

/** Refuses a model that the engine would misread, whether a file, a plugin or an override made the part. */
public final class Validation {
    private static final List<String> INITIAL = List.of("initial.u", "initial.u_t");

    private final Model model;
    private final int dimension;

    private Validation(Model model) {
        this.model = model;
        dimension = model.mapping().dimension();
    }

    /**
     * The model, in which a condition without data has taken them from the exact solution.
     *
     * @throws InputException if a part is missing, or depends on what it may not
     */
    public static Model validate(Model model) {
        return new Validation(model).complete();
    }

    /** What a plugin lacks for a problem, in words; empty if nothing. A dimension of 0 is not yet known. */
    public static String lacking(Capabilities capabilities, EquationKind kind, int order, int dimension) {
        if (!capabilities.supportsKind(kind)) {
            return "a " + kind + " equation";
        }
        if (!capabilities.supportsOrder(order)) {
            return "order " + order;
        }
        return dimension > 0 && !capabilities.supportsDimension(dimension) ? "dimension " + dimension : "";
    }

    private Model complete() {
        model.exact().ifPresent(exact -> checkData(model, interior(exact, "exact"), "exact"));
        checkOperator(model.operator());
        for (int k = 0; k < model.initial().size(); k++) {
            interior(model.initial().get(k), INITIAL.get(k));
        }
        model.time().ifPresent(time -> checkSupport(time.integrator(), "time.integrator"));
        checkSupport(model.method().face(), "method.face");
        checkSupport(model.method().corner(), "method.corner");
        checkSupport(model.method().solver(), "method.solver");
        checkSupport(model.method().kernel(), "method.kernel");
        Map<Face, BoundaryCondition> conditions = new LinkedHashMap<>();
        for (Face face : Face.all(dimension)) {
            if (!model.mapping().isPeriodic(face.axis())) {
                conditions.put(face, condition(face));
            }
        }
        Optional<Face> general = conditions.keySet().stream()
                .filter(face -> !Objects.requireNonNull(conditions.get(face)).isPlain())
                .findFirst();
        if (model.kind() == EquationKind.STEADY
                && model.conditions().values().stream().allMatch(BoundaryCondition::isPlain)
                && !model.initial().isEmpty()) {
            throw model.refuse(
                    "initial",
                    "The equation is steady and linear, so this has no meaning. Remove it, or add u_t or u_tt.");
        }
        return model.with(
                Collections.unmodifiableMap(conditions),
                model.time().map(time -> general.map(face -> able(time, face)).orElse(time)));
    }

    /** The [time] table with an integrator that can step a wall that is not plain. */
    private Model.Time able(Model.Time time, Face face) {
        if (time.integrator().capabilities().supportsGeneralSystems()) {
            return time;
        }
        return new Model.Time(
                time.end(),
                time.step(),
                time.cfl(),
                time.tolerance(),
                time.standIn()
                        .orElseThrow(
                                () -> model.refuse(
                                        "time.integrator",
                                        "'" + time.integrator().name() + "' does not support the condition on the "
                                                + face
                                                + " face, which is more than a linear one with constant coefficients. Leave the integrator out, or choose one that declares general systems; 'lcbc plugins NAME' tells.")),
                Optional.empty());
    }

    private void checkOperator(Operator operator) {
        checkCoefficient(interior(operator.value(), "equation"), "u", "equation");
        for (int i = 0; i < dimension; i++) {
            String term = "u_" + "xyz".charAt(i);
            checkCoefficient(interior(operator.derivative(i), "equation"), term, "equation");
            for (int j = i; j < dimension; j++) {
                checkCoefficient(
                        interior(operator.secondDerivative(i, j), "equation"), term + "xyz".charAt(j), "equation");
            }
        }
        checkData(model, interior(operator.source(), "equation"), "equation");
    }

    private BoundaryCondition condition(Face face) {
        String key = "boundary." + face;
        BoundaryCondition condition = model.conditions().get(face);
        if (condition == null) {
            throw model.refuse(key, "This face has no condition. Give it one.");
        }
        BoundaryCondition complete = condition.isPlain()
                ? condition
                : new ConditionValidation(model, key, condition).complete(part -> withData(part, key));
        if (!complete.isPlain()) {
            return complete;
        }
        if (complete.value().isZero()
                && IntStream.range(0, dimension)
                        .allMatch(axis -> complete.derivative(axis).isZero())) {
            throw model.refuse(key, "Every coefficient of the condition is zero. Give u or u_n one that is not.");
        }
        complete.data().ifPresent(data -> checkData(model, data, key));
        return withData(complete, key);
    }

    private BoundaryCondition withData(BoundaryCondition condition, String key) {
        if (condition.data().isPresent()) {
            return condition;
        }
        Field exact = model.exact()
                .orElseThrow(() -> model.refuse(
                        key,
                        "The condition has no value, and there is no exact solution to take it from."
                                + " Give one, as in { type = \"dirichlet\", value = 0 } or \"u = 0\"."));
        return condition.equalTo(condition.applyTo(exact, dimension));
    }

    private void checkSupport(Model.Chosen<?> chosen, String key) {
        String lacking =
                lacking(chosen.capabilities(), model.kind(), model.method().order(), dimension);
        if (!lacking.isEmpty()) {
            throw model.refuse(
                    key,
                    "'" + chosen.name() + "' does not support " + lacking + ", only " + chosen.capabilities()
                            + ". Choose another.");
        }
    }

    private void checkCoefficient(Field coefficient, String term, String key) {
        if (coefficient.dependsOnTime()) {
            throw model.refuse(
                    key,
                    "The coefficient of " + term
                            + " depends on t, which is not supported. Only forcing and boundary conditions may vary in time.");
        }
    }

    static void checkData(Model model, Field data, String key) {
        if (model.kind() == EquationKind.STEADY && data.dependsOnTime()) {
            throw model.refuse(key, "This depends on t, but the equation is steady. Remove t, or add u_t or u_tt.");
        }
    }

    private Field interior(Field field, String key) {
        if (!field.isKnown()) {
            throw model.refuse(
                    key,
                    "This depends on the solution, which only a boundary condition may. Give it by position and time alone.");
        }
        if (field.dependsOnNormal()) {
            throw model.refuse(
                    key, "This depends on the normal, which exists only on a face. Use it under [boundary].");
        }
        return field;
    }
}
