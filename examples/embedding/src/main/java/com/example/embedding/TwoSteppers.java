package com.example.embedding;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/** Runs two solvers at once, each with another integrator. */
public final class TwoSteppers {
    static List<Solution> solve() {
        Lcbc lcbc = Lcbc.create().withThreads(1);
        Problem explicit = Plate.problem().with("time.integrator", "rk4");
        Problem implicit = Plate.problem().with("time.integrator", "sdirk");
        CompletableFuture<Solution> first = CompletableFuture.supplyAsync(() -> lcbc.solve(explicit));
        CompletableFuture<Solution> second = CompletableFuture.supplyAsync(() -> lcbc.solve(implicit));
        return List.of(first.join(), second.join());
    }

    public static void main(String[] args) {
        for (Solution solution : solve()) {
            System.out.printf("error = %.1e%n", solution.maxError().orElseThrow());
        }
    }
}
