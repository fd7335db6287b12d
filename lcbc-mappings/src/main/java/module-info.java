import org.jspecify.annotations.NullMarked;

/** The built-in domains, and the field that a cylinder scatters. */
@NullMarked
module org.lcbc.mappings {
    requires org.lcbc.api;
    requires static org.jspecify;

    provides org.lcbc.api.FieldPlugin with
            org.lcbc.mappings.BesselFunction.First,
            org.lcbc.mappings.BesselFunction.Second,
            org.lcbc.mappings.CylinderScattering;
    provides org.lcbc.api.MappingPlugin with
            org.lcbc.mappings.Interval,
            org.lcbc.mappings.Rectangle,
            org.lcbc.mappings.Cuboid,
            org.lcbc.mappings.Annulus,
            org.lcbc.mappings.Disc,
            org.lcbc.mappings.Cylinder,
            org.lcbc.mappings.WavyChannel,
            org.lcbc.mappings.FormulaMapping,
            org.lcbc.mappings.Transfinite;
}
