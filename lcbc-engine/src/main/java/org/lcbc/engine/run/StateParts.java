package org.lcbc.engine.run;

import java.util.AbstractList;
import org.jspecify.annotations.Nullable;
import org.lcbc.engine.grid.Probe;
import org.lcbc.engine.grid.StateLayout;

/**
 * The parts of a state on the stated domain, each with the variables that it stores. A part is copied out when it is first asked for, so
 * a step that only probes look at copies nothing. It lasts as long as the state.
 */
final class StateParts extends AbstractList<double[]> {
    private final StateLayout layout;
    private final int[] variables;
    private final double[] state;
    private final double[] @Nullable [] parts;

    /** Given the number of places that the variables of each part take. */
    StateParts(StateLayout layout, int[] variables, double[] state) {
        this.layout = layout;
        this.variables = variables;
        this.state = layout.require(state);
        parts = new double[variables.length][];
    }

    @Override
    public int size() {
        return parts.length;
    }

    @Override
    public synchronized double[] get(int number) {
        double[] part = parts[number];
        if (part == null) {
            StateLayout.Segment segment = layout.segments().get(number);
            part = segment.geometry().crop(layout.part(state, number, variables[number]), variables[number]);
            parts[number] = part;
        }
        return part;
    }

    /** One part at a probe of its block. */
    double read(int number, Probe probe) {
        StateLayout.Segment segment = layout.segments().get(number);
        return probe.read(index -> state[segment.offset() + segment.geometry().uncropped(index)]);
    }
}
