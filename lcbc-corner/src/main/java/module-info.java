import org.jspecify.annotations.NullMarked;

/** Closures where faces meet. */
@NullMarked
module org.lcbc.corner {
    requires org.lcbc.api;
    requires ejml.core;
    requires ejml.ddense;
    requires static org.jspecify;

    provides org.lcbc.api.closure.CornerClosurePlugin with
            org.lcbc.corner.FittedCorner,
            org.lcbc.corner.LeastSquaresCorner,
            org.lcbc.corner.OneSidedCorner,
            org.lcbc.corner.PublishedCorner;
}
