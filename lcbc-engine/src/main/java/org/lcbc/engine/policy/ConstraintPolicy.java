package org.lcbc.engine.policy;

import org.lcbc.api.EquationKind;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.solve.Constraints;
import org.lcbc.engine.space.Discretization;

/** Refuses a variable whose constraint no step in time can meet. */
public final class ConstraintPolicy {
    /** Between the factors of the index 2 and of the index 3. */
    private static final double MOST_GROWTH = 30;

    /** A wall meets a constraint on the domain within one cell, which is never this small a share of it. */
    private static final double MOST_AMPLIFICATION = 1e7;

    private ConstraintPolicy() {}

    /** Holds the integrator against the variables. */
    static void admit(Model model) {
        for (Auxiliary variable : model.variables()) {
            if (variable.role() != Auxiliary.Role.CONSTRAINT || model.time().isEmpty()) {
                continue;
            }
            Model.Chosen<?> integrator = model.time().get().integrator();
            if (model.kind() == EquationKind.WAVE) {
                throw model.refuse(
                        variable.key(),
                        "In a wave, the variable " + variable.name() + " needs a rate"
                                + (variable.isField()
                                        ? ""
                                        : ", or an equation that gives it outright, such as \"" + variable.name()
                                                + " = integral(u^2)\"")
                                + ". Give it a little inertia or damping, which then enforces the constraint.");
            }
            if (!integrator.capabilities().supportsConstraints()) {
                throw model.refuse(
                        "time.integrator",
                        "'" + integrator.name() + "' does not support the constraint of the variable " + variable.name()
                                + ". Leave it out, or choose one that declares constraints; 'lcbc plugins NAME' tells.");
            }
        }
    }

    /** Of a problem in time. */
    public static void review(Discretization system) {
        for (Constraints.Response response : new Constraints(system).responses()) {
            if (!(response.growth() <= MOST_GROWTH && response.ofSolution() <= MOST_AMPLIFICATION)) {
                String name = response.variable().name();
                throw system.model()
                        .refuse(
                                response.variable().key(),
                                "The constraint answers " + name + " only after a delay, so it does not determine "
                                        + name
                                        + " in time: the least error would grow without bound. Give " + name
                                        + " a rate that drives the constraint toward zero, as a controller does.");
            }
        }
    }
}
