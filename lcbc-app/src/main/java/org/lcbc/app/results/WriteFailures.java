package org.lcbc.app.results;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the first failure to write, so that the solve goes on and every other file still gets its chance. */
public final class WriteFailures {
    private @Nullable OutputException first;

    public void attempt(Runnable writing) {
        try {
            writing.run();
        } catch (OutputException failure) {
            first = first == null ? failure : first;
        }
    }

    public Optional<OutputException> first() {
        return Optional.ofNullable(first);
    }

    public void throwFirst() {
        if (first != null) {
            throw first;
        }
    }
}
