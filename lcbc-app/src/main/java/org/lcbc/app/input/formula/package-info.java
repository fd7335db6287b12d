/** The formula language: text to fields, and to forms that are linear in the unknown. */
package org.lcbc.app.input.formula;
