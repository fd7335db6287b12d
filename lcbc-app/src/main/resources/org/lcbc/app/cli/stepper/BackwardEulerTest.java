package com.example;

import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.testkit.IntegratorContract;

class BackwardEulerTest extends IntegratorContract {
    @Override
    protected IntegratorPlugin plugin() {
        return new BackwardEuler();
    }
}
