package com.example.embedding;

import org.lcbc.app.Lcbc;
import org.lcbc.app.Solution;

/** Shares a problem among the ranks that mpirun has started. Without a launcher it is an ordinary program. */
public final class OnRanks {
    private OnRanks() {}

    public static void main(String[] args) {
        Lcbc lcbc = Lcbc.create().withRanks();
        Solution solution = lcbc.solve(Plate.problem());
        double middle = solution.at(0.5, 0.5); // every rank must ask
        if (lcbc.rank() == 0) {
            System.out.printf("u(0.5, 0.5) = %.6f%n", middle);
        }
    }
}
