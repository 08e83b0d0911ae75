/** This package reads a study cell: which inputs it varies, what it measures, and the key of its result. */
package org.relibook.notebook.study;
