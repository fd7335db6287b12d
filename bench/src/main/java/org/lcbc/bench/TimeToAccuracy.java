package org.lcbc.bench;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lcbc.api.NumericalException;
import org.lcbc.engine.model.Model;

/** The time to set up and solve the paper's Test 1 on the coarsest grid, in steps of a fifth, that reaches an error. */
final class TimeToAccuracy {
    private static final Map<String, Integer> MOST_CELLS = Map.of("elliptic", 1500, "wave", 700);

    private TimeToAccuracy() {}

    static void report() {
        Measure.table("Test 1", "Order", "1e-4, LCBC", "1e-4, one-sided", "1e-8, LCBC", "1e-8, one-sided");
        for (String kind : List.of("elliptic", "wave")) {
            for (int order = 2; order <= 8; order += 2) {
                Measure.row(
                        kind.equals("wave") ? kind : "steady",
                        order,
                        reach(kind, order, "auto", 1e-4),
                        reach(kind, order, "one-sided", 1e-4),
                        reach(kind, order, "auto", 1e-8),
                        reach(kind, order, "one-sided", 1e-8));
            }
        }
    }

    private static String reach(String kind, int order, String closure, double goal) {
        int most = Objects.requireNonNull(MOST_CELLS.get(kind));
        for (int cells = 10; cells <= most; cells += cells / 5) {
            Model model = Workloads.paper(
                    "test1-" + kind,
                    cells,
                    "method.order=" + order,
                    "method.face=" + closure,
                    "method.corner=" + closure);
            try {
                double error =
                        Workloads.setUp(model, 2).solve().errors().orElseThrow().max();
                if (error <= goal) {
                    return Measure.figure(1e3
                                    * Measure.median(
                                            cells < 200 ? 9 : 3,
                                            () -> Workloads.setUp(model, 2).solve()))
                            + " ms, " + cells + "²";
                }
                if (cells > 100 && error * Math.pow((double) cells / most, order) > 4 * goal) {
                    break;
                }
            } catch (NumericalException unstable) {
                return "unstable";
            }
        }
        return "beyond " + most + "²";
    }
}
