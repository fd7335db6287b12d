package org.lcbc.app.input.formula;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.InputException;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.app.assembly.Spelling;
import org.lcbc.engine.model.Auxiliary;

/**
 * Turns one formula into a form that is linear in its own unknown. Whatever else holds an unknown goes into the coefficients and
 * the known term, as symbols. A vector, which only grad makes and only div takes, is
 * evaluated one component at a time.
 */
final class Evaluation {

    /** Stands for the div that {@link Scope#flux} seeks. */
    static final Field DIVERGENCE = Field.variable("#div");

    private static final int SCALAR = -1;

    private final Source source;
    private final List<Syntax> sides;
    private final Scope scope;

    private int derivatives;

    Evaluation(Formula formula, Scope scope) {
        this.source = formula.source;
        this.sides = formula.sides;
        this.scope = scope;
    }

    Field expression() {
        if (sides.size() > 1) {
            throw source.refuse(sides.get(1).start(), "An expression is wanted here. Give only what follows the '='.");
        }
        return value(sides.get(0), SCALAR).field();
    }

    LinearForm balance() {
        if (sides.size() < 2) {
            throw source.refuse(0, "An equation is wanted here. Add '=' and a right side.");
        }
        LinearForm left = value(sides.get(0), SCALAR);
        LinearForm right = value(sides.get(1), SCALAR);
        LinearForm form =
                right.spaceOrder() > left.spaceOrder() ? right.plus(left.negate()) : left.plus(right.negate());
        if (form.field().isKnown()) {
            throw source.refuse(
                    0,
                    "No term holds the unknown. Write it as " + scope.unknowns.name()
                            + ", with a coefficient that is not zero.");
        }

        return finite(form, sides.get(0));
    }

    /** A scalar, or the component of a vector along an axis. */
    private LinearForm value(Syntax syntax, int axis) {
        if (axis != SCALAR && !isVector(syntax)) {
            throw source.refuse(syntax.start(), "div needs a vector in every term, as in div(k*grad(u)).");
        }
        scope.parameters.enter(source.place());
        try {
            LinearForm form;
            if (syntax instanceof Syntax.Literal literal) {
                form = known(Field.constant(literal.value()));
            } else if (syntax instanceof Syntax.Name name) {
                form = name(name);
            } else if (syntax instanceof Syntax.Sum sum) {
                form = sum(sum, axis);
            } else if (syntax instanceof Syntax.Product product) {
                form = product(product, axis);
            } else if (syntax instanceof Syntax.Power power) {
                form = power(power);
            } else {
                form = call((Syntax.Call) syntax, axis);
            }
            return finite(form, syntax);
        } finally {
            scope.parameters.leave();
        }
    }

    private LinearForm name(Syntax.Name name) {
        String owner = scope.unknowns.owner(name.name());
        if (owner != null) {
            return unknown(name, owner);
        }
        Field field = scope.resolve(name.name());
        return known(field != null ? field : variable(name));
    }

    private Field variable(Syntax.Name name) {
        Unknowns variables = new Unknowns(List.copyOf(scope.parameters.variables()), 0);
        String owner = variables.owner(name.name());
        if (owner == null) {
            throw source.refuse(name.start(), scope.explain(name.name()));
        }
        String quoted = Spelling.quote(name.name());
        String letters = variables.asU(name.name());
        boolean field = scope.parameters.isField(owner);
        if (scope.dimension() == 0 || (field && !scope.isOnFace())) {
            throw source.refuse(
                    name.start(),
                    scope.dimension() == 0
                            ? "This cannot depend on the variable " + quoted + ". Use numbers and constant parameters."
                            : quoted
                                    + " lives on a wall, so only a formula of that wall may hold it. Let a variable take its integral there.");
        }
        if (!letters.matches(field ? "u(_[txyz]{1,2})?" : "u(_tt?)?")) {
            throw source.refuse(
                    name.start(),
                    quoted + " is not supported. " + owner + " has two derivatives in time"
                            + (field ? " and along its wall." : ", and none in space."));
        }
        if ((letters.contains("z") ? 3 : letters.contains("y") ? 2 : 1) > scope.dimension()) {
            throw source.refuse(name.start(), scope.beyondDimension(name.name()));
        }
        String whole = Auxiliary.PROBLEM_WIDE + owner;
        return Term.derivative(field ? Field.wallField(whole) : Field.variable(whole), letters);
    }

