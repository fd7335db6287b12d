import org.jspecify.annotations.NullMarked;

/** The communicator over the site's MPI. Nothing of it is loaded unless a launcher has started several ranks. */
@NullMarked
module org.lcbc.mpi {
    requires org.lcbc.engine;
    requires com.sun.jna;
    requires static org.jspecify;

    provides org.lcbc.engine.ranks.Communicator.Provider with
            org.lcbc.mpi.MpiProvider;
}
