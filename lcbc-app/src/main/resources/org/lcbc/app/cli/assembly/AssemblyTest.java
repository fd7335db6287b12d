package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Solver;

class AssemblyTest {
    @Test
    void takesTwiceTheStepsToTheExactValue() {
        Solver solver = Assembly.lcbc().solver(Assembly.drum());
        assertEquals(Math.cos(Math.sqrt(2) * Math.PI), solver.solve().at(0.5, 0.5), 1e-5);
        assertEquals(2.0 * Lcbc.create().solver(Assembly.drum()).steps(), (double) solver.steps(), 2);
    }
}
