/** A PID loop that is closed over a network which delays and loses packets. */
package org.relibook.models.control;
