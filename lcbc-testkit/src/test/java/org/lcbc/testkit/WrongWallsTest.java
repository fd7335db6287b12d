package org.lcbc.testkit;

import static org.lcbc.testkit.WrongPluginsTest.fails;
import static org.lcbc.testkit.WrongPluginsTest.passes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.field.Field;

/** For each kind of condition that is not plain, the suite passes a right plugin and fails a wrong one. */
class WrongWallsTest {
    private static final Field U = Field.unknown();
    private static final Field FLUX = U.normalDerivative();
    private static final Field Y = Field.coordinate(1);
    private static final String HEAT = " (2D, order 4, heat";

    private static final class Wall extends WrongPluginsTest.Wrong<BoundaryCondition> implements BoundaryPlugin {
        private final EquationKind kind;

        Wall(BoundaryCondition condition, EquationKind kind) {
            super(context -> condition);
            this.kind = kind;
        }

        @Override
        public Capabilities capabilities() {
            return Capabilities.all().onlyKinds(kind);
        }
    }

    private record Meant(EquationKind kind, String statement, Map<String, String> parts, Map<String, String> rates) {
        Meant(EquationKind kind, String statement) {
            this(kind, statement, Map.of(), Map.of());
        }

        BoundaryContract by(BoundaryCondition condition) {
            return new BoundaryContract() {
                @Override
                protected BoundaryPlugin plugin() {
                    return new Wall(condition, kind);
                }

                @Override
                protected Optional<String> statement(Context setting) {
                    return Optional.of(statement);
                }

                @Override
                protected Map<String, String> parts(Context setting) {
                    return parts;
                }

                @Override
                protected Map<String, String> rates(Context setting) {
                    return rates;
                }
            };
        }

        void isMetBy(BoundaryCondition condition) {
            for (String check : List.of("convergence (2D, order 4", "corners with robin", "statement (2D")) {
                passes(by(condition), check);
            }
        }
    }

    private static BoundaryCondition one(Field left) {
        return BoundaryCondition.of(left).equalTo(Field.ONE);
    }

    @Test
    void aWrongPower() {
        Meant meant = new Meant(EquationKind.STEADY, "u_n + u^4 = 1");
        meant.isMetBy(one(FLUX.plus(U.pow(4))));
        fails(meant.by(one(FLUX.plus(U.pow(3)))), "statement", "differ");
    }

    @Test
    void aCoefficientThatStandsStill() {
        Meant meant = new Meant(EquationKind.HEAT, "u_n + (2 + sin(9*t))*u = 1");
        meant.isMetBy(one(FLUX.plus(U.times(Field.time().times(9).sin().plus(2)))));
        fails(meant.by(one(FLUX.plus(U.times(2)))), "statement", "differ");
    }

    @ParameterizedTest
    @EnumSource(names = {"HEAT", "WAVE"})
    void aTimeDerivativeOfTheWrongSign(EquationKind kind) {
        Meant meant = new Meant(kind, "u_n + u_t = 1");
        meant.isMetBy(one(FLUX.plus(U.timeDerivative())));
        fails(meant.by(one(FLUX.minus(U.timeDerivative()))), "convergence", "ill-posed");
    }

    @Test
    void aSkinThatForgetsItsCurvature() {
        Meant meant = new Meant(EquationKind.STEADY, "u_n + u - surface_laplacian(u) = 1");
        meant.isMetBy(one(FLUX.plus(U).minus(U.surfaceLaplacian())));
        Field flat = U.derivative(0)
                .derivative(0)
                .plus(U.derivative(1).derivative(1))
                .minus(FLUX.normalDerivative());
        fails(meant.by(one(FLUX.plus(U).minus(flat))), "statement", "differ");
        fails(meant.by(one(FLUX.plus(U).plus(U.surfaceLaplacian()))), "convergence", "ill-posed");
    }

    @Test
    void aHeaterOnTheWrongPart() {
        Meant meant = new Meant(EquationKind.HEAT, "u_n = 0", Map.of("y < 0.4", "u = 1"), Map.of());
        BoundaryCondition insulated = BoundaryCondition.neumann(Field.ZERO);
        meant.isMetBy(one(U).where(Y.negate().plus(0.4), insulated));
        fails(meant.by(one(U).where(Y.minus(0.4), insulated)), "statement", "differ");
    }

    @Test
    void aVariableWithAWrongRate() {
        Field tank = Field.variable("T");
        Meant meant =
                new Meant(EquationKind.HEAT, "u_n = T - u", Map.of(), Map.of("T", "integral(u - T) + u_at(0.5, 0.5)"));
        BoundaryCondition wetted = BoundaryCondition.neumann(tank.minus(U));
        meant.isMetBy(wetted.withVariable("T", 1, U.minus(tank).integral().plus(Field.unknownAt(0.5, 0.5))));
        fails(meant.by(wetted.withVariable("T", 1, U.minus(tank).integral())), "statement", "differ");
        fails(meant.by(wetted.withVariable("T", 1, U.minus(tank))), "convergence" + HEAT, "varies from point to point");
        fails(meant.by(wetted), "convergence" + HEAT, "not declared");
    }
}
