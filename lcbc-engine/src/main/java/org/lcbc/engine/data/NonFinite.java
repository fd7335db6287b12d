package org.lcbc.engine.data;

import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;

/**
 * What becomes of a formula that is not finite somewhere. A missing value is an error. A missing derivative, as of
 * sqrt(t) at the start, counts as zero, which costs accuracy near that place only.
 */
public record NonFinite(MappedProblem problem, String key, String what, Journal journal) {
    public static NonFinite ofSource(MappedProblem problem, Journal journal) {
        return new NonFinite(problem, "equation", "the source", journal);
    }

    /** The stand-in for a derivative of the given order at a unit point. */
    public double at(int order, double[] point) {
        if (order == 0) {
            throw problem.notFinite(key, what, point);
        }
        return warn();
    }

    /** The same for a factor that depends on time alone. */
    public double inTime(int order, double t) {
        if (order == 0) {
            throw problem.part()
                    .refuse(
                            key,
                            what + " is not finite at " + problem.model().when(t)
                                    + ". Change the formula so that it has a value then.");
        }
        return warn();
    }

    private double warn() {
        journal.warn(problem.part().place(key) + ": " + what
                + " has a derivative that is not finite, so full order is not to be expected.");
        return 0;
    }
}
