package org.lcbc.api;

import java.util.List;

/**
 * A stateless provider that {@link java.util.ServiceLoader} finds. Implement one of the subinterfaces in a public class
 * with a public constructor of no arguments.
 *
 * @param <T> what it makes for each problem
 */
public interface Plugin<T> {
    /** The word that picks it in a problem file. Letter case is ignored. */
    String name();

    /** One line for listings. */
    String description();

    /** Its parameters. Validation, listings and the reference page all come from these. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /** What it supports. Anything else is refused before {@link #create} is called. */
    default Capabilities capabilities() {
        return Capabilities.all();
    }

    /**
     * Makes the thing for one problem.
     *
     * @throws InputException if the arguments do not fit together
     */
    T create(Context context);
}
