package org.lcbc.api.discrete;

import org.lcbc.api.status.Experimental;

/** The threads of one solver. The framework implements this. */
@Experimental
public interface Workers {
    /** Work on the items from one index up to, but without, another. */
    interface Task {
        /** Does the work. No two calls at the same time have the same worker number. */
        void run(int worker, int from, int to);
    }

    /** The number of workers. */
    int count();

    /**
     * Runs a task over all items, and waits. It uses threads if that pays, given an item's rough cost in flops. A task
     * may call this again; the inner task then runs on the calling worker alone.
     */
    void forEach(int items, long costPerItem, Task task);
}
