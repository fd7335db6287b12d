package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;

/** Sparse LU of the full-order matrix. */
public final class DirectSolver implements LinearSolverPlugin {
    @Override
    public String name() {
        return "direct";
    }

    @Override
    public String description() {
        return "sparse LU after nested dissection";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all().withGeneralSystems();
    }

    @Override
    public LinearSolver create(Context context) {
        return new LinearSolver() {
            @Override
            public Prepared prepare(LinearSystem system) {
                return factorise(system);
            }

            @Override
            public Prepared prepareCoupled(CoupledSystem system) {
                return factorise(system);
            }

            @Override
            public double memory(Grid grid) {
                return SparseLu.memory(grid);
            }
        };
    }

    static LinearSolver.Prepared factorise(CoupledSystem system) {
        List<MappedOperator> parts =
                system.parts().stream().map(part -> part.kernel().operator()).toList();
        IntStream.Builder all = IntStream.builder();
        for (int k = 0, offset = 0;
                k < parts.size();
                offset += parts.get(k++).grid().size()) {
            for (int index : SparseLu.places(parts.get(k).grid(), parts.get(k).unknowns())) {
                all.add(offset + index);
            }
        }
        int[] places = all.build().toArray();
        int[] numbers = new int[places[places.length - 1] + 1];
        for (int number = 0; number < places.length; number++) {
            numbers[places[number]] = number;
        }
        return new SparseLu(
                places,
                () -> Dissection.of(parts, system.isJoined()),
                (number, entries) ->
                        system.row(places[number], (place, weight) -> entries.add(numbers[place], weight)));
    }

    static LinearSolver.Prepared factorise(LinearSystem system) {
        MappedOperator operator = system.kernel().operator();
        Grid grid = operator.grid();
        Box box = operator.unknowns();
        if (!system.isSingular()) {
            return new SparseLu(grid, box, grid.halo(), system::row);
        }
        // A larger diagonal entry at one node makes the matrix regular. Of the solutions for the right sides b - c,
        // the one that vanishes at that node solves the singular system too.
        int pinned = box.size() / 2;
        int at = grid.index(box.point(pinned));
        SparseLu lu = new SparseLu(grid, box, grid.halo(), (number, entries) -> {
            system.row(number, entries);
            if (number == pinned) {
                entries.add(number, operator.second(0, 0).at(at));
            }
        });
        double[] response = new double[grid.size()];
        Arrays.fill(response, 1);
        lu.solve(response, response);
        return (x, b) -> {
            lu.solve(x, b);
            system.kernel().combine(new Sum().add(1, x).add(-x[at] / response[at], response), x);
        };
    }
}
