package com.example.reactor;

import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.testkit.IntegratorContract;

class CrankNicolsonTest extends IntegratorContract {
    @Override
    protected IntegratorPlugin plugin() {
        return new CrankNicolson();
    }
}
