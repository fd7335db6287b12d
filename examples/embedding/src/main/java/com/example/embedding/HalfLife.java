package com.example.embedding;

import org.lcbc.app.Lcbc;
import org.lcbc.app.Solution;
import org.lcbc.app.Solver;

/** Watches every step, and stops once the plate's peak has halved. */
public final class HalfLife {
    static Solution solve() {
        Solver solver = Lcbc.create().solver(Plate.problem().with("time.step", 0.01));
        return solver.solve(current -> current.max() > 0.5);
    }

    public static void main(String[] args) {
        System.out.printf("halved by t = %.2f%n", solve().time());
    }
}
