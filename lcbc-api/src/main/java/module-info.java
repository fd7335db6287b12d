import org.jspecify.annotations.NullMarked;

/** The service interfaces that plugins implement, and their vocabulary. It needs no library at run time. */
@NullMarked
module org.lcbc.api {
    requires static org.jspecify;

    exports org.lcbc.api;
    exports org.lcbc.api.closure;
    exports org.lcbc.api.discrete;
    exports org.lcbc.api.field;
    exports org.lcbc.api.status;
    exports org.lcbc.api.time;
}
