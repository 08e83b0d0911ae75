/**
 * This package reads a site survey: which column is which, the names of its nodes, its channels, and each link's
 * availability.
 */
package org.relibook.models.wirelesshart.survey;
