/** Problem files: their values with the place of each, and their meaning as a model. */
package org.lcbc.app.input;
