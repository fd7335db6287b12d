package org.lcbc.app.input.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.InputException;

class LinearFormTest {
    private static final double[] POINT = {0.3, 0.7};

    private static LinearForm equation(String text) {
        return Scope.physical(new Parameters(Unknowns.U, null), 2, 0).equation(Formula.parse(text, "here"));
    }

    private static LinearForm condition(String text) {
        return Scope.boundary(new Parameters(Unknowns.U, null), 2, 0).condition(Formula.parse(text, "here"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "div(grad(u)) = 0; u_xx + u_yy = 0",
                "0 = laplacian(u) + 1; u_xx + u_yy + 1 = 0",
                "div(x*y*grad(u)) = 0; x*y*(u_xx + u_yy) + y*u_x + x*u_y = 0",
                "div(grad(u)*x/2) = 0; x/2*laplacian(u) + u_x/2 = 0",
                "div(x*grad(u) - (y*grad(u) + grad(x^2))) = 0; (x - y)*laplacian(u) + u_x - u_y = 2",
                "laplacian(x*u) = 0; x*laplacian(u) + 2*u_x = 0",
                "div(u*grad(x*y)) + u_xx = 0; u_xx + y*u_x + x*u_y = 0",
                "(u_yx + u_xy)/x - 3*(u - t) = u^1; 2/x*u_xy - 4*u + 3*t = 0"
            })
    void arrangementsOfOneEquationAgree(String text, String expanded) {
        for (Term term : Term.values()) {
            assertThat(equation(text).coefficient(term).value(POINT, 2))
                    .as("%s", term)
                    .isCloseTo(equation(expanded).coefficient(term).value(POINT, 2), within(1e-14));
        }
    }

    @Test
    void theSideWithTheDerivativesKeepsItsSign() {
        LinearForm torsion = equation("1 = -laplacian(u)");
        assertThat(torsion.terms()).containsExactly(Term.KNOWN, Term.U_XX, Term.U_YY);
        assertThat(torsion.coefficient(Term.U_YY).constantValue()).hasValue(-1);
        assertThat(torsion.coefficient(Term.KNOWN).constantValue()).hasValue(-1);
        LinearForm cooling = condition("5*(20 - u) = 2*u_n + n_x*u_y");
        assertThat(cooling.coefficient(Term.U).constantValue()).hasValue(5);
        assertThat(cooling.coefficient(Term.U_N).constantValue()).hasValue(2);
        assertThat(cooling.coefficient(Term.U_Y).dependsOnNormal()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "u_zz = 0; dimension 2",
                "u_xx = z; dimension 2",
                "u_xxx = 0; not supported",
                "u_xt = 0; not supported",
                "u_n = 0; not supported",
                "laplacian(laplacian(u)) = 0; second order",
                "laplacian(u_x) = 0; second order",
                "grad(u) = 0; vector",
                "div(u) = 0; vector",
                "div(grad(u) + 1) = 0; vector",
                "div(1/grad(u)) = 0; vector",
                "div(grad(u)*grad(x)) = 0; vector",
                "x = 1; unknown",
                "u - u = 0; unknown",
                "u = 0 = 1; second"
            })
    void anEquationIsRefusedByName(String text, String cause) {
        assertThatThrownBy(() -> equation(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u_xx = u^2",
                "u*u_x = 0",
                "u_xx = 1/u",
                "u_xx = 2^u",
                "div(u*grad(u)) = 0",
                "u_t = t*u_xx",
                "u_tt + u_t = u_xx"
            })
    void anEquationNeedNotBePlain(String text) {
        assertThat(equation(text).isPlainEquation()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u_z = 0",
                "u = n_z",
                "u_nnn = 0",
                "u_at(t, 0) = u",
                "u_n_at(0, 0) = u",
                "u_at(1) = u",
                "laplacian(u) = 0"
            })
    void aConditionIsRefused(String text) {
        assertThatThrownBy(() -> condition(text)).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"u_xx = 0", "u_t + u_n = 0", "u_nn = 0", "t*u = 1", "u_n = u^4", "u*u_n = 1", "u_n = integral(u)"
            })
    void aConditionNeedNotBePlain(String text) {
        assertThat(condition(text).isPlainCondition()).isFalse();
    }
}
