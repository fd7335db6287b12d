package com.example.embedding;

import org.lcbc.app.Cosimulation;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;

/** A controller in the program heats a rod, and reads its middle a hundred times. */
public final class Controlled {
    static double settle() {
        Problem rod = Problem.create()
                .equation("u_t = u_xx + power")
                .parameter("power", 0)
                .domain("interval")
                .cells(20)
                .boundary("all", "u = 0")
                .initial("0")
                .end(1);
        Cosimulation run = Lcbc.create().start(rod, "power");
        for (int k = 1; k <= 100; k++) {
            run.set("power", 24 * (1 - run.solution().at(0.5)));
            run.advanceTo(0.01 * k);
        }
        return run.solution().at(0.5);
    }

    public static void main(String[] args) {
        System.out.printf("u(0.5) = %.4f%n", settle());
    }
}
