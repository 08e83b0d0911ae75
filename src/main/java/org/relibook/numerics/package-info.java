/**
 * This package holds what the numerical methods share: values with error bounds, budgets, and the sharing of work among
 * threads. Neither it nor its sub-packages know of models or notebooks.
 */
package org.relibook.numerics;
