package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** Newmark's average acceleration as a third party would write it, with and without the velocity in its solve. */
class ImplicitWavePluginTest {
    private record Newmark(boolean withVelocity) implements IntegratorPlugin, Integrator {
        @Override
        public String name() {
            return "newmark";
        }

        @Override
        public String description() {
            return "average acceleration";
        }

        @Override
        public Capabilities capabilities() {
            return Capabilities.all().onlyKinds(EquationKind.WAVE).withGeneralSystems();
        }

        @Override
        public Integrator create(Context context) {
            return this;
        }

        @Override
        public int order() {
            return 2;
        }

        @Override
        public double stepLimit(Spectrum spectrum) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public Stepper start(SemiDiscreteSystem system, double dt) {
            double shift = 4 / (dt * dt);
            double[] u = system.initial(0);
            double[] v = system.initial(1);
            double[] a = system.newArray();
            double[] predictedU = system.newArray();
            double[] predictedV = system.newArray();
            SemiDiscreteSystem.WaveSolver full = withVelocity ? system.shifted(shift, 2 / dt) : null;
            SemiDiscreteSystem.ShiftedSolver plain = withVelocity ? null : system.shifted(shift);
            return new Stepper() {
                @Override
                public void advance(long step) {
                    Moment next = Moment.at((step + 1) * dt);
                    if (withVelocity) {
                        system.apply(u, v, Moment.at(step * dt), a);
                    } else {
                        system.apply(u, Moment.at(step * dt), a);
                    }
                    system.combine(new Sum().add(1, u).add(dt, v).add(1 / shift, a), predictedU);
                    system.combine(new Sum().add(1, v).add(dt / 2, a), predictedV);
                    if (withVelocity) {
                        full.solve(u, v, predictedU, predictedV, next);
                    } else {
                        system.combine(new Sum().add(shift, predictedU), a);
                        plain.solve(u, a, next);
                        system.combine(
                                new Sum().add(1, predictedV).add(2 / dt, u).add(-2 / dt, predictedU), v);
                    }
                }

                @Override
                public double[] solution() {
                    return u;
                }

                @Override
                public List<double[]> state() {
                    return List.of(u, v);
                }
            };
        }
    }

    private static double error(boolean withVelocity, String terms, String domain, double step) {
        return Lcbc.create()
                .withThreads(1)
                .withPlugin(new Newmark(withVelocity))
                .solve(Linked.IMPLICIT_WAVE
                        .problem()
                        .equation("u_tt + " + terms + " = laplacian(u)")
                        .with("domain.type", domain)
                        .cells(withVelocity ? 12 : 24)
                        .order(withVelocity ? 6 : 4)
                        .with("time.integrator", "newmark")
                        .with("time.step", step))
                .maxError()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "false, 0, disc",
        "false, u^3, rectangle",
        "false, u^3, disc",
        "true, u_t, rectangle",
        "true, (1 + x)*u_t + u^3, disc",
        "true, u_t^3, rectangle"
    })
    void hasItsOrder(boolean withVelocity, String terms, String domain) {
        assertThat(error(withVelocity, terms, domain, 0.04) / error(withVelocity, terms, domain, 0.02))
                .isBetween(3.6, 4.4);
    }

    @Test
    void isToldWhenItMustPassTheVelocity() {
        assertThatThrownBy(() -> error(false, "u_t", "rectangle", 0.04))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("velocity");
    }
}
