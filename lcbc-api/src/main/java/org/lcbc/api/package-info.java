/**
 * What every plugin shares, and the plugins that state continuous mathematics: operators, boundary conditions, mappings
 * and named fields.
 */
package org.lcbc.api;
