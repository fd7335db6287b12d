package org.lcbc.app.results.report;

import java.util.Collection;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lcbc.app.results.ResultsFolder;
import org.lcbc.app.results.WriteFailures;

/** Sends pictures to PNG files and to the page. One that cannot be drawn costs a warning and nothing more. */
public final class Gallery {
    private final ResultsFolder folder;
    private final boolean files;
    private final boolean html;
    private final WriteFailures failures;
    private final Consumer<String> warnings;

    /** A gallery for whichever of "png" and "html" are among the formats. */
    public Gallery(
            ResultsFolder folder, Collection<String> formats, WriteFailures failures, Consumer<String> warnings) {
        this.folder = folder;
        this.failures = failures;
        this.warnings = warnings;
        files = formats.contains("png");
        html = formats.contains("html");
    }

    ResultsFolder folder() {
        return folder;
    }

    boolean isWanted() {
        return files || html;
    }

    void figure(Page page, String file, String heading, String caption, Supplier<Raster> drawing) {
        guard(file, () -> page.figure(heading, save(file, drawing.get()), caption));
    }

    Png save(String file, Raster raster) {
        Png png = Png.of(raster);
        if (files) {
            failures.attempt(() -> folder.write(file, out -> out.write(png.bytes())));
        }
        return png;
    }

    void publish(Page page) {
        if (html) {
            guard("report.html", () -> folder.write("report.html", page.html()));
        }
    }

    void guard(String file, Runnable drawing) {
        try {
            failures.attempt(drawing);
        } catch (RuntimeException | OutOfMemoryError failure) {
            warnings.accept(folder.path().resolve(file) + " could not be drawn: " + failure
                    + ". The numbers are not affected; plot them from the other result files.");
        }
    }
}
