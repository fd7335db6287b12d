package org.lcbc.api;

import org.lcbc.api.field.Field;

/** Provides a function too special for a formula, named wherever a formula may stand. */
public interface FieldPlugin extends Plugin<Field> {}
