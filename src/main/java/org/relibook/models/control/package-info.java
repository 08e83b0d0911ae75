/**
 * This package is the kind `control-loop`: a PID loop that is closed over a network which delays and loses packets. It
 * holds the kind and the analyses that simulate, and its sub-packages hold their parts.
 */
package org.relibook.models.control;
