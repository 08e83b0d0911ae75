/**
 * This package has the building blocks of every view: buttons, toasts, uploads and downloads. It also has {@link
 * Widget}, which declares the messages between the server and an element of the front end.
 */
package org.relibook.web.component;
