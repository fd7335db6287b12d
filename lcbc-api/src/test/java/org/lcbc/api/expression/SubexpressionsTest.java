package org.lcbc.api.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.lcbc.api.field.Field;

class SubexpressionsTest {
    private static final Field X = Field.coordinate(0);
    private static final Field Y = Field.coordinate(1);
    private static final Field U = Field.unknown();

    private static Field gaussian(Field argument) {
        return argument.times(10).pow(2).negate().exp();
    }

    @Test
    void aWeakPeakIsFoundAtFullHeightAndPolynomialsAndPowersOfDistanceAreNot() {
        Field sum = X.pow(3)
                .plus(Field.ONE.dividedBy(X))
                .plus(gaussian(X.minus(0.3)).times(1e-9));

        assertThat(Subexpressions.narrowParts(sum))
                .singleElement()
                .satisfies(part -> assertThat(part.value(new double[] {0.3}, 0)).isEqualTo(1));
    }

    @Test
    void aBandThatMovesIsAFunctionOfTheDistanceFromIt() {
        assertThat(Subexpressions.compositions(gaussian(U.minus(X.sin())).plus(1)))
                .singleElement()
                .satisfies(band -> {
                    assertThat(Symbolic.areSame(band.argument(), U.minus(X.sin())))
                            .isTrue();
                    assertThat(band.function().value(new double[] {0.1}, 0)).isCloseTo(Math.exp(-1), within(1e-15));
                });
    }

    @Test
    void samplesNeverJudgeAPartWithANarrowOneInside() {
        Field square = X.pow(2).plus(Y.pow(2));

        assertThat(Subexpressions.isBuiltFrom(
                        gaussian(square.sqrt()),
                        part -> part.constantValue().isPresent() || Symbolic.areSame(part, square)))
                .isTrue();
        Field hidden = square.plus(gaussian(X));
        assertThat(Subexpressions.isBuiltFrom(hidden, part -> Symbolic.areSame(part, hidden)))
                .isFalse();
    }

    @Test
    void differentDeltasMayBeMultipliedButNoneByItself() {
        assertThat(Subexpressions.isLinearInDeltas(X.delta().times(Y.delta()).plus(X.sin())))
                .isTrue();
        assertThat(Subexpressions.isLinearInDeltas(X.delta().times(X.delta().plus(1))))
                .isFalse();
        assertThat(Subexpressions.isLinearInDeltas(X.delta().exp())).isFalse();
    }
}
