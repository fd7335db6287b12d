package org.lcbc.api;

/** Provides a domain, named under {@code domain}. */
public interface MappingPlugin extends Plugin<Mapping> {}
