/** Closures: how ghost values follow from the nodes and the data near a face, edge or corner. */
package org.lcbc.api.closure;
