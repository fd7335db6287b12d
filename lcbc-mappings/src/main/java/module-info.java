module org.lcbc.mappings {
    requires org.lcbc.api;
}
