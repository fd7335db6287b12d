package org.lcbc.bench;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;

/** Whole steady solves and implicit steps of the paper's Test 2, whose coefficients vary, on two threads. */
final class ImplicitSolves {
    private ImplicitSolves() {}

    static void report() {
        Measure.table(
                "Solve", "Seconds at 256²", "512² over 256²", "1024² over 512²", "2048² over 1024²", "Bytes a point");
        for (int order = 2; order <= 6; order += 2) {
            int chosen = order;
            row("steady, order " + order, cells -> steady(cells, chosen, "multigrid"), bytes(order));
        }
        row("one BDF step, order 4", ImplicitSolves::step, "");
        Measure.table("Steady solve at 320²", "Multigrid, seconds", "LU, seconds", "Ratio");
        for (int order = 2; order <= 6; order += 2) {
            double multigrid = steady(320, order, "multigrid");
            double direct = Measure.seconds(setUp(320, order, "direct")::solve);
            Measure.row("order " + order, multigrid, direct, direct / multigrid);
        }
    }

    private static void row(String what, IntToDoubleFunction seconds, Object bytes) {
        double[] t = IntStream.of(256, 512, 1024, 2048).mapToDouble(seconds).toArray();
        Measure.row(what, t[0], t[1] / t[0], t[2] / t[1], t[3] / t[2], bytes);
    }

    private static Simulation setUp(int cells, int order, String solver) {
        return Workloads.setUp(
                Workloads.paper("test2-elliptic", cells, "method.order=" + order, "method.solver=" + solver), 2);
    }

    private static double steady(int cells, int order, String solver) {
        return Measure.median(cells < 512 ? 15 : 3, setUp(cells, order, solver)::solve);
    }

    private static double step(int cells) {
        Run run = Workloads.setUp(Workloads.paper("test2-bdf", cells, "time.step=0.01"), 2)
                .start(frame -> {});
        IntStream.range(0, 8).forEach(step -> run.advance());
        return Measure.median(5, run::advance);
    }

    /** With the solver's hierarchy and vectors, the solution and the right side all alive. */
    private static double bytes(int order) {
        double before = Measure.settledHeap();
        Simulation simulation = setUp(1024, order, "multigrid");
        double[] u = new double[simulation.geometry().grid().size()];
        SemiDiscreteSystem.ShiftedSolver solver = simulation.system().shifted(0);
        solver.solve(u, new double[u.length], Moment.at(0));
        return (Measure.heap(solver, u) - before) / simulation.geometry().grid().points();
    }
}
