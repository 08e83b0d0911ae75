/** This package has the four methods of a study. Each chooses points, reads its measure there, and writes the study's tables. */
package org.relibook.run.study;
