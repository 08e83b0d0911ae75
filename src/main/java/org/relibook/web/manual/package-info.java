/** This package serves the manual, whose Markdown files the jar holds, as plain pages that need no sign-in. */
package org.relibook.web.manual;
