package org.lcbc.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lcbc.api.NumericalException;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Run;
import org.lcbc.engine.run.Simulation;

/**
 * Waves on parallelograms of 24 by 24 cells until t = 100. The verdict is checked without the guard's own means: the
 * run has an exact solution, and its late error must stay within a hundred times that of its first tenth.
 */
final class StableRange {
    private static final int[] DEGREES = {90, 80, 70, 60, 45, 30};

    private StableRange() {}

    static void report() {
        Measure.table(Stream.concat(
                        Stream.of("Order", "Cells"), Arrays.stream(DEGREES).mapToObj(d -> d + "°"))
                .toArray(String[]::new));
        for (int order = 2; order <= 6; order += 2) {
            for (String shape : List.of("1:4", "1:2", "1:1", "2:1", "4:1")) {
                List<Object> row = new ArrayList<>(List.of(order, shape));
                for (int degrees : DEGREES) {
                    row.add(verdict(order, shape, degrees, "dirichlet", "dirichlet")
                            + verdict(order, shape, degrees, "neumann", "neumann")
                            + verdict(order, shape, degrees, "dirichlet", "neumann"));
                }
                Measure.row(row.toArray());
            }
        }
    }

    private static String verdict(int order, String shape, int degrees, String sides, String ends) {
        Model model = Workloads.paper(
                "test1-wave",
                24,
                "parameters={ a = " + shape.charAt(0) + ", b = " + shape.charAt(2) + ", angle = '" + degrees
                        + "*pi/180' }",
                "domain={ type = 'formula', x = 'a*r + b*s*cos(angle)', y = 'b*s*sin(angle)', cells = 24 }",
                "exact=cos(2*x/max(a, b) + 0.3)*cos(3*y/max(a, b) + 0.5)*cos(t)",
                "boundary={ left = '" + sides + "', right = '" + sides + "', all = '" + ends + "' }",
                "method.order=" + order,
                "time.end=100");
        try {
            Simulation simulation = Workloads.setUp(model, 1);
            Run run = simulation.start(frame -> {});
            double[] worst = new double[2];
            while (!run.isDone()) {
                run.advance();
                if (run.step() % 23 == 0) {
                    int part = run.step() <= simulation.steps() / 10 ? 0 : 1;
                    worst[part] = Math.max(
                            worst[part], run.frame().errors().orElseThrow().max());
                }
            }
            return worst[1] > 100 * worst[0]
                    ? "!"
                    : simulation.journal().warnings().isEmpty() ? "S" : "F";
        } catch (NumericalException refused) {
            return "-";
        }
    }
}
