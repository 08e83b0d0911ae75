/** This package declares the fields of a control loop, and reads them into a checked scenario. */
package org.relibook.models.control.loop;
