package org.lcbc.engine.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;

/** Checks a condition, and gives its parts their data. One that is plain after all is rewritten as such. */
final class ConditionValidation {
    /** Each costs a linear solve at every set-up. */
    private static final int MOST_VARIABLES = 32;

    private final Model model;
    private final String key;
    private final int dimension;
    private final BoundaryCondition whole;
    private final List<String> variables;

    private ConditionValidation(Model model, String key, BoundaryCondition whole) {
        this.model = model;
        this.key = key;
        this.whole = whole;
        dimension = model.mapping().dimension();
        variables = whole.parts().stream()
                .flatMap(part -> part.variables().stream())
                .toList();
    }

    static BoundaryCondition of(Model model, Face face) {
        String key = "boundary." + face;
        BoundaryCondition stated = model.conditions().get(face);
        if (stated == null) {
            throw model.refuse(key, "This face has no condition. Give it one.");
        }
        ConditionValidation validation = new ConditionValidation(model, key, stated);
        BoundaryCondition condition = stated.isPlain() ? stated : validation.complete();
        if (!condition.isPlain()) {
            return condition;
        }
        if (condition.value().isZero()
                && IntStream.range(0, validation.dimension)
                        .allMatch(axis -> condition.derivative(axis).isZero())) {
            throw model.refuse(key, "Every coefficient of the condition is zero. Give u or u_n one that is not.");
        }
        condition.data().ifPresent(validation::checkSteady);
        return validation.withData(condition);
    }

    /** The slope vanishes by symmetry. A file may say so, and nothing else. */
    static BoundaryCondition ofAxis(Model model, Face face) {
        if (model.conditions().containsKey(face)) {
            BoundaryCondition stated = model.conditions().get(face);
            if (!stated.isPlain()
                    || !stated.value().isZero()
                    || !stated.data().orElse(Field.ZERO).isZero()) {
                throw model.refuse(
                        "boundary." + face,
                        "This face is the axis, where " + model.name(0)
                                + "_n = 0 holds by symmetry and nothing else can be given. Remove the condition. For a thin wire or pipe there, start the domain at its radius and stretch the cells toward it.");
            }
        }
        return BoundaryCondition.neumann(Field.ZERO);
    }

    private BoundaryCondition withData(BoundaryCondition part) {
        if (part.data().isPresent()) {
            return part;
        }
        Field applied = part.applyTo(exact(model), dimension);
        return part.equalTo(Symbolic.substitute(
                Validation.withOwnUnknown(model, applied, key),
                symbol -> symbol.kind() == Symbol.Kind.UNKNOWN || symbol.kind() == Symbol.Kind.POINT
                        ? symbol.given(exact(model.about(symbol)))
                        : symbol.field()));
    }

    private Field exact(Model about) {
        return about.exact()
                .orElseThrow(() -> model.refuse(
                        key,
                        "The condition has no value, and there is no exact solution to take it from."
                                + " Give one, as in { type = \"dirichlet\", value = 0 } or \"u = 0\"."));
    }

    /** The part as one expression, in which the own unknown has no name. */
    private BoundaryCondition normalised(BoundaryCondition part) {
        if (part.isPlain() || part.layer().isPresent()) {
            return part;
        }
        BoundaryCondition result = BoundaryCondition.of(Validation.withOwnUnknown(model, residual(part), key))
                .equalTo(Field.ZERO);
        for (String name : part.variables()) {
            result = result.withVariable(
                    name, part.initial(name), Validation.withOwnUnknown(model, part.rate(name), key));
        }
        return result;
    }

