package com.example.reactor;

import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.testkit.IntegratorContract;

class RosenbrockTest extends IntegratorContract {
    @Override
    protected IntegratorPlugin plugin() {
        return new Rosenbrock();
    }
}
