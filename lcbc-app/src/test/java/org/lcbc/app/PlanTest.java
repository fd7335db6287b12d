package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.Decision;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.LineRule;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.app.assembly.Registry;
import org.lcbc.engine.model.Plan;

/** What the plan promises to plugins and tells users. */
class PlanTest {
    private static final String SKEWED =
            "domain={type='formula', x='r + 0.2*s', y='s + 0.08*sin(r + s)', cells=[9, 8]}";

    private static Problem plate(String... more) {
        return Cases.set(
                Problem.create()
                        .equation("laplacian(u) = 0.1*u^3")
                        .domain("rectangle")
                        .cells(10, 10)
                        .boundary("all", "u_n + u = x"),
                more);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "one_sided=[left]",
                "one_sided=[]",
                "drop_data=[left]",
                "split_corners=[left-top]",
                "fallback=1",
                "approach=direct",
                "dissipation=1"
            })
    void aSettingWithoutEffectIsToldOf(String setting) {
        String key = "method." + setting.substring(0, setting.indexOf('='));
        assertThat(Cases.LCBC.solve(plate("method." + setting)).warnings())
                .anyMatch(warning -> warning.startsWith(key + " has no effect"));
        assertThat(Cases.LCBC
                        .solve(plate("method." + setting, "equation=laplacian(u) = u", "method.dissipation=0"))
                        .warnings())
                .noneMatch(warning -> warning.contains("no effect"));
    }

    @Test
    void aNonlinearProblemObeysAsDirichlet() {
        Problem forced = plate("method.as_dirichlet=[left]");
        assertThat(Cases.simulation(forced).plan().all().filter(Plan.Treatment::stiff))
                .extracting(each -> each.face().toString())
                .containsExactly("left");
        assertThat(Cases.LCBC.solve(forced).at(0.3, 0.4))
                .isCloseTo(Cases.LCBC.solve(plate()).at(0.3, 0.4), within(1e-4));
        assertThat(Cases.LCBC
                        .solve(plate("method.as_dirichlet=[left]", "boundary.left=u_n + u^3 = 0"))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("method.as_dirichlet has no effect on the left face"));
    }

    /** Half of the correction is another unknown for the same ghosts, and a rule of too low a degree loses the order. */
    @Test
    void aThirdPartyCanReplaceTheLineRule() {
        Problem problem = plate("exact=exp(x)*cos(2*y)", "manufacture=true", "boundary.all={type='robin', a=1}");
        UnaryOperator<double[]> halved = weights -> {
            double[] changed = weights.clone();
            changed[changed.length - 1] /= 2;
            return changed;
        };
        double standard = Cases.error(problem);
        assertThat(withRule(halved)
                        .solve(problem.with("method.face", "other"))
                        .maxError()
                        .orElseThrow())
                .isCloseTo(standard, withinPercentage(1e-4));
        UnaryOperator<double[]> spoilt = weights -> {
            double[] changed = weights.clone();
            changed[0] += 1e-2;
            changed[1] -= 2e-2;
            changed[2] += 1e-2;
            return changed;
        };
        assertThat(withRule(spoilt)
                        .solve(problem.with("method.face", "other"))
                        .maxError()
                        .orElseThrow())
                .isGreaterThan(3 * standard);
    }

    private static Lcbc withRule(UnaryOperator<double[]> change) {
        return withClosure(standard -> new OtherLines(standard, change));
    }

    private static Lcbc withClosure(UnaryOperator<FaceClosure> change) {
        return Cases.LCBC.withPlugin(new FaceClosurePlugin() {
            @Override
            public String name() {
                return "other";
            }

            @Override
            public String description() {
                return "the standard closure, changed";
            }

            @Override
            public Capabilities capabilities() {
                return Capabilities.all().withGeneralSystems();
            }

            @Override
            public FaceClosure create(Context context) {
                return change.apply(
                        Registry.discover().get(FaceClosurePlugin.class, "auto").create(context));
            }
        });
    }

    private record OtherLines(FaceClosure closure, UnaryOperator<double[]> change) implements FaceClosure {
        @Override
        public List<Constraint> rows(Patch patch, int axis) {
            return closure.rows(patch, axis);
        }

        @Override
        public GhostRule close(Patch patch) {
            return closure.close(patch);
        }

        @Override
        public Optional<LineRule> line(int halfWidth) {
            return closure.line(halfWidth).map(rule -> new LineRule() {
                @Override
                public double[] ghost(int depth) {
                    return change.apply(rule.ghost(depth));
                }

                @Override
                public double[] derivative(int order) {
                    return change.apply(rule.derivative(order));
                }
            });
        }
    }

    static Stream<Problem> coupled() {
        String pair = "equation=['laplacian(u) = 1e-6*(u*v + v_x)', 'laplacian(v) = 1e6*u_y']";
        Problem system = plate(SKEWED).unknowns("u", "v");
        return Stream.of(
                Cases.set(
                        system,
                        pair,
                        "boundary={all=['u_n + u = 1e-6*v', 'v = 1e6*x'], left=['u = 1e-7*v_y', 'v_n = u']}"),
                Cases.set(
                        system,
                        pair,
                        "method.as_dirichlet=[top]",
                        "boundary={all=['u = y', 'v_n + v = 1e6*u^2'], top=['u_n + 1e4*u = 0', 'v = u']}"),
                Cases.set(plate(), "domain={type='disc', cells=6}", "boundary.all=u_n + u^3 = x"),
                Cases.set(
                        plate(),
                        "equation=div((1 + u^2)*(2 + step(x - 0.5))*(2 + step(y - 0.4))*grad(u)) = 1",
                        "method.as_dirichlet=[top]",
                        "boundary.left=u = y"),
                Cases.set(
                        plate(),
                        "equation=div((2 + step(x - 0.5))*(2 + step(z - 0.5))*grad(u)) = 1",
                        "domain={type='box', cells=[8, 4, 8], periodic='y'}"),
                Cases.stated(
                        "equation = 'div(3*grad(u)) = 1'; boundary.all = 'u_n + u = 0'; interfaces = [{ between = ['a', 'b'], type = 'contact', conductance = 5 }]; blocks.a = { type = 'rectangle', cells = 6 }; blocks.b = { type = 'rectangle', x = [1, 3], y = [1, 0], cells = 6 }"));
    }

    @ParameterizedTest
    @MethodSource("coupled")
    void aSolverGetsTheRowsThatItsMatrixApplies(Problem problem) {
        AtomicInteger checked = new AtomicInteger();
        Cases.LCBC
                .withPlugin(new LinearSolverPlugin() {
                    @Override
                    public String name() {
                        return "checking";
                    }

                    @Override
                    public String description() {
                        return "the direct solver, after a comparison";
                    }

                    @Override
                    public Capabilities capabilities() {
                        return Capabilities.all().withGeneralSystems();
                    }

                    @Override
                    public LinearSolver create(Context context) {
                        LinearSolver direct = Registry.discover()
                                .get(LinearSolverPlugin.class, "direct")
                                .create(context);
                        return new LinearSolver() {
                            @Override
                            public Prepared prepare(LinearSystem system) {
                                return direct.prepare(system);
                            }

                            @Override
                            public Prepared prepareCoupled(CoupledSystem system) {
                                checked.addAndGet(compare(system));
                                return direct.prepareCoupled(system);
                            }
                        };
                    }
                })
                .solve(problem.with("method.solver", "checking"));
        assertThat(checked).hasPositiveValue();
    }

    private static int compare(CoupledSystem system) {
        List<Integer> places = new ArrayList<>();
        int size = 0;
        for (LinearSystem part : system.parts()) {
            MappedOperator operator = part.kernel().operator();
            for (int[] node : operator.unknowns().points()) {
                places.add(size + operator.grid().index(node));
            }
            size += operator.grid().size();
        }
        double[] x = new SplittableRandom(1).doubles(size).toArray();
        double[] image = new double[size];
        system.apply(x.clone(), image);
        for (int place : places) {
            double[] sums = new double[2];
            system.row(place, (column, weight) -> {
                sums[0] += weight * x[column];
                sums[1] += Math.abs(weight);
            });
            assertThat(sums[0]).isCloseTo(image[place], within(1e-12 * sums[1]));
        }
        return places.size();
    }

    @Test
    void anInsulatedUnknownSolvesInsideASystemOrIsRefusedByName() {
        Problem system = Cases.set(
                plate().unknowns("u", "v").cells(40, 40),
                "boundary.all=['u = 0', 'v_n = 0']",
                "equation=['laplacian(u) = v', 'laplacian(v) = cos(pi*x)']");
        for (String solver : List.of("direct", "multigrid")) {
            Solution solution = Cases.LCBC.solve(Cases.set(system, "method.solver=" + solver));
            assertThat(solution.of("v").at(0, 0.3)).isCloseTo(-1 / Math.PI / Math.PI, within(1e-6));
            assertThat(solution.warnings()).singleElement().asString().contains("v is fixed up to a constant");
        }
        assertThatThrownBy(
                        () -> Cases.LCBC.solve(Cases.set(system, "equation=['laplacian(u) = v', 'laplacian(v) = 1']")))
                .hasMessageContaining("only fluxes are given for v");
    }

    @Test
    void decisionsCoverEveryBlockAndTheIntegrator() {
        Problem wave = Cases.stated(
                "equation = 'u_tt = laplacian(u)'; initial.u = 0; time.end = 0.01; method.order = 6; boundary.all = 'u = sin(t)^9'; boundary.left = 'u_n + u^3 = 0'; blocks.a = { type = 'rectangle', x = [0, 0.1], cells = 12 }; blocks.b = { type = 'rectangle', x = [0.1, 12], cells = 12 }");
        List<Decision> decisions = Cases.LCBC.solver(wave).decisions();
        assertThat(decisions)
                .anyMatch(each ->
                        each.name().equals("integrator") && each.choice().startsWith("rk8"));
        assertThat(decisions)
                .anyMatch(each -> each.name().equals("face") && each.place().contains("the right face of block b"));
    }

    @Test
    void aClosureThatKnowsNoStiffWallsIsToldOf() {
        Lcbc lcbc = withClosure(standard -> new FaceClosure() {
            private Patch dirichlet(Patch patch) {
                return new Patch(
                        patch.halfWidth(),
                        patch.operator(),
                        patch.walls().stream().collect(Collectors.toMap(axis -> axis, patch::condition)),
                        patch.targets());
            }

            @Override
            public List<Constraint> rows(Patch patch, int axis) {
                return standard.rows(dirichlet(patch), axis);
            }

            @Override
            public GhostRule close(Patch patch) {
                return standard.close(dirichlet(patch));
            }
        });
        Problem problem = plate(
                "equation=laplacian(u) = 0",
                "exact=exp(x)*cos(y)",
                "method.face=other",
                "boundary.all=dirichlet",
                "boundary.left={type='robin', a='a'}");
        assertThat(lcbc.solve(problem.parameter("a", 500)).decisions())
                .noneMatch(decision -> decision.name().equals("as-dirichlet"));
        assertThat(lcbc.solve(problem.parameter("a", 2e4)).warnings())
                .anyMatch(warning -> warning.contains("method.one_sided=[left]"));
        Solution cured = lcbc.solve(Cases.set(problem.parameter("a", 2e4), "method.one_sided=[left]"));
        assertThat(cured.warnings()).isEmpty();
        assertThat(cured.maxError().orElseThrow()).isLessThan(3e-6);
    }
}
