package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.Stepper;
import org.lcbc.app.Problem;

/**
 * The suite for a time integrator. Besides the checks of {@link PluginContract}, it must show its declared order in time
 * on a solution that is exact in space and has boundary data that change in time; keep noise bounded at its declared
 * step limit; and resume from {@link Stepper#state()}, unless that is empty. Each order in space is tried for the order
 * in time, and one of them on a curved grid. An {@link AdaptiveIntegrator} must also repeat a step whatever came before,
 * estimate its error honestly, interpolate within it, and reach a tolerance under the framework's control. One that declares general
 * systems must keep its order on nonlinear equations, with a coefficient that changes in time, and on a system.
 */
public abstract class IntegratorContract extends PluginContract<Integrator> {
    /** The coarsest step of a study advances the solution's phase by this, whatever the step limit is. */
    private static final double PHASE_PER_STEP = 0.5;

    private static final int FEWEST_STEPS = 16;
    private static final double MOST_GROWTH = 100;
    private static final double TOLERANCE = 1e-5;

    /** Enough for 1000 steps of a method with many stages. One that cuts a long step into short ones is stopped here. */
    private static final int MOST_FILLS = 20_000;

    /** Right sides for a solution whose angular frequency is {@code rate}. */
    private static final Map<String, String> NONLINEAR = new TreeMap<>(Map.of(
            "nonlinear source", "laplacian(u) - rate*u^3/16 - u*u_x/4",
            "nonlinear diffusion", "div((1 + u^2/32)*grad(u))",
            "changing coefficient", "(1 + 0.05*sin(rate*t))*laplacian(u)"));

    /** For test classes. */
    protected IntegratorContract() {
        super(IntegratorPlugin.class, StandIn.OfIntegrator::new);
    }

    @Override
    protected abstract IntegratorPlugin plugin();

    @Override
    final Coverage coverage() {
        return new Coverage(plugin().capabilities(), List.of(2, 1, 3), List.of(EquationKind.HEAT, EquationKind.WAVE));
    }

    @Override
    final List<Context> convergenceSettings(Coverage coverage) {
        return coverage.eachKind();
    }

    @Override
    final Problem problem(Context setting, BuiltInType neighbour) {
        // An explicit step for heat shrinks with the square of the cells, so that run is kept short.
        return Manufactured.curved(setting, BuiltInType.ROBIN.choice(setting.kind()), neighbour)
                .end(setting.kind() == EquationKind.HEAT ? 0.05 : 0.25)
                .with("time.integrator", choice(setting));
    }

    /** With the default step, the error is of the lower of the orders in space and in time. */
    @Override
    final void converges(Context setting, BuiltInType neighbour) {
        Rig rig = rig(onCube(setting).exact("0"));
        boolean parabolicStep = setting.kind() == EquationKind.HEAT && Double.isFinite(rig.limit());
        int order = Math.min(setting.order(), rig.integrator().order() * (parabolicStep ? 2 : 1));
        Convergence.inSpace(lcbc(plugin()::create), problem(setting, neighbour), Manufactured.cells(setting), order);
    }

    @Override
    final List<DynamicTest> ownChecks(Coverage coverage) {
        List<DynamicTest> checks = new ArrayList<>();
        for (Context usual : coverage.eachKind()) {
            for (Context setting : coverage.eachOrder(usual.kind())) {
                checks.add(check("order in time", setting, () -> hasItsOrder(setting)));
                checks.add(check("stability", setting, () -> keepsNoiseBounded(onCube(setting), setting)));
            }
            if (usual.kind() == EquationKind.HEAT) {
                checks.add(check("stability with advection", usual, () -> keepsNoiseBounded(advected(usual), usual)));
                checks.add(check("variable steps", usual, () -> variesItsSteps(usual)));
            }
            if (plugin().capabilities().supportsGeneralSystems()) {
                NONLINEAR.forEach(
                        (name, rightSide) -> checks.add(check(name, usual, () -> hasItsOrder(usual, rightSide))));
                checks.add(check("system", usual, () -> stepsASystem(usual)));
            }
            checks.add(check("resuming", usual, () -> resumes(usual)));
        }
        return checks;
    }

