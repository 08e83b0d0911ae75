/** Numerical kernels that know nothing of models or notebooks. */
package org.relibook.numerics;
