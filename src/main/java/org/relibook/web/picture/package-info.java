/** This package uploads the pictures that a notebook keeps, serves them to the page, and lays one under a map. */
package org.relibook.web.picture;
