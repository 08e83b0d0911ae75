/**
 * This package is the kind `manet-path`, which finds how long a path through moving nodes lasts. "The paper" is that of
 * Antunes, Jacinto and Pacheco.
 */
package org.relibook.models.manet;
