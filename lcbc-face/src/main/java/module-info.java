import org.jspecify.annotations.NullMarked;

/** Boundary and interface conditions, compatibility rows and face closures. */
@NullMarked
module org.lcbc.face {
    requires org.lcbc.api;
    requires ejml.core;
    requires ejml.ddense;
    requires static org.jspecify;

    provides org.lcbc.api.closure.FaceClosurePlugin with
            org.lcbc.face.DefaultFace,
            org.lcbc.face.FittedFace,
            org.lcbc.face.OneSidedFace,
            org.lcbc.face.PublishedFace;
    provides org.lcbc.api.BoundaryPlugin with
            org.lcbc.face.Absorbing,
            org.lcbc.face.Coolant,
            org.lcbc.face.Dirichlet,
            org.lcbc.face.GeneralCondition,
            org.lcbc.face.Neumann,
            org.lcbc.face.Open,
            org.lcbc.face.Radiation,
            org.lcbc.face.Robin,
            org.lcbc.face.Tank;
    provides org.lcbc.api.InterfacePlugin with
            org.lcbc.face.Contact,
            org.lcbc.face.PerfectContact;
}
