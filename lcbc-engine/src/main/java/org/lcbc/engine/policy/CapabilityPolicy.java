package org.lcbc.engine.policy;

import java.util.Optional;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.time.Integrator;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Plan;

/** Holds each chosen plugin against the plan. One that does not declare what the problem needs is refused by name. */
public final class CapabilityPolicy {
    private CapabilityPolicy() {}

    /** The validated model, with another integrator if the default one cannot step it. */
    public static Model admit(Model model, Journal journal) {
        Plan plan = Plan.of(model);
        Model.Method method = model.method();
        model.time().ifPresent(time -> checkSupport(model, time.integrator(), "time.integrator"));
        checkMethod(model, plan, method.face(), "method.face");
        checkMethod(model, plan, method.corner(), "method.corner");
        checkMethod(model, plan, method.solver(), "method.solver");
        checkMethod(model, plan, method.kernel(), "method.kernel");
        ConstraintPolicy.admit(model);
        return stepping(model, plan, journal);
    }

    private static void checkMethod(Model model, Plan plan, Model.Chosen<?> chosen, String key) {
        checkSupport(model, chosen, key);
        Optional<String> obstacle = plan.obstacle(Assumption.SINGLE_BLOCK);
        if (obstacle.isPresent() && !chosen.capabilities().supportsGeneralSystems()) {
            throw unable(model, chosen, key, obstacle.get());
        }
    }

    /** The model with an integrator that can step a plan. */
    public static Model stepping(Model model, Plan plan, Journal journal) {
        boolean linearWaves = model.time()
                        .filter(time -> time.integrator().capabilities().supportsLinearWaves())
                        .isPresent()
                && !model.method().forced().earlierRelease();
        return plan.obstacle(Assumption.STENCIL_FORM)
                .flatMap(obstacle -> linearWaves && model.inputs().names().isEmpty()
                        ? plan.obstacle(Assumption.LINEAR_WAVE)
                        : Optional.of(obstacle))
                .map(obstacle ->
                        model.with(model.time().map(time -> able(model, time, obstacle, journal)), model.method()))
                .orElse(model);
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

    private static Model.Time able(Model model, Model.Time time, String obstacle, Journal journal) {
        if (time.integrator().capabilities().supportsGeneralSystems()) {
            return time;
        }
        Model.Chosen<Integrator> standIn =
                time.standIn().orElseThrow(() -> unable(model, time.integrator(), "time.integrator", obstacle));
        journal.report(standingIn(time, standIn, "that does not support " + obstacle));
        return time.with(standIn, Optional.empty());
    }

    /** The decision that a stand-in runs in place of the default integrator. */
    public static Decision standingIn(Model.Time time, Model.Chosen<Integrator> standIn, String finding) {
        String name = standIn.name();
        return Decision.of(
                        "integrator", name + " in place of " + time.integrator().name(), finding)
                .forcedBy("time.integrator=" + name);
    }

    private static InputException unable(Model model, Model.Chosen<?> chosen, String key, String obstacle) {
        return model.refuse(
                key,
                "'" + chosen.name() + "' does not support " + obstacle
                        + ". Leave it out, or choose one that declares general systems; 'lcbc plugins NAME' tells.");
    }

    private static void checkSupport(Model model, Model.Chosen<?> chosen, String key) {
        String lacking =
                lacking(chosen.capabilities(), model.kind(), model.method().order(), model.dimension());
        if (!lacking.isEmpty()) {
            throw model.refuse(
                    key,
                    "'" + chosen.name() + "' does not support " + lacking + ", only " + chosen.capabilities()
                            + ". Choose another.");
        }
    }
}
