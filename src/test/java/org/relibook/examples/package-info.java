/** This package holds the figures against which {@code ExamplesTest} checks the example notebooks. */
package org.relibook.examples;
