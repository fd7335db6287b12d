/** Programs that use LCBC as a library. */
module com.example.embedding {
    requires org.lcbc.app;
}
