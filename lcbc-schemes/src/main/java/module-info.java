module org.lcbc.schemes {
    requires org.lcbc.api;
}
