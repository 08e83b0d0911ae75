/** This package puts the routes of a mesh on a schedule, and works out the figures of that plan. */
package org.relibook.models.wirelesshart.mesh.plan;
