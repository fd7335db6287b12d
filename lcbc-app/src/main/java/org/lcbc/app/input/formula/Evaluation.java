package org.lcbc.app.input.formula;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;
import org.lcbc.app.assembly.Spelling;

/**
 * Turns one formula into a form that is linear in the unknown. On a face, whatever else holds the unknown goes into the known
 * term, as symbols. A vector, which only grad makes and only div takes, is
 * evaluated one component at a time.
 */
final class Evaluation {
    /** What the formula states, which decides the terms that it may hold. */
    enum Role {
        DATA,
        EQUATION,
        CONDITION
    }

    private static final int SCALAR = -1;
    private static final String LINEAR =
            " is nonlinear. The equation must be linear in u; only boundary conditions need not be.";

    private final Source source;
    private final List<Syntax> sides;
    private final Scope scope;
    private final Role role;
    private int derivatives;

    Evaluation(Formula formula, Scope scope, Role role) {
        this.source = formula.source;
        this.sides = formula.sides;
        this.scope = scope;
        this.role = role;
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
            throw source.refuse(0, "No term holds the unknown. Write it as u, with a coefficient that is not zero.");
        }
        for (Term term : form.terms()) {
            if (role == Role.EQUATION
                    && term != Term.KNOWN
                    && form.coefficient(term).dependsOnTime()) {
                throw new InputException(source.place() + ": The coefficient of " + term + " depends on t, which is "
                        + "not supported. Only forcing and boundary conditions may vary in time.");
            }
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
        if (Term.isUnknown(name.name())) {
            return scope.isOnFace() ? onFace(name) : LinearForm.of(term(name), Field.ONE);
        }
        Field field = scope.resolve(name.name());
        if (field == null) {
            throw source.refuse(name.start(), scope.explain(name.name()));
        }
        return known(field);
    }

    private LinearForm onFace(Syntax.Name name) {
        String letters = name.name();
        if (letters.chars().filter(c -> c == 't').count() > 2
                || letters.chars().filter(c -> "xyzn".indexOf(c) >= 0).count() > 2) {
            throw source.refuse(
                    name.start(),
                    Spelling.quote(letters)
                            + " is not supported in a boundary condition. Use no derivative above the second.");
        }
        if ((letters.contains("z") ? 3 : letters.contains("y") ? 2 : 1) > scope.dimension()) {
            throw source.refuse(name.start(), scope.beyondDimension(letters));
        }
        Term term = Term.named(letters);
        return term == null ? known(Term.field(letters)) : LinearForm.of(term, Field.ONE);
    }

    /** A form that enters a formula nonlinearly. */
    private Field nonlinear(LinearForm form, int start, String what) {
        if (!form.isKnown() && !scope.isOnFace()) {
            throw source.refuse(start, what + LINEAR);
        }
        return form.field();
    }

    private Term term(Syntax.Name name) {
        String quoted = Spelling.quote(name.name());
        if (role == Role.DATA) {
            throw source.refuse(
                    name.start(),
                    "Data and coefficients cannot depend on " + quoted + ": the equation must be linear."
                            + " Write terms in u in the equation or the boundary formula itself.");
        }
        Term term = Term.named(name.name());
        if (term == null || term == Term.U_N) {
            throw source.refuse(
                    name.start(),
                    quoted + " is not supported in an equation."
                            + " Use u, its first and second derivatives in x, y and z, and u_t or u_tt.");
        }

        if (term.dimension() > scope.dimension()) {
            throw source.refuse(name.start(), scope.beyondDimension(name.name()));
        }
        return term;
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
                total = total.scaled(
                        nonlinear(form, start, factor.inverse() ? "Dividing by u" : "A product of terms in u"),
                        factor.inverse());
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
        return known(nonlinear(base, power.start(), "A power that holds u")
                .pow(nonlinear(exponent, power.start(), "A power that holds u")));
    }

    private LinearForm call(Syntax.Call call, int axis) {
        String name = call.function();
        if (!Functions.exists(name) && (!Functions.ON_FACES.contains(name) || scope.parameters.knows(name))) {
            throw source.refuse(call.start(), noFunction(name));
        }
        String fault = Functions.arityFault(name, call.arguments().size());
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
            arguments.add(nonlinear(value(argument, SCALAR), call.start(), name + " of u"));
        }
        if (Functions.ON_FACES.contains(name) && !scope.isOnFace()) {
            throw source.refuse(call.start(), name + " exists only in a boundary condition. Use it under [boundary].");
        }
        if (name.equals("u_at")
                && (arguments.size() != scope.dimension()
                        || arguments.stream().anyMatch(x -> x.constantValue().isEmpty()))
                && !scope.isAnywhere()) {
            throw source.refuse(
                    call.start(),
                    "u_at takes the " + scope.dimension()
                            + " coordinates of a fixed point. Give a number for each axis.");
        }
        return known(Functions.apply(name, arguments));
    }

    private String noFunction(String name) {
        if (scope.parameters.knows(name)) {
            return Spelling.quote(name) + " is not a function. Write it without arguments, and a product with *.";
        }
        List<String> names = new ArrayList<>(Functions.NAMES);
        names.addAll(Functions.DIFFERENTIAL);
        names.addAll(scope.isOnFace() ? Functions.ON_FACES : List.of());
        return "Unknown function " + Spelling.quote(name) + "." + Spelling.hint(name, names) + " The functions are "
                + String.join(", ", names) + ".";
    }

    private LinearForm differential(Syntax.Call call, int component) {
        String name = call.function();
        if (role != Role.EQUATION) {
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
            for (int axis = 0; axis < scope.dimension(); axis++) {
                LinearForm flux = order == 2 ? derivative(value(argument, SCALAR), axis, call) : value(argument, axis);
                result = result.plus(derivative(flux, axis, call));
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