    private LinearForm unknown(Syntax.Name name, String owner) {
        String quoted = Spelling.quote(name.name());
        String letters = scope.unknowns.asU(name.name());
        if (scope.dimension() == 0) {
            throw source.refuse(
                    name.start(),
                    "This cannot depend on " + quoted
                            + ". Only an equation or a condition, and the parameters in them, may hold an unknown.");
        }
        if (letters.chars().filter(c -> c == 't').count() > 2
                || letters.chars().filter(c -> "xyzn".indexOf(c) >= 0).count() > 2) {
            throw source.refuse(name.start(), quoted + " is not supported. Use no derivative above the second.");
        }
        Term term = Term.named(letters);
        if (!scope.isOnFace() && (term == null || term == Term.U_N)) {
            throw source.refuse(
                    name.start(),
                    quoted
                            + " is not supported in an equation. Use u, its first and second derivatives in x, y and z, and u_t or u_tt.");
        }
        if ((letters.contains("z") ? 3 : letters.contains("y") ? 2 : 1) > scope.dimension()) {
            throw source.refuse(name.start(), scope.beyondDimension(name.name()));
        }
        String inFields = scope.unknowns.inFields(owner);
        return term == null || !inFields.isEmpty()
                ? known(Term.field(inFields, letters))
                : LinearForm.of(term, Field.ONE);
    }

    private LinearForm sum(Syntax.Sum sum, int axis) {
        LinearForm total = LinearForm.ZERO;
        for (Syntax.Operand term : sum.terms()) {
            LinearForm form = value(term.value(), axis);
            total = total.plus(term.inverse() ? form.negate() : form);
        }
        return total;
    }

    private LinearForm product(Syntax.Product product, int axis) {
        LinearForm total = known(Field.ONE);
        int pending = axis;
        for (Syntax.Operand factor : product.factors()) {
            boolean vector = pending != SCALAR && !factor.inverse() && isVector(factor.value());
            LinearForm form = value(factor.value(), vector ? pending : SCALAR);
            pending = vector ? SCALAR : pending;
            int start = factor.value().start();
            if (form.isKnown()) {
                if (factor.inverse() && form.terms().isEmpty()) {
                    throw source.refuse(start, "This divisor is zero, so the result is not finite. Check its value.");
                }
                total = total.scaled(form.coefficient(Term.KNOWN), factor.inverse());
            } else if (factor.inverse() || !total.isKnown()) {
                total = total.scaled(form.field(), factor.inverse());
            } else {
                total = form.scaled(total.coefficient(Term.KNOWN), false);
            }
        }
        return total;
    }

    private LinearForm power(Syntax.Power power) {
        LinearForm base = value(power.base(), SCALAR);
        LinearForm exponent = value(power.exponent(), SCALAR);
        Field n = exponent.coefficient(Term.KNOWN);
        if (exponent.isKnown() && n.constantValue().orElse(0) == 1) {
            return base;
        }
        return known(base.field().pow(exponent.field()));
    }

    private LinearForm call(Syntax.Call call, int axis) {
        String name = call.function();
        String sensed = scope.unknowns.sensedBy(name);
        boolean onFaces = sensed != null || Functions.ON_FACES.contains(name);
        if (!Functions.exists(name)
                && (!(onFaces || Functions.BESSEL.contains(name) || name.equals(Functions.DELTA))
                        || scope.parameters.knows(name))) {
            throw source.refuse(call.start(), noFunction(name));
        }
        String fault = sensed != null
                ? null
                : Functions.arityFault(name, call.arguments().size());
        if (fault != null) {
            throw source.refuse(
                    call.start(),
                    name + " takes " + fault + ", not " + call.arguments().size() + ". Decimals take a point: 0.5.");
        }
        if (Functions.DIFFERENTIAL.contains(name)) {
            return differential(call, axis);
        }
        List<Field> arguments = new ArrayList<>();
        for (Syntax argument : call.arguments()) {
            arguments.add(value(argument, SCALAR).field());
        }
        if (name.equals("integral") && scope.places != null && !scope.places.isEmpty()) {
            return known(Symbol.integral(arguments.get(0), scope.places).field());
        }
        if (onFaces && !(sensed != null ? scope.senses() : scope.isOnFace())) {
            throw source.refuse(
                    call.start(),
                    name + " exists only in a boundary condition"
                            + (name.equals("surface_laplacian")
                                    ? ". Use it under [boundary]."
                                    : ", and in the equation of a variable. "
                                            + (scope.senses()
                                                    ? "Name it under [output.integrals], and use that name."
                                                    : "Use it under [boundary]; or declare a variable that equals it under [variables], and use that.")));
        }
        if (sensed != null) {
            String letters = scope.unknowns.asU(name.substring(0, name.length() - Unknowns.AT.length()));
            if ((arguments.size() != scope.dimension() && !scope.isAnywhere())
                    || arguments.stream().anyMatch(x -> !x.isKnown() || x.dependsOnTime())) {
                throw source.refuse(
                        call.start(),
                        name + " takes the " + scope.dimension()
                                + " coordinates of a point that is fixed in time. Give a number for each axis; on a wall, a formula of position will do.");
            }
            if (!letters.matches("u(_[t" + "xyz".substring(0, scope.dimension()) + "]{1,2})?")) {
                throw source.refuse(
                        call.start(),
                        name + " is not supported. Read the value, or up to two derivatives along the axes, as in "
                                + sensed + "_x_at.");
            }
            return known(Term.field(scope.unknowns.inFields(sensed), letters).at(arguments));
        }
        if (Functions.BESSEL.contains(name)) {
            double order = arguments
                    .get(0)
                    .constantValue()
                    .orElseThrow(() -> source.refuse(
                            call.start(),
                            "The order of " + name + " must be a constant. It comes first, as in " + name + "(0, x)."));
            return known(scope.parameters.special().apply(name, order, arguments.get(1), source.place()));
        }
        return known(Functions.apply(name, arguments));
    }

