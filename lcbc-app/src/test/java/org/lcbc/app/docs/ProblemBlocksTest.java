package org.lcbc.app.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/** Every whole problem that the pages show solves. */
class ProblemBlocksTest {
    private static final Pattern EQUATION = Pattern.compile("^ *equation *=", Pattern.MULTILINE);
    private static final Pattern DOMAIN = Pattern.compile("^ *\\[domain]", Pattern.MULTILINE);

    static List<CodeBlock> problems() throws IOException {
        return CodeBlock.all("toml").stream()
                .filter(block -> EQUATION.matcher(block.text()).find()
                        && DOMAIN.matcher(block.text()).find())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void solves(CodeBlock block) {
        assertThatCode(() -> {
                    Solution solution = Lcbc.create().solve(Problem.parse(block.text()));
                    double range = solution.max() - solution.min();
                    assertThat(range).isFinite().isPositive();
                    solution.maxError().ifPresent(error -> assertThat(error).isLessThan(0.01 * range));
                })
                .as("%s", block)
                .doesNotThrowAnyException();
    }
}
