package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input that has no effect, or makes no sense, is told. */
class IdleInputTest {
    private static final String PLATE =
            "equation = 'div(k*grad(u)) = 0'; parameters = { k = 1, spare = 2 }; boundary = { top = 'u = 20', all = 'u_n = 0' }; ";

    private static List<String> warnings(String domain, String overrides) {
        return Cases.LCBC
                .solve(Cases.set(Cases.stated(PLATE + domain), overrides.split("; ")))
                .warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            covers nothing of the bottom face | boundary.bottom=[{ where = 'x > 40', condition = 'u_n = 1' }, { condition = 'u_n = 0' }] | boundary.bottom=[{ where = 'x > 0.5', condition = 'u_n = 1' }, { condition = 'u_n = 0' }]
            No formula uses it                | parameters.spare=3 | parameters.k=3
            kelvin                            | boundary.top=u = -20; boundary.bottom=u_n = 1e-8*(10^4 - u^4) | boundary.top=u = 253; boundary.bottom=u_n = 1e-8*(283^4 - u^4)
            """)
    void aMistakeIsToldAndItsRemedyIsNot(String told, String mistake, String mended) {
        String square = "domain = { type = 'rectangle', cells = 10 }";

        assertThat(warnings(square, mistake)).anyMatch(warning -> warning.contains(told));
        assertThat(warnings(square, mended)).noneMatch(warning -> warning.contains(told));
    }

    @Test
    void aParameterThatEveryBlockHidesIsToldWithTheKeyToSet() {
        String blocks = "blocks.a = { type = 'rectangle', cells = 8, parameters.k = 2 }; "
                + "blocks.b = { type = 'rectangle', x = [1, 2], cells = 8, parameters.k = 3 }";

        assertThat(warnings(blocks, "parameters.k=5"))
                .singleElement()
                .asString()
                .contains("blocks.a.parameters.k");
        assertThat(warnings(blocks, "blocks.a.parameters.k=5")).isEmpty();
    }
}
