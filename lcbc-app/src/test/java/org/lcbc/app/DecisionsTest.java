package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.Decision;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;

/** Every automatic choice is recorded, and the settings that it names do what it says. */
class DecisionsTest {
    private static final String RHOMBUS = "rhombus;manufacture=false;equation=laplacian(u) = -1;boundary.all=u = 0";
    private static final String SLAB = "rod;boundary.left=u = 0;boundary.right=u = 0;time.integrator=bdf;initial.u=";

    private static Problem problem(String description) {
        String[] words = description.split(";", -1);
        return Cases.named(words[0], Arrays.copyOfRange(words, 1, words.length));
    }

    private static Optional<Decision> find(Solution solution, String name) {
        return solution.decisions().stream()
                .filter(decision -> decision.name().equals(name))
                .findFirst();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dissipation|test3-wave;time.end=0.1|",
                "fallback|long-wave-rhombus;parameters.degrees=45;domain.cells=20;time.end=2|",
                "step|" + SLAB + "0;boundary.left=u = sin(200*t)^3|",
                "drop-data|" + SLAB + "0;boundary.left=u = sin(2000*t)^3;time.step=0.001|the left face",
                "split-corners|hot-side|the left-",
                "split-corners|" + RHOMBUS + ";parameters.degrees=45|corner",
                "as-dirichlet|" + SLAB + "0;boundary.right=u_n + 1e6*u = 1e6*t|the right face",
                "one-sided|" + SLAB + "0;boundary.right=u_n + 1e3*u = 1e3*t|the right face",
                "spread|" + SLAB + "step(x - 0.9)*step(1.1 - x)|the initial state",
                "rough-start|" + SLAB + "1|",
                "one-step|" + SLAB
                        + "sin(pi*x/2)^8;equation=u_t = 0.02*u_xx - u_x;domain.cells=100;method.order=6;time.step=0.1;time.end=1|",
                "solver|test1-elliptic;domain.cells=12|",
                "solver|test1-elliptic;domain.cells=100|"
            })
    void forcingRepeatsTheRunAndForbiddingChangesIt(String name, String description, String place) {
        Problem problem = problem(description);
        Solution automatic = Cases.LCBC.solve(problem);
        Decision decision = find(automatic, name).orElseThrow(() -> new AssertionError(automatic.decisions()));
        assertThat(decision.place()).contains(place == null ? "" : place);

        Solution forced = Cases.LCBC.solve(Cases.set(problem, decision.force().toArray(String[]::new)));
        assertThat(find(forced, name)).isEmpty();
        assertThat(forced.values()).isEqualTo(automatic.values());

        Problem forbidden = Cases.set(problem, decision.forbid().toArray(String[]::new));
        try {
            Solution other = Cases.LCBC.solve(forbidden);
            assertThat(find(other, name)).isEmpty();
            assertThat(other.values()).isNotEqualTo(automatic.values());
        } catch (NumericalException refusal) {
            assertThat(refusal).hasMessageContaining("unstable");
        }
    }

    @ParameterizedTest
    @CsvSource({"face,the bottom face and the top face", "corner,the left-bottom corner"})
    void theFitOnLongCellsIsRecordedWithItsPlaces(String name, String place) {
        Problem problem = problem("plain;domain.x=[0, 0.05];method.order=6");
        Solution automatic = Cases.LCBC.solve(problem);
        Decision decision = find(automatic, name).orElseThrow();
        assertThat(decision.place()).contains(place);
        Solver forced = Cases.LCBC.solver(Cases.set(problem, decision.force().toArray(String[]::new)));
        Solver forbidden = Cases.LCBC.solver(Cases.set(
                problem.with("domain.x", List.of(0, 0.2)), decision.forbid().toArray(String[]::new)));
        assertThat(forced.decisions()).noneMatch(other -> other.name().equals(name));
        assertThat(forbidden.decisions()).noneMatch(other -> other.name().equals(name));
        assertThat(Cases.LCBC.solver(problem.with("domain.x", List.of(0, 0.2))).decisions())
                .contains(decision);
    }

    @Test
    void multigridsFallToLuIsRecorded() {
        Problem helmholtz =
                Cases.named("box-poisson", "equation=laplacian(u) + 600*u = 0", "method.order=2", "domain.cells=18");
        Solver solver = Cases.LCBC.solver(helmholtz);
        solver.solve();
        assertThat(solver.decisions())
                .map(Decision::toString)
                .containsExactly(
                        "solver: multigrid, since the grid is large",
                        "solver: sparse LU, since multigrid did not converge");
    }

    @Test
    void aPlainProblemHasNone() {
        assertThat(Cases.LCBC.solve(Cases.named("plane-wave")).decisions()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "method.fallback=9|at most [4, 3]",
                "method.fallback=-1|0 for none",
                "method.drop_data=front|one of left, right, bottom, top",
                "method.split_corners=top-left|left-top",
                "method.as_dirichlet=true|one of left"
            })
    void aWrongSettingIsRefused(String setting, String remedy) {
        assertThatThrownBy(() -> Cases.LCBC.solver(Cases.named("plain", setting)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(setting.substring(0, setting.indexOf('=')), remedy);
    }
}
