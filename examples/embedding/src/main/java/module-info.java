/** Programs that use LCBC as a library. */
module com.example.embedding {
    requires org.lcbc.app;

    // Only for @Provides methods, which Guice calls by reflection.
    opens com.example.embedding to
            com.google.guice;
}
