/** This package decides which points a run solves, checks them beforehand, and makes one result of theirs. A sweep proposes its grid at once; a search proposes more after seeing results. */
package org.relibook.run.propose;
