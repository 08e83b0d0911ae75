/** This package holds the parts of the page with which people start: the gallery, the starters and the drop of a file. */
package org.relibook.web.home;
