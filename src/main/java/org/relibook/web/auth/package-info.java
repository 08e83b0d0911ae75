/** This package signs people in and out, and ends idle sessions. Its pages are plain forms outside Vaadin. */
package org.relibook.web.auth;
