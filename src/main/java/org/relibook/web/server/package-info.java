/**
 * This package holds the server's settings, its security headers, its queue of requests, its health check and the document around every view.
 */
package org.relibook.web.server;
