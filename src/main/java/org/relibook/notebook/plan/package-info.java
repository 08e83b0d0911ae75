/** This package turns a solve cell into work. A proposal says which points are wanted, and the resolver gives each its inputs and the key of its result. */
package org.relibook.notebook.plan;