    /**
     * Errors at the boundary lower the order only where the problem is stiff. So the cells shrink with an explicit step,
     * which keeps its share of the limit; an implicit step is far beyond that limit anyway.
     */
    private void hasItsOrder(Context setting) {
        Rig rig = rig(onCube(setting).exact("0"));
        assertTrue(rig.integrator().order() >= 1, "order() must be 1 or more.");
        double dt = coarsestStep(rig);
        // At a very high order such steps would reach rounding too soon.
        Problem problem =
                quadratic(setting, rig.integrator().order() > 6 ? dt / 2 : dt).end(FEWEST_STEPS * dt);
        double refinement = Double.isFinite(rig.limit()) ? setting.kind().timeDerivatives() / 2.0 : 0;
        Convergence.verify(rig.integrator().order(), setting.dimension() == 1 ? 2 : 1, Convergence.STAGES, level -> {
            int cells = (int) (Manufactured.cells(setting)[0] * Math.pow(2, refinement * level));
            return largestError(problem.cells(cells).with("time.step", dt / (1 << level)));
        });
    }

    /** On one grid, with steps near its fastest time scale. Where it is stiff, no Runge-Kutta method of low stage order keeps its order. */
    private void hasItsOrder(Context setting, String rightSide) {
        hasItsOrder(
                setting,
                dt -> quadratic(setting, dt)
                        .equation(Manufactured.leftSide(setting.kind()) + " = " + rightSide)
                        .parameter("rate", PHASE_PER_STEP / dt));
    }

    /** The second unknown follows the first a quarter of a period later. */
    private void stepsASystem(Context setting) {
        String left = Manufactured.leftSide(setting.kind());
        hasItsOrder(
                setting,
                dt -> quadratic(setting, dt)
                        .unknowns("u", "v")
                        .with(
                                "equation",
                                List.of(
                                        left + " = laplacian(u) - u*v",
                                        left.replace('u', 'v') + " = 0.5*laplacian(v) + u_x"))
                        .with("exact", List.of(quadratic(setting, dt, 0.3), quadratic(setting, dt, 1.9))));
    }

    private void hasItsOrder(Context setting, DoubleFunction<Problem> forStep) {
        Rig rig = rig(onCube(setting).exact("0"));
        double dt = Math.min(
                0.5 * rig.limit(),
                Math.pow(
                        8 / rig.system().spectrum().decay(),
                        1.0 / setting.kind().timeDerivatives()));
        Problem problem = forStep.apply(dt).end(FEWEST_STEPS * dt / 2);
        Convergence.verify(
                rig.integrator().order(),
                1,
                Convergence.STAGES,
                level -> largestError(problem.with("time.step", dt / (2 << level))));
    }

    private double largestError(Problem problem) {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        lcbc(plugin()::create).solver(problem).solve(current -> {
            current.unknowns()
                    .forEach(name -> errors.accept(current.of(name).maxError().orElseThrow()));
            return true;
        });
        return errors.getMax();
    }

    private void keepsNoiseBounded(Problem problem, Context setting) {
        Field noise = Field.ONE;
        for (int axis = 0; axis < setting.dimension(); axis++) {
            noise = noise.plus(Field.coordinate(axis).plus(axis + 1).pow(2).times(977));
        }
        Rig rig = rig(problem.exact("0").initial(noise.pow(2).sin()).with("method.spread", false));
        boolean explicit = Double.isFinite(rig.limit());
        for (double dt : explicit ? List.of(rig.limit()) : List.of(0.01, 1.0, 100.0)) {
            Rig.Outcome outcome = rig.run(dt, explicit ? 1000 : 60, MOST_FILLS);
            assertTrue(
                    outcome.size() <= MOST_GROWTH,
                    "Noise of size 1 grew to " + outcome.size() + " in " + outcome.steps() + " steps of " + dt
                            + ", which stepLimit() allows.");
        }
    }

