package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;

/** Evaluates fields of the unit coordinates on lattices, on all workers. The fields are compiled once per worker. */
public final class LatticeSampler {
    /** Receives the values of one field at a run of points. Calls come from several threads. */
    public interface Sink {
        void accept(int worker, int field, int first, int count, double[] values);
    }

    private final List<Field> fields;
    private final Resolution resolution;
    private final Workers workers;
    private final @Nullable FieldSampler[] samplers;

    public LatticeSampler(List<Field> fields, Resolution resolution, Workers workers) {
        this.fields = fields;
        this.resolution = resolution;
        this.workers = workers;
        samplers = new FieldSampler[workers.count()];
    }

    public void sample(Lattice lattice, double t, Sink sink) {
        int size = lattice.size();
        int batches = (size + FieldSampler.BATCH - 1) / FieldSampler.BATCH;
        workers.forEach(batches, 400L * FieldSampler.BATCH, (worker, from, to) -> {
            FieldSampler sampler = samplers[worker];
            if (sampler == null) {
                sampler = new FieldSampler(fields, resolution);
                samplers[worker] = sampler;
            }
            Arrays.fill(sampler.input(3), t);
            for (int batch = from; batch < to; batch++) {
                int first = batch * FieldSampler.BATCH;
                int count = Math.min(FieldSampler.BATCH, size - first);
                lattice.load(first, count, sampler);
                sampler.evaluate(count);
                for (int field = 0; field < fields.size(); field++) {
                    sink.accept(worker, field, first, count, sampler.output(field));
                }
            }
        });
    }

    /** A new array of values for each field, numbered like the lattice. */
    public double[][] values(Lattice lattice, double t) {
        double[][] values = new double[fields.size()][lattice.size()];
        sample(
                lattice,
                t,
                (worker, field, first, count, batch) -> System.arraycopy(batch, 0, values[field], first, count));
        return values;
    }

    /** The extent of each field. */
    public List<Extent> survey(Lattice lattice, double t) {
        if (fields.stream().allMatch(field -> field.constantValue().isPresent())) {
            return fields.stream()
                    .map(field -> {
                        Extent extent = new Extent();
                        extent.add(field.constantValue().orElseThrow(), 0);
                        return extent;
                    })
                    .toList();
        }
        return survey(lattice, t, (worker, field, first, count, values) -> {});
    }

    /** Writes each field at a grid's nodes into an array laid out by the grid, and returns the extents. */
    public List<Extent> fill(Grid grid, double t, List<double[]> arrays) {
        Box nodes = Box.nodes(grid);
        int length = nodes.length(0);
        return survey(Lattice.nodes(grid), t, (worker, field, first, count, values) -> {
            for (int done = 0, run; done < count; done += run) {
                int i = (first + done) % length;
                run = Math.min(count - done, length - i);
                System.arraycopy(
                        values, done, arrays.get(field), nodes.rowStart((first + done) / length, grid) + i, run);
            }
        });
    }

    private List<Extent> survey(Lattice lattice, double t, Sink also) {
        Extent[][] extents = new Extent[workers.count()][fields.size()];
        for (Extent[] own : extents) {
            Arrays.setAll(own, field -> new Extent());
        }
        sample(lattice, t, (worker, field, first, count, values) -> {
            Extent extent = extents[worker][field];
            for (int i = 0; i < count; i++) {
                if (!(values[i] > extent.min && values[i] < extent.max)) {
                    extent.add(values[i], first + i);
                }
            }
            also.accept(worker, field, first, count, values);
        });
        for (int worker = 1; worker < extents.length; worker++) {
            for (int field = 0; field < fields.size(); field++) {
                extents[0][field].add(extents[worker][field]);
            }
        }
        return List.of(extents[0]);
    }
}
