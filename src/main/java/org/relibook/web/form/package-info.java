/** This package shows a scenario as a form, and passes what is done in it on as edits. */
package org.relibook.web.form;
