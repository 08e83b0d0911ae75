/** The page. It knows no model: all that it shows comes from what a kind declares. */
package org.relibook.web;
