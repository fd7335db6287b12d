/** Expressions and data at the nodes and in time, with their rough terms spread. */
package org.lcbc.engine.data;