    /** Resumes during the start of a multistep method, and after it. The two steppers then run side by side. */
    private void resumes(Context setting) {
        double dt = coarsestStep(rig(onCube(setting).exact("0")));
        Rig rig = rig(quadratic(setting, dt));
        for (int stop : List.of(1, 10)) {
            Stepper original = rig.start(dt);
            for (int step = 0; step < stop; step++) {
                original.advance(step);
            }
            List<double[]> saved = original.state();
            Assumptions.assumeFalse(saved.isEmpty(), "state() is empty, so runs have no checkpoints.");
            Stepper resumed = rig.start(dt);
            List<double[]> fresh = resumed.state();
            assertEquals(saved.size(), fresh.size(), "The number of arrays in state() must not change.");
            for (int i = 0; i < saved.size(); i++) {
                System.arraycopy(saved.get(i), 0, fresh.get(i), 0, saved.get(i).length);
            }
            for (int step = stop; step < FEWEST_STEPS; step++) {
                original.advance(step);
                resumed.advance(step);
            }
            assertArrayEquals(
                    rig.values(original),
                    rig.values(resumed),
                    1e-11,
                    "After step " + stop + ", state() must hold every array that later steps read.");
        }
    }

    private void variesItsSteps(Context setting) {
        double dt = coarsestStep(rig(onCube(setting).exact("0")));
        Problem problem = quadratic(setting, dt);
        Rig rig = rig(problem);
        if (rig.integrator() instanceof AdaptiveIntegrator adaptive) {
            new VariableSteps(adaptive, rig.system(), t -> Math.cos(t * PHASE_PER_STEP / dt + 0.3)).check(dt);
            double error = lcbc(plugin()::create)
                    .solve(problem.with("time.tolerance", TOLERANCE))
                    .maxError()
                    .orElseThrow();
            assertTrue(error <= 100 * TOLERANCE, "With time.tolerance = " + TOLERANCE + " the error is " + error + ".");
        }
    }

    private static double coarsestStep(Rig rig) {
        return Math.min(0.8 * rig.limit(), 1.0 / FEWEST_STEPS);
    }

    /** A solution of degree two in space, which every order differences exactly, so that all error is in time. */
    private Problem quadratic(Context setting, double dt) {
        return onCube(setting)
                .exact(quadratic(setting, dt, 0.3))
                .with("manufacture", true)
                .end(FEWEST_STEPS * dt);
    }

    private static Field quadratic(Context setting, double dt, double phase) {
        Field shape = Field.constant(0.5);
        for (int axis = 0; axis < setting.dimension(); axis++) {
            shape = shape.plus(Field.coordinate(axis).minus(0.3 + 0.1 * axis).pow(2));
        }
        return shape.times(Field.time().times(PHASE_PER_STEP / dt).plus(phase).cos());
    }

    /** The plain equation on the unit cube, with Dirichlet faces opposite Neumann faces. */
    private Problem onCube(Context setting) {
        Mapping cube = Manufactured.cube(setting.dimension());
        return Manufactured.withFirstFaces(on(cube, "laplacian(u)", setting), cube, "neumann");
    }

    /** Advection that outweighs diffusion on the scale of a cell, with no face to damp it. */
    private Problem advected(Context setting) {
        Mapping torus = Manufactured.cube(setting.dimension());
        for (int axis = 0; axis < setting.dimension(); axis++) {
            torus = torus.withPeriodic(axis);
        }
        return on(torus, "0.01*laplacian(u) - u_x", setting);
    }

    private Problem on(Mapping mapping, String rightSide, Context setting) {
        return Problem.create()
                .equation(Manufactured.leftSide(setting.kind()) + " = " + rightSide)
                .domain(mapping)
                .cells(Manufactured.cells(setting))
                .boundary("all", "dirichlet")
                .order(setting.order())
                .end(1)
                .with("time.integrator", choice(setting));
    }

    private Rig rig(Problem problem) {
        return Rig.of(wrap -> lcbc(context -> wrap.apply(plugin().create(context))), problem);
    }
}
