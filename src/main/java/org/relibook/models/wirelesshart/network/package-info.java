/** This package reads a network from its scenario, picks its routes and slots, and solves each path. */
package org.relibook.models.wirelesshart.network;