    private BoundaryCondition complete() {
        List<BoundaryCondition> parts =
                whole.parts().stream().map(this::withData).map(this::normalised).toList();
        if (variables.size() > MOST_VARIABLES) {
            throw model.refuse(
                    key,
                    "The condition has " + variables.size() + " variables; the limit is " + MOST_VARIABLES
                            + ". Use fewer.");
        }
        parts.forEach(this::check);
        BoundaryCondition result = parts.get(parts.size() - 1);
        for (int k = parts.size() - 2; k >= 0; k--) {
            Field region = whole.regions().get(k);
            if (!region.isKnown()) {
                throw model.refuse(key, "A part's region depends on the solution. Give it by position and time alone.");
            }
            checkSteady(region);
            result = parts.get(k).where(region, result);
        }
        return parts.size() == 1 && variables.isEmpty() && result.layer().isEmpty()
                ? plain(result).orElse(result)
                : result;
    }

    private Field residual(BoundaryCondition part) {
        return part.applyTo(Field.unknown(), dimension).minus(part.data().orElseThrow());
    }

    private void check(BoundaryCondition part) {
        if (part.layer().isPresent() && (whole.parts().size() > 1 || model.kind() != EquationKind.WAVE)) {
            throw model.refuse(
                    key,
                    "An open face needs a wave equation, and cannot be shared with other conditions. Use 'absorbing' on a part.");
        }
        checkSymbols(residual(part));
        for (String name : part.variables()) {
            Field rate = part.rate(name);
            checkSymbols(rate);
            boolean local = rate.dependsOnNormal()
                    || IntStream.range(0, 3).anyMatch(rate::dependsOn)
                    || Symbolic.symbols(rate).stream()
                            .anyMatch(symbol ->
                                    symbol.kind() == Symbol.Kind.UNKNOWN || symbol.kind() == Symbol.Kind.DIFFUSIVITY);
            if (local) {
                throw model.refuse(
                        key,
                        "The rate of the variable " + name
                                + " varies along the face. It must be one number: keep position and u inside an integral, or read u at a point.");
            }
            Symbolic.substitute(rate, symbol -> {
                if (symbol.kind() == Symbol.Kind.VARIABLE && symbol.order(3) > 0) {
                    throw model.refuse(
                            key,
                            "The rate of the variable " + name + " holds that of " + symbol.name()
                                    + ". Write that rate out.");
                }
                return symbol.field();
            });
        }
    }

    private void checkSymbols(Field field) {
        checkSteady(field);
        Symbolic.substitute(field, symbol -> {
            switch (symbol.kind()) {
                case VARIABLE -> {
                    if (!variables.contains(symbol.name())) {
                        throw model.refuse(
                                key,
                                "The variable " + symbol.name() + " is not declared. Declare it with withVariable().");
                    }
                }
                case POINT -> {
                    if (symbol.point().length != dimension) {
                        throw model.refuse(
                                key,
                                "The point " + Figures.point(symbol.point()) + " needs " + dimension
                                        + " coordinates. Give one for each axis.");
                    }
                }
                case INTEGRAL -> checkSteady(symbol.integrand());
                default -> {}
            }
            return symbol.field();
        });
    }

    private void checkSteady(Field field) {
        Validation.checkData(model, field, key);
    }

    private Optional<BoundaryCondition> plain(BoundaryCondition condition) {
        BoundaryCondition plain = BoundaryCondition.zero().equalTo(Field.ZERO);
        for (Map.Entry<Field, Field> term : Symbolic.terms(residual(condition)).entrySet()) {
            Field c = term.getValue();
            Optional<Symbol> symbol = Symbolic.bare(term.getKey())
                    .filter(found -> found.isOwn() && found.order(3) == 0 && found.spaceOrder() < 2);
            if (term.getKey().isKnown()) {
                plain = plain.equalTo(c.negate());
            } else if (symbol.isEmpty() || c.dependsOnTime()) {
                return Optional.empty();
            } else if (symbol.get().spaceOrder() == 0) {
                plain = plain.plusValue(c);
            } else {
                plain = plain.plusDerivative(
                        symbol.get().order(1) + 2 * symbol.get().order(2), c);
            }
        }
        return Optional.of(plain);
    }
}
