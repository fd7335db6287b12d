package org.lcbc.app.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0, 0.00e+00",
        "0.30000000000000004, 0.3, 3.00e-01",
        "-1.2e-7, -1.2e-7, -1.20e-07",
        "9.9996e5, 1e6, 1.00e+06",
        "120, 120, 1.20e+02",
        "1e-300, 1e-300, 1.00e-300",
        "NaN, -, -"
    })
    void roundsToSignificantDigits(double value, String brief, String scientific) {
        assertThat(Digits.of(value, 4)).isEqualTo(brief);
        assertThat(Digits.scientific(value)).isEqualTo(scientific);
    }
}
