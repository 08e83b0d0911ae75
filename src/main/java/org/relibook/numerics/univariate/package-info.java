/** This package studies a costly function of one number: where it passes a limit, how steep it is, and how low it dips. */
package org.relibook.numerics.univariate;
