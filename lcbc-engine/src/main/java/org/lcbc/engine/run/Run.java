package org.lcbc.engine.run;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.time.Stepper;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.space.CornerRoughness;
import org.lcbc.engine.space.SteadySolve;

/** One pass of a simulation from the start to the end, a step at a time. */
public final class Run {
    private static final int CHECK_EVERY = 64;

    private final Simulation simulation;
    private final Stepper stepper;
    private final Snapshots snapshots;
    private long step;
    private boolean begun;

    Run(Simulation simulation, Consumer<Frame> consumer) {
        this.simulation = simulation;
        stepper = simulation
                .model()
                .time()
                .map(time -> time.integrator().value().start(simulation.system(), simulation.dt()))
                .orElseGet(() -> new Steady(SteadySolve.solve(simulation.system())));
        snapshots = new Snapshots(simulation, consumer);
        checkFinite();
    }

    private record Steady(double[] solution) implements Stepper {
        @Override
        public void advance(long step) {
            throw new IllegalStateException("A steady problem takes no steps");
        }
    }

    /** The number of steps taken. */
    public long step() {
        return step;
    }

    public boolean isDone() {
        return step == simulation.steps();
    }

    /** Takes one step. */
    public void advance() {
        if (!begun) {
            begun = true;
            snapshots.offer(0, stepper.solution());
        }
        stepper.advance(step++);
        if (step % CHECK_EVERY == 0 || isDone()) {
            checkFinite();
        }
        if (isDone()) {
            CornerRoughness.warn(
                    simulation.system(),
                    CornerRoughness.of(simulation.system(), stepper.solution()).keySet());
        }
        snapshots.offer(step, stepper.solution());
    }

    /** The current solution. It shares the integrator's array, so it lasts until the next step. */
    public Frame frame() {
        double time = isDone() ? simulation.model().time().map(Model.Time::end).orElse(0.0) : step * simulation.dt();
        return new Frame(simulation, time, stepper.solution());
    }

    /** The live arrays that, with the step number, decide the rest of the run. Empty if the integrator names none. */
    public List<double[]> state() {
        List<double[]> own = stepper.state();
        return own.isEmpty()
                ? own
                : Stream.concat(own.stream(), snapshots.state().stream()).toList();
    }

    /** Continues from a step, once the arrays of {@link #state()} hold what they held then. Call it on a fresh run. */
    public void resumeAt(long reached) {
        step = reached;
        begun = reached > 0;
        if (begun) {
            snapshots.skipThrough(reached);
        }
    }

    /** Fails if any node holds a value that is not finite. */
    public void checkFinite() {
        Geometry geometry = simulation.geometry();
        Grid grid = geometry.grid();
        Box nodes = Box.nodes(grid);
        double[] u = stepper.solution();
        geometry.workers().forEach(nodes.rows(), 8L * nodes.length(0), (worker, from, to) -> {
            for (int row = from; row < to; row++) {
                int start = nodes.rowStart(row, grid);
                for (int i = 0, length = nodes.length(0); i < length; i++) {
                    if (!Double.isFinite(u[start + i])) {
                        throw new NumericalException("The solution is not finite at "
                                + geometry.describe(geometry.unit(nodes.point(row * length + i)))
                                + (step > 0 ? " by t = " + Figures.brief(step * simulation.dt()) : "")
                                + ". Either it really grows without bound, as a positive coefficient of u can cause, or the"
                                + " scheme is unstable. Try a shorter run, a smaller step or a lower order.");
                    }
                }
            }
        });
    }
}
