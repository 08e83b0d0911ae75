/** This package has a view for each address, with the bars and dialogs of those views. */
package org.relibook.web.page;
