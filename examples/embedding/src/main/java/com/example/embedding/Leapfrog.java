package com.example.embedding;

import org.lcbc.api.Grid;
import org.lcbc.app.GhostFiller;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;

/** A wave scheme of its own, leapfrog with differences of order 4, that takes only its ghost values from LCBC. */
public final class Leapfrog {
    private static double wave(double[] x, double t) {
        return Math.sin(3 * x[0] + 4 * x[1] - 5 * t);
    }

    /** The largest error at t = 1 on n by n cells. The step shrinks with the square of a cell, to keep order 4. */
    static double error(int n) {
        GhostFiller ghosts = Lcbc.create()
                .ghostFiller(Problem.create()
                        .equation("u_tt = laplacian(u)")
                        .domain("rectangle")
                        .cells(n)
                        .order(4)
                        .boundary("left", "u_n = -3*cos(4*y - 5*t)")
                        .boundary("all", "u = sin(3*x + 4*y - 5*t)")
                        .initial("sin(3*x + 4*y)")
                        .end(1));
        Grid grid = ghosts.grid();
        int steps = n * n;
        double dt = 1.0 / steps;
        double[] old = sample(ghosts, -dt);
        double[] u = sample(ghosts, 0);
        for (int step = 0; step < steps; step++) {
            ghosts.fill(u, step * dt);
            for (int j = 0; j <= n; j++) {
                for (int i = 0; i <= n; i++) {
                    int at = grid.index(i, j);
                    double laplacian = (second(u, at, grid.stride(0)) + second(u, at, grid.stride(1))) * n * n;
                    old[at] = 2 * u[at] - old[at] + dt * dt * laplacian;
                }
            }
            double[] next = old;
            old = u;
            u = next;
        }
        ghosts.fill(u, 1);
        return largestError(ghosts, u, 1);
    }

    /** The centred second difference of order 4. Next to a face it reads two ghosts. */
    private static double second(double[] u, int at, int stride) {
        return (16 * (u[at - stride] + u[at + stride]) - u[at - 2 * stride] - u[at + 2 * stride] - 30 * u[at]) / 12;
    }

    private static double[] sample(GhostFiller ghosts, double t) {
        Grid grid = ghosts.grid();
        double[] u = new double[grid.size()];
        for (int j = 0; j <= grid.cells(1); j++) {
            for (int i = 0; i <= grid.cells(0); i++) {
                u[grid.index(i, j)] = wave(ghosts.position(i, j), t);
            }
        }
        return u;
    }

    private static double largestError(GhostFiller ghosts, double[] u, double t) {
        Grid grid = ghosts.grid();
        double largest = 0;
        for (int j = 0; j <= grid.cells(1); j++) {
            for (int i = 0; i <= grid.cells(0); i++) {
                largest = Math.max(largest, Math.abs(u[grid.index(i, j)] - wave(ghosts.position(i, j), t)));
            }
        }
        return largest;
    }

    public static void main(String[] args) {
        System.out.printf("rate = %.1f%n", Math.log(error(20) / error(40)) / Math.log(2));
    }
}
