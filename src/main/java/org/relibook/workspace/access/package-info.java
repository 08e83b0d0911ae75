/** This package decides who may do what, and stores the shares and view links on which that depends. */
package org.relibook.workspace.access;
