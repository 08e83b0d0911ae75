/**
 * This package hands notebooks out to classes, keeps the students' copies in step with the teacher's corrections, and
 * marks their answers.
 */
package org.relibook.workspace.teaching;
