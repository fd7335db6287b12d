package org.lcbc.app;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lcbc.api.Decision;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.policy.SecondTry;
import org.lcbc.engine.run.Frame;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;

/** A problem that is set up and checked. It shares nothing that changes with other solvers, and is used by one thread at a time. */
public final class Solver {
    /** Watches a run. */
    @FunctionalInterface
    public interface Observer {
        /**
         * Sees the solution at the start and after each step, and returns whether to go on. The solution is a view that
         * lasts until this returns; {@link Solution#copy()} keeps it.
         */
        boolean proceed(Solution current);
    }

    private final Simulation simulation;

    /** Sets the problem up again, with full trials of its stability. */
    private final Supplier<Solver> safer;

    Solver(Simulation simulation, Supplier<Solver> safer) {
        this.safer = safer;
        this.simulation = simulation;
    }

    /** The grid; of several blocks, that of the first. */
    public Grid grid() {
        return simulation.geometry().grid();
    }

    /**
     * The number of steps to the end; 0 for a steady problem. Where the integrator adapts its own steps, these are evenly
     * spaced reports, at which an observer sees the solution.
     */
    public long steps() {
        return simulation.steps();
    }

    /** The time from one of the {@link #steps} to the next; 0 for a steady problem. */
    public double dt() {
        return simulation.dt();
    }

    /** What should be known before trusting a solution. Solving may add to it. */
    public List<String> warnings() {
        return simulation.journal().warnings();
    }

    /** The choices of method that were made automatically. Solving may add to them. */
    public List<Decision> decisions() {
        return simulation.journal().decisions();
    }

    /**
     * The problem after discretisation in space, for a program that steps it itself. Its times count from {@code time.start}. The stability check has covered
     * only the problem's own integrator, at {@link #dt()}.
     */
    public SemiDiscreteSystem system() {
        return simulation.system();
    }

    /**
     * A copy of an array of {@link #system()} as the solution at one of its times. Its boundary nodes and ghosts are set anew.
     *
     * @throws NumericalException if a value is not finite
     */
    public Solution solution(double time, double[] u) {
        Frame frame = simulation.completed(time, u.clone());
        frame.checkFinite();
        return new Solution(frame);
    }

    /** Runs from the start to the end. A wave that turns out to grow is solved again by a safer scheme, which the solution names. */
    public Solution solve() {
        try {
            return new Solution(simulation.ranks().guard(simulation::solve));
        } catch (NumericalException failure) {
            if (SecondTry.asked(failure, SecondTry.Cure.FULL_TRIAL).isEmpty()) {
                throw failure;
            }
            return simulation.ranks().guard(safer).solve();
        }
    }

    /** Runs from the start until the end, or until the observer says stop on any rank, and returns the solution there. */
    public Solution solve(Observer observer) {
        return solve(observer, snapshot -> {});
    }

    /** The same, and also hands over a view of the solution at each of the problem's {@code output.times}. */
    public Solution solve(Observer observer, Consumer<Solution> snapshots) {
        return simulation.ranks().guard(() -> run(observer, snapshots));
    }

    private Solution run(Observer observer, Consumer<Solution> snapshots) {
        Run run = simulation.start(frame -> snapshots.accept(new Solution(frame)));
        while (!simulation.ranks().any(!observer.proceed(new Solution(run.frame()))) && !run.isDone()) {
            run.advance();
        }
        run.checkFinite();
        return new Solution(run.frame());
    }
}
