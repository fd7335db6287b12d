package org.lcbc.engine.model;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Capabilities;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;

/** Refuses a model that the engine would misread, whether a file, a plugin or an override made the part. */
public final class Validation {
    private Validation() {}

    /**
     * The model as the engine takes it: each equation is split into a plain operator and a remainder, each condition has its data,
     * and the integrator is one that can step them.
     *
     * @throws InputException if a part is missing, or depends on what it may not
     */
    public static Model validate(Model model) {
        for (Model each : model.parts()) {
            each.exact().ifPresent(exact -> checkData(each, known(each, exact, "exact"), "exact"));
            for (int k = 0; k < each.initial().size(); k++) {
                known(each, each.initial().get(k), "initial." + each.name(k));
            }
        }
        model.blocks()
                .forEach(block -> block.integrands()
                        .forEach(each -> checkIntegrand(
                                model,
                                each.face(),
                                each.field(),
                                "output.integrals." + model.output().integrals().get(each.number()))));
        if (model.kind() == EquationKind.STEADY
                && model.isPlain()
                && !model.initial().isEmpty()) {
            throw model.refuse(
                    "initial",
                    "The equation is steady and linear, so this has no meaning. Remove it, or add u_t or u_tt.");
        }
        Model walled = model.withEach(Validation::withData).withEach(Validation::withConditions);
        Model guessed = model.kind() == EquationKind.STEADY && !model.isPlain()
                ? walled.withEach(Validation::withGuess)
                : walled;
        Model split = guessed.withEach(each -> new EquationValidation(each).split());
        split.time().ifPresent(time -> checkSupport(split, time.integrator(), "time.integrator"));
        Model.Method method = split.method();
        List<Model.Chosen<?>> methods = List.of(method.face(), method.corner(), method.solver(), method.kernel());
        for (int k = 0; k < methods.size(); k++) {
            String key =
                    "method." + List.of("face", "corner", "solver", "kernel").get(k);
            checkSupport(split, methods.get(k), key);
            if (!split.isPlainInside() && !methods.get(k).capabilities().supportsGeneralSystems()) {
                throw unable(split, methods.get(k), key);
            }
        }
        return split.isPlain() ? split : split.with(split.time().map(time -> able(split, time)), method);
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

    /** With the limits of its initial data and its exact solution on an axis. */
    private static Model.Unknown withData(Model model) {
        UnaryOperator<Field> completed =
                field -> model.block().axis().map(axis -> axis.completed(field)).orElse(field);
        return Model.Unknown.of(
                model.name(0),
                model.operator(),
                model.conditions(),
                model.initial().stream().map(completed).toList(),
                model.exact().map(completed));
    }

    private static Model.Unknown withConditions(Model model) {
        Map<Face, BoundaryCondition> conditions = new LinkedHashMap<>();
        for (Face face : Face.all(model.mapping().dimension())) {
            if (model.block().isAxis(face)) {
                conditions.put(face, ConditionValidation.ofAxis(model, face));
            } else if (!model.mapping().isPeriodic(face.axis())
                    && model.join(face).isEmpty()) {
                conditions.put(face, ConditionValidation.of(model, face));
            }
        }
        return Model.Unknown.of(
                model.name(0),
                model.operator(),
                Collections.unmodifiableMap(conditions),
                model.initial(),
                model.exact());
    }

    private static Model.Unknown withGuess(Model model) {
        return model.initial().isEmpty()
                ? Model.Unknown.of(
                        model.name(0), model.operator(), model.conditions(), List.of(firstGuess(model)), model.exact())
                : model.unknown();
    }

    /** The mean of the values that Dirichlet walls give at their centres, or else of those that Robin walls draw u to, or else zero. */
    private static Field firstGuess(Model model) {
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();
        DoubleSummaryStatistics drawn = new DoubleSummaryStatistics();
        for (Model each : model.eachBlock()) {
            Mapping mapping = each.mapping();
            each.conditions()
                    .forEach((face, condition) -> condition.parts().stream()
                            .filter(BoundaryCondition::isPlain)
                            .forEach(part -> {
                                double[] centre = {0.5, 0.5, 0.5};
                                centre[face.axis()] = face.isHigh() ? 1 : 0;
                                double value = Chart.of(mapping.coordinates())
                                        .facing(face.axis(), face.isHigh())
                                        .pull(part.data().orElseThrow().dividedBy(part.value()))
                                        .value(centre, 0);
                                if (Double.isFinite(value)) {
                                    (IntStream.range(0, mapping.dimension())
                                                            .allMatch(axis -> part.derivative(axis)
                                                                    .isZero())
                                                    ? held
                                                    : drawn)
                                            .accept(value);
                                }
                            }));
        }
        return Field.constant((held.getCount() > 0 ? held : drawn).getAverage());
    }

    private static Model.Time able(Model model, Model.Time time) {
        if (time.integrator().capabilities().supportsGeneralSystems()) {
            return time;
        }
        return new Model.Time(
                time.start(),
                time.continued(),
                time.end(),
                time.step(),
                time.cfl(),
                time.tolerance(),
                time.standIn().orElseThrow(() -> unable(model, time.integrator(), "time.integrator")),
                Optional.empty());
    }

    private static InputException unable(Model model, Model.Chosen<?> chosen, String key) {
        String what = model.unknowns().size() > 1
                ? "a system of unknowns"
                : model.blocks().size() > 1
                        ? "a domain of several blocks"
                        : model.block().axis().isPresent()
                                ? "a domain that reaches its axis"
                                : !model.hasPlainEquation()
                                        ? "an equation that is nonlinear, damped, or has coefficients that change in time"
                                        : model.conditions().entrySet().stream()
                                                .filter(wall -> !wall.getValue().isPlain())
                                                .map(
                                                        wall -> "the condition on the " + wall.getKey()
                                                                + " face, which is more than a linear one with constant coefficients")
                                                .findFirst()
                                                .orElseThrow();
        return model.refuse(
                key,
                "'" + chosen.name() + "' does not support " + what
                        + ". Leave it out, or choose one that declares general systems; 'lcbc plugins NAME' tells.");
    }

    private static void checkSupport(Model model, Model.Chosen<?> chosen, String key) {
        String lacking = lacking(
                chosen.capabilities(),
                model.kind(),
                model.method().order(),
                model.mapping().dimension());
        if (!lacking.isEmpty()) {
            throw model.refuse(
                    key,
                    "'" + chosen.name() + "' does not support " + lacking + ", only " + chosen.capabilities()
                            + ". Choose another.");
        }
    }

    /** Refuses data that depend on t in a steady problem. */
    public static void checkData(Model model, Field data, String key) {
        if (model.kind() == EquationKind.STEADY && data.dependsOnTime()) {
            throw model.refuse(key, "This depends on t, but the equation is steady. Remove t, or add u_t or u_tt.");
        }
    }

    /** A field in which the model's own unknown has no name, and any other is one of the model's. */
    static Field withOwnUnknown(Model model, Field field, String key) {
        return Symbolic.substitute(field, symbol -> {
            boolean named = (symbol.kind() == Symbol.Kind.UNKNOWN || symbol.kind() == Symbol.Kind.POINT)
                    && !symbol.name().isEmpty();
            if (named && !model.names().contains(symbol.name())) {
                throw model.refuse(
                        key,
                        "There is no unknown '" + symbol.name() + "'. Use one of " + String.join(", ", model.names())
                                + ", or list it under 'unknowns'.");
            }
            return (named && symbol.name().equals(model.name(0)) ? symbol.named("") : symbol).field();
        });
    }

    private static Field known(Model model, Field field, String key) {
        if (!field.isKnown()) {
            throw model.refuse(
                    key,
                    "This depends on the solution, which only an equation or a condition may. Give it by position and time alone.");
        }
        return interior(model, field, key);
    }

    static Field interior(Model model, Field field, String key) {
        if (field.dependsOnNormal()) {
            throw model.refuse(
                    key, "This depends on the normal, which exists only on a face. Use it under [boundary].");
        }
        return field;
    }

    /** Refuses an integrand that holds more than position, time, the normal on a face, and the unknowns with their derivatives. */
    public static void checkIntegrand(Model model, Optional<Face> face, Field field, String key) {
        checkData(model, face.isPresent() ? field : interior(model, field, key), key);
        for (Symbol symbol : Symbolic.symbols(withOwnUnknown(model, field, key))) {
            if (symbol.kind() != Symbol.Kind.UNKNOWN || symbol.spaceOrder() > 2) {
                throw model.refuse(
                        key,
                        "An integrand may hold the unknowns and their first two derivatives, but no sensor, variable or further integral. Remove that.");
            }
            if (symbol.order(3) >= Math.max(1, model.kind().timeDerivatives())) {
                throw model.refuse(
                        key,
                        "The only time derivative that an integrand may hold is the velocity of a wave. Write what the equation gives for it.");
            }
        }
    }
}
