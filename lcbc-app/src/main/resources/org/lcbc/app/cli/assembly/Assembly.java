package com.example;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.name.Named;
import org.lcbc.api.time.StepControl;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solver;

/** A solver with one stage of its own. Add a module for each further stage that you wrap or replace. */
public final class Assembly {
    /** Takes half of whatever step the default would take. */
    static final class HalfSteps extends AbstractModule {
        @Provides
        StepControl stepControl(@Named("default") StepControl standard) {
            return plan -> standard.step(plan) / 2;
        }
    }

    private Assembly() {}

    static Lcbc lcbc() {
        return Lcbc.create().withOverride(new HalfSteps());
    }

    /** A square drum, plucked in its lowest mode. */
    static Problem drum() {
        return Problem.create()
                .equation("u_tt = laplacian(u)")
                .with("domain.type", "rectangle")
                .cells(32)
                .with("boundary.all", "u = 0")
                .with("initial.u", "sin(pi*x)*sin(pi*y)")
                .end(1);
    }

    public static void main(String[] args) {
        Solver solver = lcbc().solver(drum());
        System.out.printf("u(0.5, 0.5) = %.4f after %d steps%n", solver.solve().at(0.5, 0.5), solver.steps());
    }
}
