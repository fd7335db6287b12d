package com.example.embedding;

import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Solution;
import org.lcbc.app.Solver;

/** Takes the semi-discrete system, and steps it by forward Euler. */
public final class OwnLoop {
    static Solution solve() {
        Solver solver = Lcbc.create().solver(Plate.problem());
        SemiDiscreteSystem system = solver.system();
        double dt = 1 / system.spectrum().decay();
        double[] u = system.initial(0);
        double[] rate = system.newArray();
        for (int step = 0; step < 1000; step++) {
            system.apply(u, Moment.at(step * dt), rate);
            system.combine(new Sum().add(1, u).add(dt, rate), u);
            system.fillGhosts(u, Moment.at((step + 1) * dt));
        }
        return solver.solution(1000 * dt, u);
    }

    public static void main(String[] args) {
        Solution solution = solve();
        System.out.printf(
                "error at t = %.2f: %.1e%n",
                solution.time(), solution.maxError().orElseThrow());
    }
}
