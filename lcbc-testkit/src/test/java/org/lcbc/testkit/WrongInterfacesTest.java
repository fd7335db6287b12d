package org.lcbc.testkit;

import static org.lcbc.testkit.WrongPluginsTest.fails;
import static org.lcbc.testkit.WrongPluginsTest.passes;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.lcbc.api.InterfaceCondition;
import org.lcbc.api.InterfacePlugin;
import org.lcbc.api.field.Field;

/** The suite passes a radiating gap, and fails wrong ones. */
class WrongInterfacesTest {
    private static final Field FIRST = InterfaceCondition.first();
    private static final Field SECOND = InterfaceCondition.second();

    private static final class Gap extends WrongPluginsTest.Wrong<InterfaceCondition> implements InterfacePlugin {
        Gap(InterfaceCondition condition) {
            super(context -> condition);
        }
    }

    private static InterfaceContract suite(InterfaceCondition condition) {
        return new InterfaceContract() {
            @Override
            protected InterfacePlugin plugin() {
                return new Gap(condition);
            }

            @Override
            protected Optional<DoubleBinaryOperator> flow() {
                return Optional.of((first, second) -> Math.pow(first, 4) - Math.pow(second, 4));
            }
        };
    }

    @Test
    void theRightOne() {
        for (String check : List.of("convergence (2D, order 4", "direction", "statement")) {
            passes(suite(InterfaceCondition.transfer(FIRST.pow(4).minus(SECOND.pow(4)))), check);
        }
    }

    @Test
    void aWrongPower() {
        fails(suite(InterfaceCondition.transfer(FIRST.pow(3).minus(SECOND.pow(3)))), "statement", "The flow");
    }

    @Test
    void aSourceThatWasNotMeant() {
        fails(
                suite(InterfaceCondition.transfer(FIRST.pow(4).minus(SECOND.pow(4)))
                        .plusSource(Field.ONE)),
                "statement",
                "made in the interface");
    }

    @Test
    void theSidesSwapped() {
        fails(suite(InterfaceCondition.transfer(SECOND.minus(FIRST).times(5))), "direction", "");
    }
}
