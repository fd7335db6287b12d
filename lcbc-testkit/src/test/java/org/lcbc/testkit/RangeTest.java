package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.field.Field;

/** A Butler-Volmer electrode passes at the voltages that it is meant for, and is told to state them. */
class RangeTest extends BoundaryContract {
    public static final class Electrode implements BoundaryPlugin {
        @Override
        public String name() {
            return "electrode";
        }

        @Override
        public String description() {
            return "Butler-Volmer kinetics";
        }

        @Override
        public BoundaryCondition create(Context context) {
            return BoundaryCondition.of(Field.unknown().normalDerivative())
                    .equalTo(Field.unknown().times(19.5).sinh().times(-0.1));
        }
    }

    @Override
    protected BoundaryPlugin plugin() {
        return new Electrode();
    }

    @Override
    protected Optional<String> statement(Context setting) {
        return Optional.of("u_n = -0.1*sinh(19.5*u)");
    }

    @Override
    protected double[] range(Context setting) {
        return new double[] {-0.02, 0.08};
    }

    @Test
    void withoutItsRangeTheFailureNamesTheRemedy() {
        BoundaryContract silent = new BoundaryContract() {
            @Override
            protected BoundaryPlugin plugin() {
                return new Electrode();
            }
        };
        String message = assertThrows(
                        AssertionError.class,
                        () -> silent.converges(Context.of(2, 8, EquationKind.STEADY), BuiltInType.DIRICHLET))
                .getMessage();
        assertTrue(message.contains("override range()"), message);
    }

    @Test
    void aRateThatSettlesLowNamesItsCause() {
        String message = assertThrows(
                        AssertionError.class,
                        () -> Convergence.verify(4, 1, Convergence.ROUGH, level -> Math.pow(4, -level)))
                .getMessage();
        assertTrue(message.contains("not smooth"), message);
    }
}
