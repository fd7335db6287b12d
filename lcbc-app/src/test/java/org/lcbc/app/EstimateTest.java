package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.NumericalException;
import org.lcbc.api.field.Field;

class EstimateTest {
    /** The small grids are compared with a finer one, and the large with two coarser ones. */
    @ParameterizedTest
    @CsvSource({
        "test3-elliptic,2,20",
        "test3-elliptic,4,80",
        "test2-elliptic,6,60",
        "test1-elliptic,8,40",
        "test2-bdf,4,20",
        "test1-bdf,2,48",
        "test3-wave,6,40",
        "test1-wave,4,64",
        "test1-euler,2,32",
        "wavy-heat,2,40",
        "wavy-heat,4,32",
        "box-poisson,4,16",
        "rod,6,16"
    })
    void onSmoothProblemsItIsNearTheTrueError(String name, int order, int cells) {
        Solution solution = Cases.LCBC.solve(Cases.named(name).order(order).cells(cells));
        assertThat(solution.estimate().largest() / solution.maxError().orElseThrow())
                .isBetween(1 / 3.0, 10.0);
    }

    @Test
    void theMassThatAClosedColumnLosesIsTold() {
        Solution solution = Cases.LCBC.solve(Cases.named("settling"));
        assertThat(solution.estimate().probes()[0] / Math.abs(solution.probes()[0] - 10.000454))
                .isBetween(1 / 3.0, 10.0);
        assertThat(solution.estimate().warnings()).singleElement().asString().contains("estimated error", "cells");
    }

    @Test
    void aWarningSaysWhetherStretchingOrStepsWouldHelp() {
        assertThat(Cases.LCBC.solve(Cases.named("reaction-layer")).estimate().warnings())
                .singleElement()
                .asString()
                .contains("domain.toward");
        Problem hasty = Cases.named(
                "test1-bdf", "method.order=2", "domain.cells=60", "time.step=0.25", "equation=u_t = 0.01*laplacian(u)");
        assertThat(Cases.LCBC.solve(hasty).estimate().warnings())
                .singleElement()
                .asString()
                .contains("time.step");
    }

    @Test
    void aLambdaSeesOnlyTheRunThatWasAskedFor() {
        AtomicLong calls = new AtomicLong();
        Problem problem = Cases.named("rod").initial(Field.of(x -> Math.sin(x[0]) + 0 * calls.incrementAndGet()));
        Cases.LCBC.solve(problem.with("method.estimate", false));
        long without = calls.getAndSet(0);
        Solution solution = Cases.LCBC.solve(problem);
        assertThat(calls.get()).isEqualTo(without);
        assertThat(solution.estimate().largest()).isPositive();
        assertThat(calls.get()).isGreaterThan(without);
    }

    @ParameterizedTest
    @CsvSource({"slanted-flux,1e-8", "rod,1e-9", "plane-wave,1e-6", "wavy-heat,1e-5"})
    void aToleranceChoosesAGridThatMeetsItWithoutWaste(String name, double tolerance) {
        Solution solution = Cases.LCBC.solve(Cases.named(name, "domain.cells=10", "method.tolerance=" + tolerance));
        assertThat(solution.maxError().orElseThrow() / (solution.max() - solution.min()))
                .isBetween(tolerance / 50, tolerance);
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void aToleranceResolvesALayer() {
        assertThat(Cases.LCBC.solve(Cases.named("reaction-layer", "method.tolerance=1e-4"))
                        .probes()[0])
                .isCloseTo(0, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"hot-side,1e-6,no longer falls", "rod,1e-15,rounding"})
    void aToleranceThatCannotBeMetSaysWhy(String name, double tolerance, String reason) {
        assertThat(Cases.LCBC
                        .solve(Cases.named(name, "method.tolerance=" + tolerance))
                        .warnings())
                .anyMatch(warning -> warning.contains("was not reached") && warning.contains(reason));
    }

    @ParameterizedTest
    @CsvSource({"2,10", "2,20000", "4,21", "4,1000", "6,64", "8,10", "8,20000"})
    void aSingularProblemIsRefusedAtEveryOrderAndSize(int order, int cells) {
        Problem rod = Cases.named("singular-rod").order(order).cells(cells);
        assertThatThrownBy(() -> Cases.LCBC.solve(rod))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("singular");
        assertThat(Cases.LCBC.solve(rod.boundary("right", "u_x = 0.99*u")).max())
                .isCloseTo(0, within(1e-6));
    }

    @Test
    void unresolvedAdvectionIsNotCalledResonance() {
        Problem layer = Cases.named("singular-rod", "equation=1e-5*u_xx = u_x + 1", "boundary.right=u = 0");
        assertThatThrownBy(() -> Cases.LCBC.solve(layer))
                .hasMessageContaining("advection")
                .hasMessageNotContaining("resonance");
    }
}