    private String noFunction(String name) {
        if (scope.parameters.knows(name)) {
            return Spelling.quote(name) + " is not a function. Write it without arguments, and a product with *.";
        }
        List<String> names = new ArrayList<>(Functions.NAMES);
        names.addAll(Functions.DIFFERENTIAL);
        names.addAll(Functions.BESSEL);
        names.add(Functions.DELTA);
        names.addAll(scope.isOnFace() ? Functions.ON_FACES : List.of());
        return "Unknown function " + Spelling.quote(name) + "." + Spelling.hint(name, names) + " The functions are "
                + String.join(", ", names) + ".";
    }

    private LinearForm differential(Syntax.Call call, int component) {
        String name = call.function();
        if (scope.dimension() == 0 || (scope.isOnFace() && !scope.isAnywhere())) {
            throw source.refuse(
                    call.start(),
                    name + " may stand only in the equation. On a face, write u_n, u_x or surface_laplacian(u).");
        }
        if (name.equals("grad") && component == SCALAR) {
            throw source.refuse(call.start(), "grad is a vector. Use it once per term of div, as in div(k*grad(u)).");
        }
        int order = name.equals("laplacian") ? 2 : 1;
        derivatives += order;
        if (derivatives > 2) {
            throw beyondSecondOrder(call);
        }
        Syntax argument = call.arguments().get(0);
        LinearForm result = LinearForm.ZERO;
        if (name.equals("grad")) {
            result = derivative(value(argument, SCALAR), component, call);
        } else {
            List<Field> components = new ArrayList<>();
            for (int axis = 0; axis < scope.dimension(); axis++) {
                LinearForm flux = order == 2 ? derivative(value(argument, SCALAR), axis, call) : value(argument, axis);
                result = result.plus(derivative(flux, axis, call))
                        .plus(axis == 0 ? flux.scaled(scope.spreading(), false) : LinearForm.ZERO);
                components.add(flux.field());
            }
            if (order == 1
                    && scope.divided != null
                    && scope.divided.isEmpty()
                    && Symbolic.symbols(components.get(0)).contains(Symbol.unknown(0))) {
                scope.divided.addAll(components);
                result = known(DIVERGENCE);
            }
        }
        derivatives -= order;
        return result;
    }

    /** The product rule: (c T)' = c' T + c T'. */
    private LinearForm derivative(LinearForm form, int axis, Syntax where) {
        LinearForm result = LinearForm.ZERO;
        for (Term term : form.terms()) {
            result = result.plus(term, form.coefficient(term).derivative(axis));
            if (term != Term.KNOWN) {
                Term higher = term.derivative(axis);
                if (higher == null) {
                    throw beyondSecondOrder(where);
                }
                result = result.plus(higher, form.coefficient(term));
            }
        }
        return result;
    }

    private InputException beyondSecondOrder(Syntax where) {
        return source.refuse(
                where.start(),
                "Derivatives above the second order, or mixed in space and time, are not supported."
                        + " Apply laplacian or div(grad) once, to u.");
    }

    private LinearForm finite(LinearForm form, Syntax where) {
        for (Term term : form.terms()) {
            double value = form.coefficient(term).constantValue().orElse(0);
            if (!Double.isFinite(value)) {
                throw source.refuse(where.start(), "This part is not finite: it is " + value + ". Check its numbers.");
            }
        }
        return form;
    }

    private static boolean isVector(Syntax syntax) {
        List<Syntax.Operand> operands = syntax instanceof Syntax.Sum sum
                ? sum.terms()
                : syntax instanceof Syntax.Product product ? product.factors() : List.of();
        for (Syntax.Operand operand : operands) {
            if (isVector(operand.value())) {
                return true;
            }
        }
        return syntax instanceof Syntax.Call call && call.function().equals("grad");
    }

    private static LinearForm known(Field field) {
        return LinearForm.of(Term.KNOWN, field);
    }
}
