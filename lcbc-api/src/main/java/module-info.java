import org.jspecify.annotations.NullMarked;

/** The service interfaces that plugins implement, and their vocabulary. It needs no library at run time. */
@NullMarked
@SuppressWarnings("module") // the modules that it exports to are built later
module org.lcbc.api {
    requires static org.jspecify;

    exports org.lcbc.api;
    exports org.lcbc.api.closure;
    exports org.lcbc.api.discrete;
    exports org.lcbc.api.expression to
            org.lcbc.app,
            org.lcbc.engine,
            org.lcbc.testkit;
    exports org.lcbc.api.field;
    exports org.lcbc.api.status;
    exports org.lcbc.api.time;
}
