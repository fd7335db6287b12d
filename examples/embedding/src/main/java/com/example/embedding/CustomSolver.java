package com.example.embedding;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.name.Named;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.time.StabilityCheck;
import org.lcbc.api.time.StepControl;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Solution;

/** A solver from chosen modules. Each replaces one stage, or wraps its default, and they combine freely. */
public final class CustomSolver {
    /** Wraps a stage: a quarter of whatever step the default would take. */
    static final class ShortSteps extends AbstractModule {
        @Provides
        StepControl stepControl(@Named("default") StepControl standard) {
            return plan -> standard.step(plan) / 4;
        }
    }

    /** Replaces a stage: no trial, for a family of problems that is known to be stable. */
    static final class Trusting extends AbstractModule {
        @Provides
        StabilityCheck stabilityCheck() {
            return (plan, dt) -> Optional.empty();
        }
    }

    /** Wraps a part: counts the linear solves, whichever solver the problem names. */
    static final class Counting extends AbstractModule {
        final AtomicInteger solves = new AtomicInteger();

        @Provides
        LinearSolver linearSolver(@Named("default") LinearSolver standard) {
            return system -> {
                LinearSolver.Prepared prepared = standard.prepare(system);
                return (x, b) -> {
                    solves.incrementAndGet();
                    prepared.solve(x, b);
                };
            };
        }
    }

    static Solution solve(Counting counting) {
        Lcbc lcbc = Lcbc.create()
                .withOverride(new ShortSteps())
                .withOverride(new Trusting())
                .withOverride(counting);
        return lcbc.solve(Plate.problem().with("time.integrator", "sdirk"));
    }

    public static void main(String[] args) {
        Counting counting = new Counting();
        Solution solution = solve(counting);
        System.out.printf("u(0.5, 0.5) = %.6f after %d solves%n", solution.at(0.5, 0.5), counting.solves.get());
        solution.decisions().forEach(System.out::println);
    }
}
