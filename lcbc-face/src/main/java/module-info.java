module org.lcbc.face {
    requires org.lcbc.api;
}
