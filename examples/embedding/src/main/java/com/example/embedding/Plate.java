package com.example.embedding;

import org.lcbc.api.field.Field;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/** States a problem with formulas and a lambda, solves it, and reads the result. */
public final class Plate {
    static Problem problem() {
        return Problem.create()
                .equation("u_t = k*laplacian(u)")
                .parameter("k", 0.1)
                .domain("rectangle")
                .cells(24)
                .boundary("left", "u = 0")
                .boundary("all", "u_n = 0")
                .initial(Field.of(x -> Math.sin(Math.PI * x[0] / 2)))
                .exact("exp(-k*pi^2/4*t)*sin(pi*x/2)")
                .end(4);
    }

    public static void main(String[] args) {
        Solution solution = Lcbc.create().solve(problem());
        System.out.printf("u(0.5, 0.5) = %.6f%n", solution.at(0.5, 0.5));
        System.out.printf("error = %.1e%n", solution.maxError().orElseThrow());
    }
}
