package org.lcbc.app.input.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.InputException;

class ParametersTest {
    private final Parameters parameters = new Parameters(Unknowns.U, null);

    private void define(String name, String text) {
        parameters.define(name, "at " + name, scope -> scope.field(Formula.parse(text, "at " + name)));
    }

    private static double value(Scope scope, String text) {
        return scope.field(Formula.parse(text, "here")).value(new double[] {3, 4}, 0);
    }

    @Test
    void areDefinedInAnyOrderAndMayShadowE() {
        define("a", "e*ρ");
        define("ρ", "x");
        define("e", "2");
        assertThat(value(Scope.physical(parameters, 2, 0), "a")).isEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "t", "pi", "π", "u", "u_yx", "n_x", "sin", "grad", "2a", "a-b", ""})
    void mayNotClashOrBeUnspeakable(String name) {
        assertThatThrownBy(() -> define(name, "1")).isInstanceOf(InputException.class);
    }

    @Test
    void areReadInTheScopeThatUsesThem() {
        define("rho", "1 + r");
        assertThat(value(Scope.unit(parameters), "rho*s")).isEqualTo(16);
        assertThatThrownBy(() -> value(Scope.physical(parameters, 2, 0), "rho"))
                .hasMessageContainingAll("at rho", "'r'");
    }

    @Test
    void rIsFreeUnlessUnitCoordinatesAreInUse() {
        define("r", "sqrt(x^2 + y^2)");
        assertThat(value(Scope.physical(parameters, 2, 0), "r")).isEqualTo(5);
        assertThatThrownBy(() -> Scope.unit(parameters)).hasMessageContaining("clashes");
    }

    @Test
    void aCycleIsNamedEvenIfNothingUsesIt() {
        define("a", "b");
        define("b", "c + 1");
        define("c", "2*b");
        assertThatThrownBy(parameters::checkUnused).hasMessageContaining("cycle: b -> c -> b");
    }

    @Test
    void doublingChainsAreSharedAndEndlessOnesRefused() {
        define("p0", "x");
        for (int i = 1; i <= 5000; i++) {
            define("p" + i, "p" + (i - 1) + " + p" + (i - 1));
        }
        assertThat(value(Scope.physical(parameters, 2, 0), "p100")).isEqualTo(3 * 0x1p100);
        assertThatThrownBy(() -> value(Scope.physical(parameters, 2, 0), "p5000"))
                .hasMessageContaining("nested");
    }

    @Test
    void theTotalWorkIsLimited() {
        for (int i = 0; i < 8; i++) {
            define("p" + i, "1+".repeat(30_000) + "1");
        }
        assertThatThrownBy(parameters::checkUnused).hasMessageContaining("operations");
    }
}
