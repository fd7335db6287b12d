module org.lcbc.corner {
    requires org.lcbc.api;
}
