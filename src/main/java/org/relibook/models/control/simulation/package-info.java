/** This package simulates runs of a loop, measures each response, and counts the runs that meet their limits. */
package org.relibook.models.control.simulation;
